using System.Diagnostics;

namespace SatSched.Cluster.Jobs;

/// <summary>One node's time as the active coordinator. It outlasts the registry's restarts.</summary>
/// <param name="stop">Stops the node, for this reason.</param>
internal sealed class Leadership(Action<string> stop)
{
    /// <summary>How long room that was freed on a full disk is kept for a deletion.</summary>
    private static readonly TimeSpan RoomHeld = TimeSpan.FromSeconds(15);

    private long? _roomFreedAt;

    public string Id { get; } = Guid.NewGuid().ToString("N");

    /// <summary>Whether the store has taken a claim of this leadership.</summary>
    public bool HasHeld { get; private set; }

    /// <summary>Why the ledger could not be read, until it has been.</summary>
    public Exception? ReadFault { get; private set; }

    /// <summary>Why the last write failed, until the store has taken a claim again.</summary>
    public Exception? WriteFault { get; private set; }

    public bool IsMakingRoom => _roomFreedAt is { } at && Stopwatch.GetElapsedTime(at) < RoomHeld;

    public void Begin()
    {
        HasHeld = true;
        NoteWrite(null);
    }

    public void NoteRead(Exception? fault)
    {
        ReadFault = fault;
        NodeMetrics.StoreFault.Record((ReadFault ?? WriteFault) is null ? 0 : 1);
    }

    public void NoteWrite(Exception? fault)
    {
        WriteFault = fault;
        NoteRead(ReadFault);
    }

    public void BeginMakingRoom() => _roomFreedAt = Stopwatch.GetTimestamp();

    public void EndMakingRoom() => _roomFreedAt = null;

    public void End(string reason) => stop(reason);
}
