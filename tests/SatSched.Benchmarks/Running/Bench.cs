using SatSched.Actors;
using SatSched.Baselines;
using SatSched.Baselines.Annealing;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Orbits.Generation;
using SatSched.Solver;

namespace SatSched.Benchmarks.Running;

/// <summary>Gives a run from the journal, or else makes it, verifies it and records it.</summary>
/// <param name="journal">The runs so far.</param>
/// <param name="threads">For every solver.</param>
/// <param name="redo">Solvers whose recorded runs are out of date.</param>
internal sealed class Bench(Journal journal, int threads, string[] redo) : IDisposable
{
    public const string CpSat = "cp-sat";
    public const string Exact = "exact";
    public const string Annealing = "annealing";

    private readonly LocalSolver _solver = new(threads);
    private readonly HashSet<(Algorithm, bool IsAgile)> _warm = [];

    /// <summary>Gets the search compiled, as it is beforehand in the published tool.</summary>
    public static async Task WarmUpAsync(LocalSolver solver, Algorithm algorithm, bool isAgile = false)
    {
        var rolling = Family.Clustered(4, 1000);
        var mixed = rolling with { Pointing = FleetPointing.Mixed, Limits = Limits.Battery };
        await solver.SolveAsync(
            Family.Generate(isAgile ? mixed : rolling),
            new SearchOptions { Algorithm = algorithm, TimeLimit = TimeSpan.FromSeconds(2) });
    }

    public Task<Run> SearchAsync(Instance instance, string solver, int seed, SearchOptions options) => RecordAsync(
        instance,
        KeyOf(instance, solver, seed, options.TimeLimit?.TotalSeconds) with { Iterations = options.Iterations },
        async () =>
        {
            bool isAgile = instance.Satellites.Any(satellite => satellite.IsAgile);
            if (_warm.Add((options.Algorithm, isAgile)))
            {
                await WarmUpAsync(_solver, options.Algorithm, isAgile);
            }

            return await _solver.SolveAsync(instance, options.FittedTo(threads) with { Seed = seed });
        });

    public Task<Run> NeighbourhoodsAsync(Instance instance, int seed, double seconds) => RecordAsync(
        instance,
        KeyOf(instance, CpSat, seed, seconds),
        () => Task.Run(() => NeighbourhoodSearch.Solve(instance, seconds, threads, seed)));

    /// <summary>On one thread, whatever the others get.</summary>
    public Task<Run> AnnealingAsync(Instance instance, int seed, double seconds) => RecordAsync(
        instance,
        KeyOf(instance, Annealing, seed, seconds) with { Threads = 1 },
        () => Task.Run(() => AnnealingSearch.Solve(instance, seed, seconds)));

    public Task<Run> ExactAsync(Instance instance, int seed, double seconds) => RecordAsync(
        instance,
        KeyOf(instance, Exact, seed, seconds),
        () => Task.Run(() =>
        {
            long start = TimeProvider.System.GetTimestamp();
            var schedule = ExactSearch.Solve(instance, seconds, threads, seed);
            double spent = TimeProvider.System.GetElapsedTime(start).TotalSeconds;
            return new SolveResult(schedule, 1, spent, StopReason.Finished, [], []);
        }));

    public void Dispose() => _solver.Dispose();

    private RunKey KeyOf(Instance instance, string solver, int seed, double? seconds) =>
        new(instance.Name, instance.Windows.Length, solver, seed, threads, seconds, null);

    private async Task<Run> RecordAsync(Instance instance, RunKey key, Func<Task<SolveResult>> solve)
    {
        if (!redo.Contains(key.Solver) && journal.Find(key) is { } recorded)
        {
            return recorded;
        }

        // No run pays for the garbage of the one before.
        GC.Collect();
        var result = await solve();
        var schedule = result.Schedule.VerifiedFor(instance);
        int captured = schedule.Observations.Sum(observation => observation.Targets.Length);
        var run = new Run(key, schedule.Profit, schedule.UpperBound, captured, result.Seconds, result.Trace);
        journal.Append(run);
        Notice.Line($"{key.Instance} {key.Solver} seed {key.Seed}: {run.Profit:0.##}"
            + (run.UpperBound is { } bound ? $" of at most {bound:0.##}" : "")
            + $" in {run.Seconds:F2} s and {result.Iterations} iterations");
        return run;
    }
}
