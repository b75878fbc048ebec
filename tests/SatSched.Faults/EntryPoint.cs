using System.CommandLine;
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
        Validators =
        {
            given =>
            {
                if (given.GetValueOrDefault<DirectoryInfo>() is { } folder && !File.Exists($"{folder}/satsched.dll"))
                {
                    given.AddError($"There is no satsched.dll in {folder}.");
                }
            },
        },
    };

    private static readonly Option<int> Seed =
        new("--seed") { Description = "Picks the faults' order, victims and jobs.", DefaultValueFactory = _ => 1 };

    private static readonly Option<int> Rounds =
        new("--rounds") { Description = "How often to go through the faults.", DefaultValueFactory = _ => 1 };

    private static readonly Option<string[]> Only = new Option<string[]>("--only")
    {
        Description = "These faults, in this order, in place of the whole mix.",
        AllowMultipleArgumentsPerToken = true,
    }.AcceptOnlyFromAmong([.. Mix.Kinds.Select(kind => kind.Name)]);

    private static readonly Option<int> Jobs =
        new("--jobs") { Description = "How many to run.", DefaultValueFactory = _ => 10_000 };

    private static readonly Argument<FileInfo> HistoryFile = new Argument<FileInfo>("history").AcceptExistingOnly();

    private static Task<int> Main(string[] args)
    {
        var run = new Command("run", "Injects faults while clients submit jobs, and checks what they were told.")
        {
            Output, Product, Seed, Rounds, Only,
        };
        var soak = new Command("soak", "Runs many jobs with no fault, then times a listing and a restart.")
        {
            Output, Product, Jobs,
        };
        var check = new Command("check", "Checks the history of an earlier run, even one that was cut short.")
        {
            HistoryFile,
        };
        run.SetAction(parsed => ConductAsync(parsed, trial => trial.InjectAsync(
            Mix.Draw(parsed.GetValue(Rounds), parsed.GetValue(Only) ?? [], new Random(parsed.GetValue(Seed))))));
        soak.SetAction(parsed => ConductAsync(parsed, trial => Soak.RunAsync(trial, parsed.GetValue(Jobs))));
        check.SetAction(parsed => Judge(parsed.GetRequiredValue(HistoryFile).FullName));
        return new RootCommand("Tests a cluster of real nodes under faults. Exit code 1 means a broken promise.")
        {
            run, soak, check,
        }.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = null });

        async Task<int> ConductAsync(ParseResult parsed, Func<Trial, Task> conduct)
        {
            if (!Sandbox.IsInside)
            {
                return await Sandbox.RunAsync(args);
            }

            string folder = parsed.GetRequiredValue(Output).FullName;
            string product = parsed.GetRequiredValue(Product).FullName;
            return Judge(await Trial.RunAsync(folder, product, parsed.GetValue(Seed), conduct));
        }
    }

    private static int Judge(string historyFile)
    {
        var history = History.Read(historyFile);
        var violations = Checker.Check(history);
        Summary.Write(Console.Out, history, violations);
        return violations.Count == 0 ? 0 : 1;
    }
}
