using System.CommandLine;
using SatSched.Baselines;
using SatSched.Benchmarks.Reports;
using SatSched.Benchmarks.Running;
using SatSched.Cli;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Formats.Output;
using SatSched.Solver;

namespace SatSched.Benchmarks.Commands;

internal sealed class CompareCommand : JournalledCommand
{
    private const int MostWindowsOfSmall = 2000;

    private readonly Func<ParseResult, double> _scale;
    private readonly Func<ParseResult, int> _tenthSeeds, _fullSeeds, _cpSatSeeds, _paperSeeds, _exactSeeds;
    private readonly Func<ParseResult, string?> _bestKnown, _plot;

    public CompareCommand()
        : base(
            "compare",
            "Hybrid against the baselines. The full time is 10 s up to 2,000 windows, and 60 s above.",
            ["hybrid", Bench.CpSat, "greedy", "iaco-tm", Bench.Exact])
    {
        _scale = Amount("--scale", "Multiplies the full time.", 1, least: 0.001);
        _tenthSeeds = Count("--tenth-seeds", "Runs of hybrid at a tenth of the full time.", 3, least: 0);
        _fullSeeds = Count("--full-seeds", "Runs of hybrid at the full time.", 3, least: 0);
        _cpSatSeeds = Count("--cp-sat-seeds", "Runs of CP-SAT's neighbourhood search.", 3, least: 0);
        _paperSeeds = Count("--iaco-tm-seeds", "Runs of iaco-tm.", 0, least: 0);
        _exactSeeds = Count("--exact-seeds", "Runs of the exact model, up to 2,000 windows.", 0, least: 0);
        _bestKnown = FilePath("--best-known", "A CSV with instance and bestKnown. [default: the best of these runs]");
        _plot = FilePath("--plot", "Draw profit against time as SVG, averaged over the instances.");
    }

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        var known = _bestKnown(parsed) is { } path ? BestKnown.Read(path, Notice.Warning) : null;
        var plot = _plot(parsed) is { } svg ? OutputFile.Prepare(svg, [], makeFolder: true) : null;
        using var bench = OpenBench(parsed);
        var contests = new List<Contest>();
        foreach (var instance in InstancesOf(parsed))
        {
            if (known?.ContainsKey(instance.Name) == false)
            {
                Notice.Warning($"{instance.Name} has no best known profit, so the best of its runs stands in");
            }

            double? best = known?.TryGetValue(instance.Name, out double listed) == true ? listed : null;
            contests.Add(await ContestAsync(bench, instance, parsed) with { Known = best });
        }

        Console.Write(ComparisonReport.Of(contests));
        plot?.Write(stream => ProfitPlot.Write(stream, contests));
        return ExitCode.Success;
    }

    private async Task<Contest> ContestAsync(Bench bench, Instance instance, ParseResult parsed)
    {
        double fullS = _scale(parsed) * (instance.Windows.Length <= MostWindowsOfSmall ? 10 : 60);
        int exactSeeds = instance.Windows.Length <= ExactSearch.MostWindows ? _exactSeeds(parsed) : 0;
        Task<Run[]> Search(Algorithm algorithm, int seeds, double? seconds)
        {
            var limit = seconds is { } some ? TimeSpan.FromSeconds(some) : (TimeSpan?)null;
            var options = new SearchOptions { Algorithm = algorithm, TimeLimit = limit };
            return OverSeedsAsync(seeds, seed => bench.SearchAsync(instance, algorithm.Word(), seed, options));
        }

        // Hybrid fits itself to its limit, so a tenth of the time is a run of its own.
        return new Contest(instance.Name, instance.Targets.Length, instance.Windows.Length, fullS)
        {
            Greedy = await Search(Algorithm.Greedy, 1, null),
            Tenth = await Search(Algorithm.Hybrid, _tenthSeeds(parsed), fullS / 10),
            Full = await Search(Algorithm.Hybrid, _fullSeeds(parsed), fullS),
            CpSat = await OverSeedsAsync(_cpSatSeeds(parsed), seed => bench.NeighbourhoodsAsync(instance, seed, fullS)),
            Paper = await Search(Algorithm.IacoTm, _paperSeeds(parsed), fullS),
            Exact = await OverSeedsAsync(exactSeeds, seed => bench.ExactAsync(instance, seed, fullS)),
        };
    }
}
