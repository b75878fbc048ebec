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
    private readonly Func<ParseResult, int> _first, _cases, _iterations;

    public CheckBoundCommand()
        : base("check-bound", "Checks profit <= optimum <= upperBound against the exact model. Exits with 1 if not.")
    {
        _first = Count("--first-seed", "Of the cases.", 0, least: 0);
        _cases = Count("--cases", "How many seeded instances of 15 to 60 windows.", 400);
        _iterations = Count("--iterations", "Of hybrid. More bring the bound nearer, where an error shows.", 200);
    }

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        using var solver = new LocalSolver(threads: 1);
        var checks = new List<BoundCheck>();
        foreach (int seed in Enumerable.Range(_first(parsed), _cases(parsed)))
        {
            checks.Add(await BoundCheck.RunAsync(solver, seed, _iterations(parsed)));
            if (!checks[^1].Holds)
            {
                Notice.Error(checks[^1].ToString());
            }
        }

        var table = new MarkdownTable(
            "limit", "cases", "optimum proven", "limit binds", "hybrid optimal", "bound within 0.1%", "violations");
        foreach (var group in checks.GroupBy(check => check.Case.Squeeze.Word()).Concat(checks.GroupBy(_ => "all")))
        {
            table.Add(
                group.Key,
                $"{group.Count()}",
                $"{group.Count(check => check.IsOptimumProven)}",
                $"{group.Count(check => check.Binds)}",
                $"{group.Count(check => check.IsHybridOptimal)}",
                $"{group.Count(check => check.Hybrid.UpperBound <= check.Exact.Profit * 1.001)}",
                $"{group.Count(check => !check.Holds)}");
        }

        Console.Write(table);
        return checks.TrueForAll(check => check.Holds) ? ExitCode.Success : ExitCode.Failed;
    }
}
