using SatSched.Core.Areas;

namespace SatSched.Core;

/// <summary>A point to capture, or an area that earns the share of it that is covered.</summary>
public sealed record Target
{
    private const double DefaultDurationS = 5;

    /// <summary>Unique among the targets.</summary>
    public required string Id { get; init; }

    /// <summary>What capturing it earns, before cloud, age and angle take their share.</summary>
    public double Priority { get; init; } = 1;

    /// <summary>For people.</summary>
    public string? Name { get; init; }

    /// <summary>Geodetic, and positive to the north.</summary>
    public double? LatDeg { get; init; }

    /// <summary>Positive to the east.</summary>
    public double? LonDeg { get; init; }

    /// <summary>How long the sensor must be on for it: 5 s unless set. For a strip, its windows say so.</summary>
    public double? DurationS { get; init; }

    /// <summary>How far off-centre it may be imaged. Shapes its windows; the search reads only those.</summary>
    public double? RollToleranceDeg { get; init; }

    /// <summary>No window starts before this.</summary>
    public DateTimeOffset? Earliest { get; init; }

    /// <summary>No window ends after this.</summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>The sensor that a satellite must have, in any case of letters. Null accepts all.</summary>
    public string? Sensor { get; init; }

    /// <summary>Its worth halves in this many hours from its earliest time, or else the horizon's start.</summary>
    public double? HalfLifeH { get; init; }

    /// <summary>The share of its worth that each degree off nadir takes.</summary>
    public double LossPerDeg { get; init; }

    /// <summary>It is not captured at a wider angle.</summary>
    public double? MaxOffNadirDeg { get; init; }

    /// <summary>It is not captured under more cloud.</summary>
    public double? MaxCloudPercent { get; init; }

    /// <summary>It can be earned once in each period of so many hours of its age. Null earns it once.</summary>
    public double? RepeatH { get; init; }

    /// <summary>As many of these as possible are captured, before any profit counts.</summary>
    public bool Required { get; init; }

    /// <summary>Whether it is an area, which has a shape in place of a latitude, a longitude and a duration.</summary>
    public bool IsArea => Region is not null;

    /// <summary>Set for an area.</summary>
    internal Region? Region { get; init; }

    /// <summary>Why it has no window, if it has none.</summary>
    internal Reason NoWindow { get; init; }

    /// <summary>Whether there is any reason to capture it.</summary>
    internal bool Counts => Priority > 0 || Required;

    internal double NeededS => DurationS ?? DefaultDurationS;

    internal bool Accepts(Satellite satellite) =>
        Sensor is null || Sensor.Equals(satellite.Sensor, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a stretch of seconds after an epoch lies within its times.</summary>
    internal bool IsWanted(DateTimeOffset epoch, double startS, double endS) =>
        (Earliest is not { } earliest || (earliest - epoch).TotalSeconds <= startS + Verifier.Tolerance)
        && (Deadline is not { } deadline || endS <= (deadline - epoch).TotalSeconds + Verifier.Tolerance);
}
