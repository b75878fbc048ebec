using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Server.Batches;
using SatSched.Solver;
using SatSched.Solver.Finishing;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Paper;

namespace SatSched.Cli.Flags;

/// <summary>The flags of every command that starts a search.</summary>
internal sealed class SearchFlags
{
    private const string OnUnlessPlain = "on; off for taco-tm";

    /// <summary>Fits a TimeSpan, and is far past what the settings' own check allows.</summary>
    private const double MostSeconds = 1e11;

    private static readonly SearchOptions Usual = new();
    private static readonly ColonyOptions Paper = Usual.Colony;

    private readonly FlagSet<SearchOptions> _search = new FlagSet<SearchOptions>(Usual)
        .Choice<Algorithm>("--algorithm", "How to search.", Usual.Algorithm, (o, v) => o with { Algorithm = v })
        .Number<double>(
            "--time-limit",
            "Stop after this long. With no limit, the search stops when it stops improving.",
            null,
            (o, v) => o with { TimeLimit = TimeSpan.FromSeconds(Math.Clamp(v, -MostSeconds, MostSeconds)) },
            "SECONDS")
        .Number<int>("--iterations", "Stop after this many iterations.", null, (o, v) => o with { Iterations = v })
        .Number<double>(
            "--gap", "Stop this close to the bound: 0.01 is 1%.", Usual.Gap, (o, v) => o with { Gap = v })
        .Number<long>(
            "--seed", "A seed and an iteration count fix the schedule.", Usual.Seed, (o, v) => o with { Seed = v })
        .Choice<Preference>(
            "--prefer",
            "What hybrid spends spare capacity on: images nearer to nadir, or earlier ones.",
            Usual.Prefer,
            (o, v) => o with { Prefer = v });

    private readonly FlagSet<ColonyOptions> _colony = new FlagSet<ColonyOptions>(Paper)
        .Number<double>("--alpha", "The exponent of the pheromone.", Paper.Alpha, (o, v) => o with { Alpha = v })
        .Number<double>("--beta", "The exponent of the heuristic value.", Paper.Beta, (o, v) => o with { Beta = v })
        .Number<int>("--ants", "Ants in an iteration.", Paper.Ants, (o, v) => o with { Ants = v })
        .Number<double>(
            "--rho",
            "The share of the pheromone that evaporates in an iteration.",
            $"{Usual.Rho}; {(Usual with { Algorithm = Algorithm.TacoTm }).Rho} for taco-tm",
            (o, v) => o with { Rho = v })
        .Number<int>(
            "--stop-after",
            "Iterations without a new best that end the search (count2).",
            Paper.StopAfter,
            (o, v) => o with { StopAfter = v })
        .Switch("--ant-window", "The adaptive ant window.", OnUnlessPlain, (o, v) => o with { AntWindow = v })
        .Number<int>(
            "--window-size", "Successors that the window keeps.", Paper.WindowSize, (o, v) => o with { WindowSize = v })
        .Switch("--perturbation", "The forced perturbation.", OnUnlessPlain, (o, v) => o with { Perturbation = v })
        .Number<int>(
            "--perturb-after",
            "Repeats of the iteration's best that force one (count1).",
            Paper.PerturbAfter,
            (o, v) => o with { PerturbAfter = v })
        .Number<double>(
            "--reset-pheromone",
            "The pheromone that it leaves on the path.",
            Paper.ResetPheromone,
            (o, v) => o with { ResetPheromone = v })
        .Switch("--two-phases", "The two phases.", OnUnlessPlain, (o, v) => o with { TwoPhases = v })
        .Number<int>(
            "--phase-two-after",
            "Iterations without a new best that start phase two.",
            Paper.PhaseTwoAfter,
            (o, v) => o with { PhaseTwoAfter = v })
        .Number<int>(
            "--phase-two-ants", "Ants in phase two.", Paper.PhaseTwoAnts, (o, v) => o with { PhaseTwoAnts = v })
        .Number<double>(
            "--phase-two-rho", "Evaporation in phase two.", Paper.PhaseTwoRho, (o, v) => o with { PhaseTwoRho = v });

    private readonly FlagSet<HybridOptions> _hybrid = new FlagSet<HybridOptions>(Usual.Hybrid)
        .Number<int>(
            "--width",
            "Satellites that hybrid rebuilds side by side; a small fleet gets more ants.",
            $"{HybridOptions.DefaultWidth}, or more with many threads and only a time limit",
            (o, v) => o with { Width = v })
        .Switch("--prices", "Whether hybrid's ants follow prices.", "on", (o, v) => o with { Prices = v })
        .Switch("--pheromone", "Whether hybrid lays pheromone.", "on", (o, v) => o with { Pheromone = v })
        .Switch("--local-search", "Whether hybrid improves its paths.", "on", (o, v) => o with { LocalSearch = v });

    public ThreadsFlag Threads { get; } = new();

    public IEnumerable<Option> Options => [.. _search.Options, Threads.Option, .. _colony.Options, .. _hybrid.Options];

    /// <summary>Warns of each of these flags that was given, and that any of the searches ignores.</summary>
    public static void WarnOfIgnored(
        ParseResult parsed, IEnumerable<Option> flags, IReadOnlyCollection<SearchOptions> searches)
    {
        var given = flags.Where(parsed.IsGiven)
            .Select(flag => string.Concat(flag.Name[2..].Split('-')
                .Select((word, at) => at == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])));
        IgnoredSettings.Warnings(given, searches).ToList().ForEach(Notice.Warning);
    }

    /// <summary>Warns of a flag that the search ignores on this instance.</summary>
    public static void WarnOfIgnored(ParseResult parsed, SearchOptions search, Instance instance)
    {
        if (search.Algorithm == Algorithm.Hybrid && instance.Terms.Replan is not null
            && parsed.GetResult("--prefer") is OptionResult { Implicit: false })
        {
            Notice.Warning("--prefer has no effect on a plan that goes on from a previous one");
        }
    }

    /// <inheritdoc cref="Read"/>
    public SearchOptions ReadAndWarn(ParseResult parsed)
    {
        var options = Read(parsed);
        WarnOfIgnored(parsed, Options, [options]);
        return options;
    }

    /// <exception cref="InputException">A value is out of range.</exception>
    public SearchOptions Read(ParseResult parsed)
    {
        var options = _search.Read(parsed) with { Colony = _colony.Read(parsed), Hybrid = _hybrid.Read(parsed) };
        try
        {
            options.Validate();
            return options;
        }
        catch (InputException fault)
        {
            string flag = JsonNamingPolicy.KebabCaseLower.ConvertName(fault.Place!);
            throw new InputException(null, $"--{flag}", fault.Cause);
        }
    }
}
