using System.CommandLine;
using SatSched.Benchmarks.Reports;
using SatSched.Benchmarks.Running;
using SatSched.Cli;
using SatSched.Core;
using SatSched.Solver;
using static System.FormattableString;

namespace SatSched.Benchmarks.Commands;

internal sealed class AgileCommand : JournalledCommand
{
    private readonly Func<ParseResult, double> _seconds;
    private readonly Func<ParseResult, int> _seeds;

    public AgileCommand()
        : base(
            "agile",
            "Hybrid on agile and mixed fleets, against ruin and recreate under annealing, which uses one thread.",
            ["hybrid", "greedy", Bench.Annealing],
            AgileFamily.Names)
    {
        _seconds = Amount("--seconds", "The time limit of hybrid and of the annealing.", 20, least: 0.001);
        _seeds = Count("--seeds", "Runs of each of the two.", 3);
    }

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        using var bench = OpenBench(parsed);
        var (seconds, seeds) = (_seconds(parsed), _seeds(parsed));
        var limited = new SearchOptions { TimeLimit = TimeSpan.FromSeconds(seconds) };
        var table = new MarkdownTable(
            "instance", "satellites", "targets", "windows", "greedy", "annealing", "hybrid", "of annealing", "gap");
        bool hasSwath = false;
        foreach (var instance in InstancesOf(parsed))
        {
            var greedy = await bench.SearchAsync(instance, "greedy", 1, new() { Algorithm = Algorithm.Greedy });
            var annealing = await OverSeedsAsync(seeds, seed => bench.AnnealingAsync(instance, seed, seconds));
            var hybrid = await OverSeedsAsync(seeds, seed => bench.SearchAsync(instance, "hybrid", seed, limited));
            double theirs = annealing.Average(run => run.Profit), ours = hybrid.Average(run => run.Profit);
            hasSwath |= HasSwath(instance);
            table.Add(
                instance.Name,
                Invariant($"{instance.Satellites.Length}"),
                Invariant($"{instance.Targets.Length:N0}"),
                Invariant($"{instance.Windows.Length:N0}"),
                Invariant($"{greedy.Profit:0.#}"),
                Invariant($"{theirs:0.#}"),
                Invariant($"{ours:0.#}"),
                Invariant($"{ours / theirs:0.00%}"),
                Invariant($"{hybrid.Average(run => 1 - (run.Profit / run.UpperBound)):0.00%}")
                    + (HasSwath(instance) ? " (1)" : ""));
        }

        Console.Write(table);
        Console.Write(hasSwath ? "\n(1) With a swath, the bound holds only for the stares that hybrid offers.\n" : "");
        return ExitCode.Success;
    }

    private static bool HasSwath(Instance instance) => instance.Satellites.Any(each => each.ReachesBeyondAim);
}
