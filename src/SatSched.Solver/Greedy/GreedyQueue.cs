using SatSched.Solver.Model;

namespace SatSched.Solver.Greedy;

/// <summary>An orbit's window, by index, and how long an observation from it may grow.</summary>
internal readonly record struct Candidate(int Orbit, int Window, double LongestS);

/// <summary>One satellite's part in the greedy search. Its plan is valid after every call.</summary>
internal interface IGreedyPlanner
{
    SatellitePlan Plan { get; }

    /// <summary>Queues each of the orbit's windows.</summary>
    void Enqueue(Orbit orbit);

    /// <summary>Books the candidate, drops it, or queues it again if it now earns less than this.</summary>
    void Consider(Candidate candidate, double worthPerS);
}

/// <summary>
/// Every window of the fleet, by what its best observation earns a second. That only falls as targets are taken, so
/// just the first needs to be worked out afresh.
/// </summary>
internal sealed class GreedyQueue
{
    private readonly Problem _problem;
    private readonly IGreedyPlanner[] _planners;
    private readonly PriorityQueue<Candidate, double> _candidates = new();
    private readonly bool[] _taken;

    public GreedyQueue(Problem problem)
    {
        (_problem, _taken) = (problem, new bool[problem.Priorities.Length]);
        ObservationsLeft = problem.Instance.Terms.MaxObservations;
        _planners = [.. problem.Planners.Select(planner => planner.StartGreedy(this))];
    }

    public SatellitePlan[] Plans => [.. _planners.Select(planner => planner.Plan)];

    public double Profit { get; private set; }

    /// <summary>Of the fleet's limit; null without one.</summary>
    public int? ObservationsLeft { get; set; }

    /// <summary>The summed priority of those that are not taken yet.</summary>
    public double WorthOf(ReadOnlySpan<int> targets)
    {
        double worth = 0;
        foreach (int target in targets)
        {
            worth += _taken[target] ? 0 : _problem.Priorities[target];
        }

        return worth;
    }

    public void Take(int target)
    {
        Profit += _taken[target] ? 0 : _problem.Priorities[target];
        _taken[target] = true;
    }

    public void Enqueue(Orbit orbit) => _planners[orbit.Satellite].Enqueue(orbit);

    public void Enqueue(Candidate candidate, double worthPerS) => _candidates.Enqueue(candidate, -worthPerS);

    /// <summary>Deals with the first candidate. False when there is none left.</summary>
    public bool Step()
    {
        if (!_candidates.TryDequeue(out var candidate, out double negated))
        {
            return false;
        }

        _planners[_problem.Orbits[candidate.Orbit].Satellite].Consider(candidate, -negated);
        return true;
    }
}
