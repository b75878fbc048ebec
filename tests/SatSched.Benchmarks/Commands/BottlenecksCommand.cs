using System.CommandLine;
using SatSched.Actors;
using SatSched.Benchmarks.Reports;
using SatSched.Cli;
using SatSched.Cli.Flags;
using SatSched.Core;
using SatSched.Solver;
using static System.FormattableString;

namespace SatSched.Benchmarks.Commands;

internal sealed class BottlenecksCommand : BenchCommand
{
    private readonly ScenarioFlags _scenario = new();
    private readonly Func<ParseResult, int> _iterations, _seeds, _threads;

    public BottlenecksCommand()
        : base(
            "bottlenecks", "The estimated gain of each limit that holds a plan back, against reruns with more of it.")
    {
        _scenario.Options.ToList().ForEach(Add);
        _iterations = Count("--iterations", "Of each run.", 75);
        _seeds = Count("--seeds", "Runs with and without each change.", 2);
        _threads = Count("--threads", "Search threads.", 2);
    }

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        var instance = _scenario.Load(parsed, _threads(parsed), CancellationToken.None);
        using var solver = new LocalSolver(_threads(parsed));
        var plain = await SolveAsync(instance);
        var table = new MarkdownTable("more of", "on", "estimate", "profit gained", "bound gained");
        foreach (var bottleneck in plain[0].Bottlenecks)
        {
            var pairs =
                plain.Zip(await SolveAsync(WithMore(instance, bottleneck)), (one, more) => (one, more)).ToArray();
            table.Add(
                $"{bottleneck.Kind}",
                bottleneck.Id ?? "the fleet",
                Invariant($"{bottleneck.Gain:0.#}"),
                Invariant($"{pairs.Average(pair => pair.more.Schedule.Profit - pair.one.Schedule.Profit):0.#}"),
                Invariant(
                    $"{pairs.Average(pair => pair.more.Schedule.UpperBound - pair.one.Schedule.UpperBound):0.#}"));
        }

        Console.Write(table);
        Console.WriteLine(
            Invariant($"\nThe profit without a change is {plain.Average(run => run.Schedule.Profit):0.#}."));
        return ExitCode.Success;

        async Task<List<SolveResult>> SolveAsync(Instance changed)
        {
            List<SolveResult> results = [];
            for (int seed = 1; seed <= _seeds(parsed); seed++)
            {
                var options = new SearchOptions { Seed = seed, Iterations = _iterations(parsed) };
                results.Add(await solver.SolveAsync(changed, options));
            }

            return results;
        }
    }

    private static Instance WithMore(Instance instance, Bottleneck bottleneck)
    {
        const double Factor = 1 + Bottleneck.Growth;
        var (terms, (kind, id, _)) = (instance.Terms, bottleneck);
        terms = kind switch
        {
            BottleneckKind.MaxObservations => terms with { MaxObservations = (int?)(Factor * terms.MaxObservations) },
            BottleneckKind.Antennas => terms with { Stations = [.. terms.Stations.Select(Widened)] },
            _ => terms,
        };
        return new(
            instance.Name, instance.Epoch, [.. instance.Satellites.Select(
                Grown)], instance.Targets, instance.Windows, terms);

        Station Widened(Station each) => each.Id == id ? each with { Antennas = each.Antennas + 1 } : each;

        Satellite Grown(Satellite each) => each.Id != id ? each : kind switch
        {
            BottleneckKind.Storage => each with { Storage = Factor * each.Storage },
            BottleneckKind.StoragePerOrbit => each with { StoragePerOrbit = Factor * each.StoragePerOrbit },
            BottleneckKind.EnergyPerOrbit => each with { EnergyPerOrbit = Factor * each.EnergyPerOrbit },
            BottleneckKind.ObservationsPerOrbit =>
                each with { MaxObservationsPerOrbit = each.MaxObservationsPerOrbit + 1 },
            BottleneckKind.Battery =>
                each with { BatteryWh = Factor * each.BatteryWh, InitialBatteryWh = Factor * each.InitialBatteryWh },
            BottleneckKind.Charge => each with { ChargeW = Factor * each.ChargeW },
            BottleneckKind.Downlink => each with { DownlinkPerS = Factor * each.DownlinkPerS },
            _ => each,
        };
    }
}
