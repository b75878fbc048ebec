using System.CommandLine;
using SatSched.Actors;
using SatSched.Baselines.Check;
using SatSched.Benchmarks.Reports;
using SatSched.Cli;
using SatSched.Cli.Terminal;
using SatSched.Core;

namespace SatSched.Benchmarks.Commands;

internal sealed class CheckBoundCommand : BenchCommand
{
    private const string Rolling = "rolling", Agile = "agile", Operations = "operations";

    private readonly Func<ParseResult, int> _first, _cases, _iterations;
    private readonly Func<ParseResult, string[]> _families;

    public CheckBoundCommand()
        : base("check-bound", "Checks profit <= optimum <= upperBound against the exact model. Exits with 1 if not.")
    {
        _first = Count("--first-seed", "Of the cases.", 0, least: 0);
        _cases = Count("--cases", "How many seeded instances of each family.", 400);
        _families = Some(
            "--families",
            "Rolling satellites in the paper's model; agile and mixed fleets on real orbits; or those with stations, "
                + "outages and varying worth. [default: all]",
            [Rolling, Agile, Operations],
            [Rolling, Agile, Operations]);
        _iterations = Count("--iterations", "Of hybrid. More bring the bound nearer, where an error shows.", 200);
    }

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        using var solver = new LocalSolver(threads: 1);
        bool holds = true;
        foreach (string family in _families(parsed).Distinct())
        {
            var checks = new List<BoundCheck>();
            foreach (int seed in Enumerable.Range(_first(parsed), _cases(parsed)))
            {
                checks.Add(await (family switch
                {
                    Agile => BoundCheck.RunFlightAsync(solver, seed, _iterations(parsed)),
                    Operations => BoundCheck.RunOperationsAsync(solver, seed, _iterations(parsed)),
                    _ => BoundCheck.RunAsync(solver, seed, _iterations(parsed)),
                }));
                if (!checks[^1].Holds)
                {
                    Notice.Error(checks[^1].ToString());
                    holds = false;
                }
            }

            Console.WriteLine(TableOf(family, checks));
        }

        return holds ? ExitCode.Success : ExitCode.Failed;
    }

    private static MarkdownTable TableOf(string family, List<BoundCheck> checks)
    {
        var table = new MarkdownTable(
            family, "cases", "optimum proven", "limit binds", "hybrid optimal", "bound within 0.1%", "violations");
        var withBattery = checks.Where(check => check.Case.Instance.Satellites.Any(each => each.BatteryWh is not null));
        foreach (var group in checks.GroupBy(check => check.Case.Limit.Word())
            .Concat(withBattery.GroupBy(_ => "all with a battery"))
            .Concat(checks.GroupBy(_ => "all")))
        {
            table.Add(
                group.Key,
                $"{group.Count()}",
                $"{group.Count(check => check.IsOptimumProven)}",
                $"{group.Count(check => check.Binds)}",
                $"{group.Count(check => check.IsHybridOptimal)}",
                $"{group.Count(check => check.Hybrid.UpperBound <= check.BestProfit * 1.001)}",
                $"{group.Count(check => !check.Holds)}");
        }

        return table;
    }
}
