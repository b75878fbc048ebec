using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Greedy;

/// <summary>
/// The baseline: books the observation that earns most for its time, again and again, and never takes one back.
/// </summary>
internal sealed class GreedySearch(Problem problem) : ISearch
{
    private const int StepsBetweenPauses = 4096;

    private SatellitePlan[] _plans = [];

    // Set while the one iteration runs, so that a search cut short still has something to show.
    private GreedyQueue? _queue;

    public int Iterations { get; private set; }

    public bool IsFinished => Iterations > 0;

    public IReadOnlyList<SatellitePlan> Best => _queue?.Plans ?? _plans;

    public double BestProfit { get; private set; }

    public double? UpperBound => null;

    public IReadOnlyList<SearchEvent> Events => [];

    /// <summary>Each choice rests on the last, so there is no work to share. Empty rounds let limits cut in.</summary>
    public IEnumerable<Round> Iterate(double? timeSpent)
    {
        var queue = _queue = new GreedyQueue(problem);
        foreach (var orbit in problem.Orbits)
        {
            queue.Enqueue(orbit);
            yield return new Round([]);
        }

        for (int step = 1; queue.Step(); step++)
        {
            if (step % StepsBetweenPauses == 0)
            {
                BestProfit = problem.ProfitOf(problem.Unsteered == problem ? [] : queue.Plans, queue.Profit);
                yield return new Round([]);
            }
        }

        // An observation may hold more than it was booked for.
        (_plans, _queue) = (queue.Plans, null);
        var captures = problem.Reconcile(_plans);
        BestProfit = problem.ProfitOf(captures.Plans, captures.Profit);
        Iterations++;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Iterations);
        writer.Write(BestProfit);
        SatellitePlan.Save(writer, _plans);
    }

    public void Restore(BinaryReader reader)
    {
        Iterations = reader.ReadInt32();
        BestProfit = reader.ReadDouble();
        _plans = SatellitePlan.Restore(reader);
    }
}
