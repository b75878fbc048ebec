using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using SatSched.Actors;
using SatSched.Baselines;
using SatSched.Benchmarks.Reports;
using SatSched.Benchmarks.Running;
using SatSched.Cli;
using SatSched.Cli.Flags;
using SatSched.Solver;

namespace SatSched.Benchmarks.Commands;

/// <summary>One run of <see cref="ScenariosCommand"/>, from the scenario's files to a verified schedule.</summary>
internal sealed class MeasureScenarioCommand : BenchCommand
{
    public const string Word = "measure-scenario";

    private readonly ScenarioFlags _scenario = new();
    private readonly Func<ParseResult, int> _threads, _seed;
    private readonly Func<ParseResult, double> _seconds;

    public MeasureScenarioCommand()
        : base(Word, "One run of hybrid on a scenario, as JSON.")
    {
        Hidden = true;
        _scenario.Options.ToList().ForEach(Add);
        _threads = Count("--threads", "Search threads.", 2);
        _seed = Count("--seed", "Of the search.", 1);
        _seconds = Amount("--seconds", "The time limit.", 10, least: 0.001);
    }

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        int threads = _threads(parsed);
        var loading = Stopwatch.StartNew();
        var instance = _scenario.Load(parsed, threads, CancellationToken.None);
        loading.Stop();

        using var solver = new LocalSolver(threads);
        await Bench.WarmUpAsync(solver, Algorithm.Hybrid, instance.Satellites.Any(satellite => satellite.IsAgile));
        var options = new SearchOptions { Seed = _seed(parsed), TimeLimit = TimeSpan.FromSeconds(_seconds(parsed)) };
        var result = await solver.SolveAsync(instance, options.FittedTo(threads));
        var schedule = result.Schedule.VerifiedFor(instance);
        Console.WriteLine(JsonSerializer.Serialize(new ScenarioRun(
            schedule.Profit, schedule.UpperBound, loading.Elapsed.TotalSeconds, result.Seconds, OwnProcess.PeakMb())));
        return ExitCode.Success;
    }
}
