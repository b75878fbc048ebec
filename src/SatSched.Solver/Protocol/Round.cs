namespace SatSched.Solver.Protocol;

internal enum RoundKind
{
    /// <summary>The search goes on when all its replies are in.</summary>
    Ordinary,

    /// <summary>The search may go on at once. It reads these replies only after the next collection.</summary>
    Errands,

    /// <summary>Has no orders, and waits for the errands. They never outlast an iteration.</summary>
    Collection,
}

/// <summary>Orders that can run side by side, and their replies in the same order.</summary>
internal sealed class Round(IReadOnlyList<WorkOrder> orders, RoundKind kind = RoundKind.Ordinary)
{
    public RoundKind Kind { get; } = kind;

    public IReadOnlyList<WorkOrder> Orders { get; } = orders;

    /// <summary>Filled by whoever carries the round.</summary>
    public WorkReply?[] Replies { get; } = new WorkReply?[orders.Count];

    public IEnumerable<T> RepliesOf<T>()
        where T : WorkReply => Replies.OfType<T>();
}
