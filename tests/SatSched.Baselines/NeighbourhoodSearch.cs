using System.Diagnostics;
using SatSched.Actors;
using SatSched.Baselines.Grid;
using SatSched.Baselines.Models;
using SatSched.Core;
using static System.FormattableString;

namespace SatSched.Baselines;

/// <summary>
/// CP-SAT at its strongest on this problem: each thread frees a <see cref="Neighbourhood"/> and solves it again. The
/// clock starts after the greedy start, and a solve that ends past the limit still counts; both favour this baseline.
/// </summary>
internal sealed class NeighbourhoodSearch
{
    private const double LongestSolveS = 0.3;

    private const string Quick = "num_workers:1 absolute_gap_limit:10000 cp_model_presolve:false "
        + "cp_model_probing_level:0 symmetry_level:0 linearization_level:2 add_lp_constraints_lazily:false "
        + "cut_level:0 search_branching:LP_SEARCH";

    private readonly GridInstance _instance;
    private readonly Incumbent _incumbent;
    private readonly Stopwatch _clock;
    private readonly SearchTrace _trace = new();
    private readonly HashSet<Orbit> _busy = [];
    private readonly Lock _gate = new();
    private int _solves;

    private NeighbourhoodSearch(Instance instance)
    {
        _instance = new GridInstance(instance);
        _incumbent = GreedyStart.For(_instance);
        _trace.Record(new SearchProgress(0, 0, _incumbent.Profit, null));
        _clock = Stopwatch.StartNew();
    }

    private SearchProgress Progress => new(_clock.Elapsed.TotalSeconds, _solves, _incumbent.Profit, null);

    /// <returns>A verified schedule with no bound. An iteration is one solve.</returns>
    public static SolveResult Solve(Instance instance, double seconds, int threads, int seed)
    {
        var search = new NeighbourhoodSearch(instance);
        Task.WaitAll(Enumerable.Range(0, threads).Select(thread => Task.Factory.StartNew(
            () => search.Work(new Random((seed * threads) + thread), seconds),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));
        var end = search.Progress;
        var schedule = search._incumbent.ToVerifiedSchedule(null);
        return new(schedule, end.Iterations, end.Seconds, StopReason.TimeLimit, [], search._trace.EndingWith(end));
    }

    private void Work(Random random, double seconds)
    {
        while (_clock.Elapsed.TotalSeconds < seconds && _instance.Sightings.Count > 0)
        {
            if (Claim(random) is not { } neighbourhood)
            {
                continue;
            }

            var model = new PathModel(neighbourhood.BuildStrips());
            double limitS = Math.Clamp(seconds - _clock.Elapsed.TotalSeconds, 0.001, LongestSolveS);
            string parameters = Invariant($"max_time_in_seconds:{limitS:F3} random_seed:{random.Next()} {Quick}");
            var answer = model.Solve(neighbourhood.Kept, PathModel.UnitsPerPriority, parameters);
            lock (_gate)
            {
                if (answer is var (chosen, _))
                {
                    _incumbent.TryReplace(neighbourhood.Orbits, chosen);
                }

                _busy.ExceptWith(neighbourhood.Orbits);
                _solves++;
                _trace.Record(Progress);
            }
        }
    }

    private Neighbourhood? Claim(Random random)
    {
        lock (_gate)
        {
            var neighbourhood = Neighbourhood.Draw(_instance, _incumbent, _busy, random);
            _busy.UnionWith(neighbourhood?.Orbits ?? []);
            return neighbourhood;
        }
    }
}
