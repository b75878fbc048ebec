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

    // By target, what its best capture so far earns.
    private readonly double[] _earned;

    public GreedyQueue(Problem problem)
    {
        (_problem, _earned) = (problem, new double[problem.Priorities.Length]);
        ObservationsLeft = problem.Instance.Terms.MaxNewObservations;
        var empty = problem.Antennas.FirstPlans;
        _planners = [.. problem.Planners.Select((planner, satellite) => planner.StartGreedy(this, empty[satellite]))];
    }

    public SatellitePlan[] Plans => [.. _planners.Select(planner => planner.Plan)];

    public double Profit { get; private set; }

    /// <summary>Of the fleet's limit; null without one.</summary>
    public int? ObservationsLeft { get; set; }

    /// <summary>What a capture would add to the profit.</summary>
    public double GainOf(int target, float worth) =>
        double.MaxNative(0, double.MinNative(_problem.Priorities[target], worth) - _earned[target]);

    public double GainOf(ReadOnlySpan<int> targets, ReadOnlySpan<float> worths)
    {
        double gain = 0;
        for (int index = 0; index < targets.Length; index++)
        {
            gain += GainOf(targets[index], Earning.WorthAt(worths, index));
        }

        return gain;
    }

    public void Take(int target, float worth)
    {
        Profit += GainOf(target, worth);
        _earned[target] = Math.Max(_earned[target], Math.Min(_problem.Priorities[target], worth));
    }

    public void Take(ReadOnlySpan<int> targets, ReadOnlySpan<float> worths)
    {
        for (int index = 0; index < targets.Length; index++)
        {
            Take(targets[index], Earning.WorthAt(worths, index));
        }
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
