using System.Runtime.CompilerServices;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Protocol;
using SatSched.Solver.Rolling;

namespace SatSched.Solver.Paper;

/// <summary>What one ant did on one satellite.</summary>
/// <param name="Path">Its tasks, as the pheromone numbers them.</param>
/// <param name="Strips">Their strips.</param>
/// <param name="Targets">The targets that it captured there.</param>
internal sealed record Leg(Packed<int> Path, Packed<Strip> Strips, Packed<int> Targets);

/// <summary>One ant's walk along one satellite. Every step keeps its schedule valid.</summary>
internal sealed class PaperAnt(
    Problem problem,
    int satellite,
    TaskGraph graph,
    Outlook outlook,
    Heuristic heuristic,
    Pheromone pheromone,
    AntSettings settings,
    TargetSet captured,
    RandomStream random)
{
    private readonly MergedTask[] _tasks = graph.Tasks;
    private readonly RollingLimits _limits = problem.Rolling(satellite).Limits;
    private readonly Allowance _allowance = new(problem.Rolling(satellite).Limits);
    private readonly StripTotals[] _orbits = new StripTotals[problem.Rolling(satellite).Orbits.Length];
    private readonly List<int> _path = [];
    private readonly List<int> _targets = [];
    private RandomStream _random = random;
    private Strip _last = new(-1, double.NegativeInfinity, double.NegativeInfinity, 0);
    private double _seconds;

    private int Here => _path.Count == 0 ? Pheromone.Nest : _path[^1];

    /// <param name="scratch">Room for as many successors as there are tasks.</param>
    /// <param name="cancellation">Heard at every step.</param>
    public Leg Walk(Span<Successor> scratch, CancellationToken cancellation)
    {
        while (AllowedSuccessors(scratch) is { Length: > 0 } successors)
        {
            cancellation.ThrowIfCancellationRequested();
            if (settings.WindowSize is { } size)
            {
                successors = AdaptiveAntWindow.Narrow(successors, size, ref _random);
            }

            Take(Roulette.Spin(successors, pheromone, Here, settings.Alpha, ref _random));
        }

        return new Leg(new([.. _path]), new([.. _path.Select(task => _tasks[task].Strip)]), new([.. _targets]));
    }

    /// <summary>In order of task. From the nest, only those that share the earliest start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Successor> AllowedSuccessors(Span<Successor> scratch)
    {
        int count = 0;
        double best = double.NegativeInfinity, latestS = double.PositiveInfinity, mostLoss = heuristic.MostLoss;
        for (int next = Here == Pheromone.Nest ? 0 : graph.FirstSettled[Here]; next < _tasks.Length; next++)
        {
            if (outlook.BestFrom(next) < best - mostLoss || _tasks[next].Strip.StartS > latestS)
            {
                break;
            }

            double value = outlook.After(_last.RollDeg, next);
            if (value >= best - mostLoss && Allows(next))
            {
                best = Math.Max(best, value);
                scratch[count++] = new Successor(next, value);
                latestS = Here == Pheromone.Nest ? _tasks[next].Strip.StartS : latestS;
            }
        }

        int kept = 0;
        foreach (var (task, value) in scratch[..count])
        {
            if (best - value <= mostLoss)
            {
                scratch[kept++] = new(task, heuristic.EtaToBeta(_tasks[task], best - value));
            }
        }

        return scratch[..kept];
    }

    private bool Allows(int task)
    {
        var strip = _tasks[task].Strip;
        return strip.StartS - _last.EndS >= _limits.TransitionS(_last.RollDeg, strip.RollDeg) - Problem.Slack
            && !graph.Repeats(task, captured)
            && _allowance.CoversOrbit(_orbits[strip.Orbit - graph.FirstOrbit].With(strip))
            && _allowance.CoversHorizon(_seconds + strip.Seconds);
    }

    private void Take(int task)
    {
        _path.Add(task);
        _last = _tasks[task].Strip;
        _seconds += _last.Seconds;
        ref var totals = ref _orbits[_last.Orbit - graph.FirstOrbit];
        totals = totals.With(_last);
        foreach (int target in graph.TargetsOf(task))
        {
            if (captured.Add(target))
            {
                _targets.Add(target);
            }
        }
    }
}
