namespace SatSched.Core.Replanning;

internal enum ChangeKind
{
    Added,
    Dropped,

    /// <summary>To another satellite or orbit, or taken again there after an image that was of no use.</summary>
    Moved,

    /// <summary>It keeps its satellite and orbit, with other times or another pointing.</summary>
    Adjusted,
}

/// <summary>Why a capture of the previous plan could not stay, whatever the search did.</summary>
internal enum ChangeCause
{
    /// <summary>The target is no longer among the targets.</summary>
    Withdrawn,
    Failed,
    Lost,
    SatelliteGone,
    Outage,
}

/// <summary>How a schedule differs from the previous plan for one point in one period, or for one area.</summary>
/// <param name="Id">The target's.</param>
/// <param name="Target">Null if it is withdrawn.</param>
/// <param name="WorthBefore">What the previous plan would earn from it, by the instance's terms.</param>
internal sealed record Change(ChangeKind Kind, string Id, Target? Target, double WorthBefore, double Worth)
{
    /// <summary>The previous plan's observation. Null for what is added, and for an area.</summary>
    public Observation? Before { get; init; }

    /// <summary>The place in the schedule of its observation. Null for what is dropped, and for an area.</summary>
    public int? Observation { get; init; }

    public ChangeCause? Cause { get; init; }

    public double Gain => Worth - WorthBefore;
}
