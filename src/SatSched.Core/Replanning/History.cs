using System.Collections.Immutable;
using SatSched.Core.Geometry;

namespace SatSched.Core.Replanning;

/// <summary>All that a plan needs of those before its start. Times count from that start.</summary>
/// <param name="FirstStartS">That of the first plan, from which ages count. It is negative.</param>
internal sealed record History(double FirstStartS)
{
    public ImmutableArray<Handover> Satellites { get; init; } = [];

    /// <summary>Those that may still hold a satellite or an antenna. They are marked as frozen.</summary>
    public ImmutableArray<Contact> Contacts { get; init; } = [];

    /// <summary>In periods that have not ended.</summary>
    public ImmutableArray<DonePoint> Points { get; init; } = [];

    /// <summary>In periods that have not ended.</summary>
    public ImmutableArray<DoneGround> Areas { get; init; } = [];
}

/// <summary>A point that an earlier plan has captured.</summary>
/// <param name="Period">Of its age; 0 without <c>repeatH</c>.</param>
internal sealed record DonePoint(string Id, int Period);

/// <summary>How the earlier plans leave one satellite.</summary>
/// <param name="Id">The satellite's.</param>
/// <param name="BatteryWh">At the start; null without a battery.</param>
/// <param name="Stored">On the recorder at the start.</param>
internal sealed record Handover(string Id, double? BatteryWh, double Stored)
{
    /// <summary>The end of its last observation, which may be after the start. Null if it has made none.</summary>
    public double? LastEndS { get; init; }

    /// <summary>That of its last strip.</summary>
    public double RollDeg { get; init; }

    /// <summary>An agile satellite's last line of sight, as a unit vector in inertial axes.</summary>
    public Vector? Sight { get; init; }

    /// <summary>What they have used of the orbits that have not ended.</summary>
    public ImmutableArray<OrbitUse> Orbits { get; init; } = [];
}
