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
    Heuristic heuristic,
    Pheromone pheromone,
    AntSettings settings,
    TargetSet captured,
    RandomStream random)
{
    private readonly MergedTask[] _tasks = heuristic.Tasks;
    private readonly RollingLimits _limits = problem.Rolling(satellite).Limits;
    private readonly Allowance _allowance = new(problem.Rolling(satellite).Limits);
    private readonly int _firstOrbit = problem.Rolling(satellite).Orbits[0].Index;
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
    private Span<Successor> AllowedSuccessors(Span<Successor> scratch)
    {
        int next = Here + 1;
        while (next < _tasks.Length && !Allows(_tasks[next]))
        {
            next++;
        }

        if (next == _tasks.Length)
        {
            return [];
        }

        double earliestS = _tasks[next].Strip.StartS, patienceS = heuristic.PatienceS(_tasks[next].Strip.Orbit);
        double latestS = Here == Pheromone.Nest ? earliestS : earliestS + (Heuristic.LookAhead * patienceS);
        int count = 0;
        for (; next < _tasks.Length && _tasks[next].Strip.StartS <= latestS; next++)
        {
            ref readonly var task = ref _tasks[next];
            if (Allows(task))
            {
                double slewS = Math.Abs(task.Strip.RollDeg - _last.RollDeg) / _limits.Slew.RateDegPerS;
                double waitS = task.Strip.StartS - earliestS;
                scratch[count++] = new Successor(next, heuristic.EtaToBeta(next, waitS, slewS, patienceS));
            }
        }

        return scratch[..count];
    }

    private bool Allows(in MergedTask task)
    {
        var strip = task.Strip;
        foreach (ref readonly var member in problem.OrbitOf(strip).Windows.AsSpan(task.First, task.Count))
        {
            if (captured.Contains(member.Target))
            {
                return false;
            }
        }

        return strip.StartS - _last.EndS >= _limits.TransitionS(_last.RollDeg, strip.RollDeg) - Problem.Slack
            && _allowance.CoversOrbit(_orbits[strip.Orbit - _firstOrbit].With(strip))
            && _allowance.CoversHorizon(_seconds + strip.Seconds);
    }

    private void Take(int task)
    {
        _path.Add(task);
        _last = _tasks[task].Strip;
        _seconds += _last.Seconds;
        ref var totals = ref _orbits[_last.Orbit - _firstOrbit];
        totals = totals.With(_last);

        // The strip may hold more than the task's members, and the schedule will list all that it holds.
        var orbit = problem.OrbitOf(_last);
        foreach (ref readonly var window in orbit.Windows.AsSpan(orbit.FirstWindowFrom(_last.StartS)))
        {
            if (window.StartS > _last.EndS)
            {
                break;
            }

            if (window.IsCapturedBy(_last) && captured.Add(window.Target))
            {
                _targets.Add(window.Target);
            }
        }
    }
}
