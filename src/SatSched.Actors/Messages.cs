using SatSched.Core;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>Marks a message that may pass between nodes. Whatever it holds may then pass too.</summary>
internal interface IWireMessage;

/// <summary>The orders of a round that one node is to run.</summary>
/// <param name="Round">Counts the coordinator's rounds, so that it can tell a late reply.</param>
/// <param name="Kind">That of its round.</param>
/// <param name="Slots">Each order's place in its round.</param>
/// <param name="Orders">In the order in which they should start.</param>
internal sealed record Share(long Round, RoundKind Kind, int[] Slots, WorkOrder[] Orders) : IWireMessage
{
    /// <summary>Counts a coordinator's shares, where a node may get several of one round.</summary>
    public long Number { get; init; }
}

/// <summary>A share's replies, and the seconds that each took on its thread.</summary>
internal sealed record ShareDone(long Round, int[] Slots, WorkReply[] Replies, double[] Seconds) : IWireMessage
{
    /// <summary>The share's number.</summary>
    public long Share { get; init; }

    /// <summary>How long it was with the workers, its waiting included.</summary>
    public double StayedS { get; init; }
}

/// <summary>Asks a node for some of a share's orders that it has not begun, since another node is idle.</summary>
/// <param name="Share">The share's number.</param>
/// <param name="Part">How much of them, from 0 to 1.</param>
/// <param name="Spared">So many do not count, since they will have begun before the others can.</param>
internal sealed record Recall(long Share, double Part, int Spared) : IWireMessage;

/// <summary>The answer to a <see cref="Recall"/>. The share's <see cref="ShareDone"/> will lack these slots.</summary>
internal sealed record GivenBack(long Share, int[] Slots) : IWireMessage;

/// <summary>An order threw. The cause is text, since no exception should cross the wire.</summary>
internal sealed record ShareFailed(long Round, string Cause, bool RanOutOfMemory = false) : IWireMessage
{
    public static ShareFailed Of(long round, Exception fault) =>
        new(round, fault.ToString(), HeapGuard.IsOutOfMemory(fault));
}

/// <summary>Asks a coordinator to end now with the best schedule so far.</summary>
internal sealed record CancelSearch;

/// <summary>Asks a coordinator for a <see cref="Checkpoint"/> when the present iteration ends.</summary>
internal sealed record TakeCheckpoint;

/// <summary>How many iterations a checkpoint held; 0 if it could not be read.</summary>
internal sealed record SearchResumed(int Iterations);

/// <summary>A coordinator's last message when it has no <see cref="SolveResult"/> to give.</summary>
internal sealed record SearchFailed(string Cause, bool RanOutOfMemory = false)
{
    /// <summary>A fault of the input needs no stack trace.</summary>
    public static SearchFailed Of(Exception fault) =>
        new(fault is InputException ? fault.Message : fault.ToString(), HeapGuard.IsOutOfMemory(fault));
}
