namespace SatSched.Cluster.Jobs;

/// <summary>One node's time as the active coordinator. It outlasts the registry's restarts.</summary>
/// <param name="superseded">Stops the node, for this reason.</param>
internal sealed class Leadership(Action<string> superseded)
{
    private bool _hasHeld;

    public string Id { get; } = Guid.NewGuid().ToString("N");

    /// <summary>Why the last write failed, until the store has taken a claim again.</summary>
    public Exception? WriteFault { get; set; }

    public void Begin() => (_hasHeld, WriteFault) = (true, null);

    /// <summary>One that has lost the store never takes it back, or two clusters would fight over it.</summary>
    /// <param name="holder">Who made the journal's last claim.</param>
    public bool MayClaimFrom(string? holder)
    {
        bool isSuperseded = _hasHeld && holder is not null && holder != Id;
        if (isSuperseded)
        {
            superseded("another coordinator has taken over this node's database");
        }

        return !isSuperseded;
    }
}
