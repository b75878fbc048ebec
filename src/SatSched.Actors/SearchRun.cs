using SatSched.Solver;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>Steps a search from round to round under the user's limits, and gathers each round's replies.</summary>
internal sealed class SearchRun(ISearch search, SearchOptions options) : IDisposable
{
    /// <summary>Profit and bound are sums taken in different orders, and may differ by rounding alone.</summary>
    private const double GapTolerance = 1e-12;

    private IEnumerator<Round>? _rounds;
    private OpenRound? _present;
    private OpenRound? _errands;

    public ISearch Search => search;

    public long RoundNumber { get; private set; }

    public Round Round => _rounds!.Current;

    /// <summary>Whether the search needs more replies before it can go on.</summary>
    public bool IsWaiting => _present?.Awaited > 0;

    public bool IsOpen(long round) => Open(round) is not null;

    /// <summary>Moves to the next round, or says why there is none.</summary>
    /// <param name="elapsed">The search's clock.</param>
    /// <param name="betweenIterations">Called when one iteration has ended and another is to come.</param>
    public StopReason? Advance(Func<TimeSpan> elapsed, Action betweenIterations)
    {
        while (_rounds?.MoveNext() != true)
        {
            bool hasIterated = _rounds is not null;
            Dispose();
            if (StopBetweenIterations(elapsed()) is { } reason)
            {
                return reason;
            }

            if (hasIterated)
            {
                betweenIterations();
            }

            _rounds = search.Iterate(options.Iterations is null ? elapsed() / options.TimeLimit : null).GetEnumerator();
        }

        RoundNumber++;
        var opened = new OpenRound(RoundNumber, Round.Replies);
        (_present, _errands) = Round.Kind switch
        {
            RoundKind.Errands => (null, opened),
            RoundKind.Collection => (_errands, null),
            _ => (opened, _errands),
        };
        return null;
    }

    /// <summary>True when these replies end the wait. Any that is late, repeated or stray is ignored.</summary>
    public bool Accept(ShareDone done)
    {
        if (Open(done.Round) is not { } round)
        {
            return false;
        }

        var replies = round.Replies;
        foreach (var (index, slot) in done.Slots.Index())
        {
            if ((uint)slot < replies.Length && replies[slot] is null)
            {
                replies[slot] = done.Replies[index];
                round.Awaited--;
            }
        }

        return round == _present && round.Awaited == 0;
    }

    public void Dispose()
    {
        _rounds?.Dispose();
        _rounds = null;
        _present = _errands = null;
    }

    private OpenRound? Open(long number) =>
        (number == _present?.Number ? _present : number == _errands?.Number ? _errands : null) is { Awaited: > 0 } round
            ? round
            : null;

    private StopReason? StopBetweenIterations(TimeSpan elapsed) =>
        search.BestProfit >= search.UpperBound * (1 - options.Gap - GapTolerance) && !search.MissesRequired
            ? StopReason.GapReached
        : search.Iterations >= options.Iterations ? StopReason.IterationLimit
        : search.IsFinished ? StopReason.Finished
        : elapsed >= options.TimeLimit ? StopReason.TimeLimit
        : null;

    private sealed class OpenRound(long number, WorkReply?[] replies)
    {
        public long Number => number;

        public WorkReply?[] Replies => replies;

        public int Awaited { get; set; } = replies.Length;
    }
}
