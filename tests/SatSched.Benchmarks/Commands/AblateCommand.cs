using System.CommandLine;
using SatSched.Benchmarks.Reports;
using SatSched.Cli;
using SatSched.Solver;

namespace SatSched.Benchmarks.Commands;

internal sealed class AblateCommand : JournalledCommand
{
    private const string Whole = "hybrid";

    private static readonly OrderedDictionary<string, SearchOptions> Variants = new()
    {
        [Whole] = new(),
        ["no-prices"] = new() { Hybrid = new() { Prices = false } },
        ["no-pheromone"] = new() { Hybrid = new() { Pheromone = false } },
        ["no-perturbation"] = new() { Colony = new() { Perturbation = false } },
        ["no-two-phases"] = new() { Colony = new() { TwoPhases = false } },
        ["no-ant-window"] = new() { Colony = new() { AntWindow = false } },
        ["no-local-search"] = new() { Hybrid = new() { LocalSearch = false } },
        ["no-colony"] = new()
        {
            Hybrid = new() { Pheromone = false },
            Colony = new() { Perturbation = false, TwoPhases = false },
        },
        ["width-1"] = new() { Hybrid = new() { Width = 1 } },
        ["width-16"] = new() { Hybrid = new() { Width = 16 } },
    };

    private readonly Func<ParseResult, string[]> _variants;
    private readonly Func<ParseResult, int> _seeds, _iterations;
    private readonly Func<ParseResult, double> _seconds;

    public AblateCommand()
        : base(
            "ablate",
            "Hybrid with each part off in turn, and with fewer or more ants. no-colony has pheromone, perturbation and "
                + "phases off together.",
            [.. Variants.Keys])
    {
        _variants = Some("--variants", "Only these, beside hybrid.", [.. Variants.Keys], [.. Variants.Keys]);
        _seeds = Count("--seeds", "Runs of each variant on each instance.", 5);
        _iterations = Count("--iterations", "The length of a run.", 200);
        _seconds = Amount("--time-limit", "Seconds for a run, in place of --iterations; 0 for none.", 0, least: 0);
    }

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        using var bench = OpenBench(parsed);
        var trials = new List<Trial>();
        foreach (var instance in InstancesOf(parsed))
        {
            foreach (string variant in _variants(parsed).Prepend(Whole).Distinct())
            {
                var options = _seconds(parsed) > 0
                    ? Variants[variant] with { TimeLimit = TimeSpan.FromSeconds(_seconds(parsed)) }
                    : Variants[variant] with { Iterations = _iterations(parsed) };
                var runs = await OverSeedsAsync(
                    _seeds(parsed), seed => bench.SearchAsync(instance, variant, seed, options));
                trials.AddRange(runs.Select(
                    run => new Trial(instance.Name, variant, run.Key.Seed, run.Profit, run.Captured, run.Seconds)));
            }
        }

        Console.Write(PairedReport.Of(trials));
        return ExitCode.Success;
    }
}
