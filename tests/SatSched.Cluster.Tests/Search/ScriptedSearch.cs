using SatSched.Solver.Model;
using SatSched.Solver.Protocol;
using SatSched.Solver.Rolling;

namespace SatSched.Cluster.Tests.Search;

internal sealed record ScriptedOrder(int Satellite, Func<CancellationToken, int> Work) : WorkOrder(Satellite)
{
    public override WorkReply Run(Workbench bench, CancellationToken cancellation) => new Answer(Work(cancellation));
}

internal sealed record Answer(int Value) : WorkReply;

/// <summary>Sends the same round in every iteration, and notes what it is given.</summary>
internal sealed class ScriptedSearch(params WorkOrder[] orders) : ISearch
{
    public int FinishesAfter { get; init; } = int.MaxValue;

    /// <summary>Sent before the round and collected after it.</summary>
    public WorkOrder[] Errands { get; init; } = [];

    public int Iterations { get; private set; }

    public bool IsFinished => Iterations >= FinishesAfter;

    public IReadOnlyList<SatellitePlan> Best { get; init; } = [SatellitePlan.Of([new Strip(0, 0, 5, 0)])];

    /// <summary>Grows by one with each iteration.</summary>
    public double BestProfit => Iterations;

    public double? UpperBound { get; init; }

    public IReadOnlyList<SearchEvent> Events { get; init; } = [];

    public List<double?> TimesSpent { get; } = [];

    public ManualResetEventSlim RoundEnded { get; init; } = new();

    public List<int> Answers { get; } = [];

    public IEnumerable<Round> Iterate(double? timeSpent)
    {
        TimesSpent.Add(timeSpent);
        var round = new Round(orders);
        var errands = new Round(Errands, RoundKind.Errands);
        if (Errands.Length > 0)
        {
            yield return errands;
        }

        yield return round;
        RoundEnded.Set();
        if (Errands.Length > 0)
        {
            yield return new Round([], RoundKind.Collection);
        }

        Answers.AddRange(round.RepliesOf<Answer>().Concat(errands.RepliesOf<Answer>()).Select(answer => answer.Value));
        Iterations++;
    }

    public void Save(BinaryWriter writer) => writer.Write(Iterations);

    public void Restore(BinaryReader reader) => Iterations = reader.ReadInt32();
}
