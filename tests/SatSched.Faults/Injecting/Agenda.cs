namespace SatSched.Faults.Injecting;

/// <summary>
/// The faults that are still due in a round. Long ones, brief ones and those of clients are used up at one pace, so
/// that the last long fault still finds others to overlap it, and a run that is cut short has had a fair mix.
/// </summary>
internal sealed class Agenda(IReadOnlyList<FaultKind> round)
{
    private readonly List<FaultKind> _due = [.. round];

    /// <summary>Null when the round is over.</summary>
    public FaultKind? TakeFirst() =>
        Take(Left(IsLong) >= Left(IsOfServers) ? IsLong : IsOfServers) ?? Take(_ => true);

    public FaultKind? TakeOfServers(FaultKind first, Parts spared) =>
        Take(kind => IsOfServers(kind) && kind.MayFollow(first) && (kind.Parts & spared) == Parts.None);

    public FaultKind? TakeOfClients(FaultKind first) =>
        round.Any(IsLong) && Left(IsOfClients) < Math.Min(Left(IsLong), Left(IsOfServers))
            ? null
            : Take(kind => IsOfClients(kind) && kind.MayFollow(first));

    private static bool IsLong(FaultKind kind) => !kind.IsBrief;

    private static bool IsOfClients(FaultKind kind) => kind.Parts == Parts.Requests;

    private static bool IsOfServers(FaultKind kind) => kind.IsBrief && !IsOfClients(kind);

    /// <summary>The share of them that is still due.</summary>
    private double Left(Func<FaultKind, bool> group)
    {
        lock (_due)
        {
            return (double)_due.Count(group) / Math.Max(1, round.Count(group));
        }
    }

    private FaultKind? Take(Predicate<FaultKind> fits)
    {
        lock (_due)
        {
            return _due.Find(fits) is { } kind && _due.Remove(kind) ? kind : null;
        }
    }
}
