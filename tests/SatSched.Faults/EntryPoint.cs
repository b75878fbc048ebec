using System.CommandLine;
using System.CommandLine.Parsing;
using SatSched.Faults.Checking;
using SatSched.Faults.Injecting;
using SatSched.Faults.Rig;

namespace SatSched.Faults;

internal static class EntryPoint
{
    private static readonly Option<DirectoryInfo> Output =
        new("--output") { Description = "A new folder for the history and the logs.", Required = true };

    private static readonly Option<DirectoryInfo> Product = new("--product")
    {
        Description = "The folder of the satsched.dll to test.",
        DefaultValueFactory = _ => new DirectoryInfo(AppContext.BaseDirectory),
        Validators = { HoldsTheTool },
    };

    private static readonly Option<DirectoryInfo> Previous = new("--previous")
    {
        Description = "The folder of an earlier release's satsched.dll. The cluster starts on it, and is upgraded.",
        Validators = { HoldsTheTool },
    };

    private static readonly Option<DirectoryInfo> Earlier = new("--previous")
    {
        Description = "The folder of an earlier release's satsched.dll.",
        Required = true,
        Validators = { HoldsTheTool },
    };

    private static readonly Option<int> Seed =
        new("--seed") { Description = "Picks the faults' order, victims and jobs.", DefaultValueFactory = _ => 1 };

    private static readonly Option<int?> Rounds =
        new("--rounds") { Description = "How often to go through the faults. [default: 1, unless there is a limit]" };

    private static readonly Option<int?> Faults = new("--faults") { Description = "Stop after so many faults." };

    private static readonly Option<double?> Minutes =
        new("--minutes") { Description = "Begin no fault after so long." };

    private static readonly Option<FaultKind[][]> Only = new("--only")
    {
        Description = "These faults, in this order, in place of the whole mix. With A+B, B strikes during A. "
            + $"The kinds: {string.Join(", ", Mix.Kinds.Select(kind => kind.Name))}.",
        AllowMultipleArgumentsPerToken = true,
        CustomParser = given => [.. given.Tokens.Select(token => Overlapping(token.Value, given))],
    };

    private static readonly Option<int> Jobs =
        new("--jobs") { Description = "How many to run.", DefaultValueFactory = _ => 10_000 };

    private static readonly Argument<FileInfo> HistoryFile = new Argument<FileInfo>("history").AcceptExistingOnly();

    private static Task<int> Main(string[] args)
    {
        var run = new Command("run", "Injects faults while clients submit jobs, and checks what they were told.")
        {
            Output, Product, Previous, Seed, Rounds, Faults, Minutes, Only,
        };
        var soak = new Command("soak", "Runs many jobs with no fault, then times a listing and a restart.")
        {
            Output, Product, Jobs,
        };
        var check = new Command("check", "Checks the history of an earlier run, even one that was cut short.")
        {
            HistoryFile,
        };
        var compare = new Command("compatibility", "Opens an earlier release's stores, and serves its client.")
        {
            Product, Earlier,
        };
        run.SetAction(parsed => ConductAsync(
            parsed, trial => new FaultRun(trial, LimitsOf(parsed)).RunAsync(parsed.GetValue(Only) ?? [])));
        compare.SetAction(parsed => Compatibility.RunAsync(BuildOf(parsed, Earlier)!, BuildOf(parsed, Product)!));
        soak.SetAction(parsed => ConductAsync(parsed, trial => Soak.RunAsync(trial, parsed.GetValue(Jobs))));
        check.SetAction(parsed => Judge(parsed.GetRequiredValue(HistoryFile).FullName));
        return new RootCommand("Tests a cluster of real nodes under faults. Exit code 1 means a broken promise.")
        {
            run, soak, compare, check,
        }.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = null });

        async Task<int> ConductAsync(ParseResult parsed, Func<Trial, Task> conduct)
        {
            if (!Sandbox.IsInside)
            {
                return await Sandbox.RunAsync(args);
            }

            string folder = parsed.GetRequiredValue(Output).FullName;
            var (product, previous) = (BuildOf(parsed, Product)!, BuildOf(parsed, Previous));
            return Judge(await Trial.RunAsync(folder, product, previous, parsed.GetValue(Seed), conduct));
        }
    }

    private static Build? BuildOf(ParseResult parsed, Option<DirectoryInfo> flag) =>
        parsed.GetValue(flag) is { } folder ? new Build(folder.FullName) : null;

    private static RunLimits LimitsOf(ParseResult parsed)
    {
        var (faults, minutes) = (parsed.GetValue(Faults), parsed.GetValue(Minutes));
        return new RunLimits(
            parsed.GetValue(Rounds) ?? (faults is null && minutes is null ? 1 : int.MaxValue),
            faults ?? int.MaxValue,
            minutes is null ? TimeSpan.MaxValue : TimeSpan.FromMinutes(minutes.Value));
    }

    private static void HoldsTheTool(OptionResult given)
    {
        if (given.GetValueOrDefault<DirectoryInfo>() is { } folder && !File.Exists($"{folder}/satsched.dll"))
        {
            given.AddError($"There is no satsched.dll in {folder}.");
        }
    }

    private static FaultKind[] Overlapping(string names, ArgumentResult given)
    {
        FaultKind[] kinds = [.. names.Split('+').Select(Mix.Named).OfType<FaultKind>()];
        if (kinds.Length < names.Split('+').Length)
        {
            given.AddError($"{names} is no kind of fault; --help lists them.");
        }
        else if (kinds[1..].FirstOrDefault(second => !second.MayFollow(kinds[0])) is { } misfit)
        {
            given.AddError($"{misfit.Name} cannot strike during {kinds[0].Name}.");
        }

        return kinds;
    }

    private static int Judge(string historyFile)
    {
        var history = History.Read(historyFile);
        var violations = Checker.Check(history);
        Summary.Write(Console.Out, history, violations);
        return violations.Count == 0 ? 0 : 1;
    }
}
