namespace SatSched.Core;

/// <summary>What one satellite's sensor, attitude control and resources can do. A null limit is no limit.</summary>
public sealed record Satellite
{
    /// <summary>Unique among the satellites.</summary>
    public required string Id { get; init; }

    /// <summary>The sensor's whole field of view across the track.</summary>
    public required double FovDeg { get; init; }

    /// <summary>The furthest roll to either side.</summary>
    public required double MaxRollDeg { get; init; }

    /// <summary>How fast it rolls.</summary>
    public required double SlewRateDegPerS { get; init; }

    /// <summary>The pause between two observations, on top of the slew.</summary>
    public required double SettleS { get; init; }

    /// <summary>The longest single observation.</summary>
    public required double MaxOnS { get; init; }

    /// <summary>What a second of imaging takes, in any unit.</summary>
    public double StoragePerS { get; init; } = 1;

    /// <summary>What a second of imaging takes, in any unit.</summary>
    public double EnergyPerS { get; init; } = 1;

    /// <summary>What a degree of slew takes.</summary>
    public double EnergyPerDeg { get; init; }

    /// <summary>Storage over the whole horizon.</summary>
    public double? Storage { get; init; }

    /// <summary>Storage in each orbit.</summary>
    public double? StoragePerOrbit { get; init; }

    /// <summary>Energy in each orbit.</summary>
    public double? EnergyPerOrbit { get; init; }

    /// <summary>Switch-ons in each orbit.</summary>
    public int? MaxObservationsPerOrbit { get; init; }

    /// <summary>The kind of sensor, in the user's own word, such as "optical" or "radar".</summary>
    public string? Sensor { get; init; }

    /// <summary>Its own need of light, in place of the plan's. Shapes its windows.</summary>
    internal double? MinSunElevationDeg { get; init; }

    /// <summary>The orbit that gave its windows, from which its ground track can be drawn.</summary>
    internal ElementSet? Elements { get; init; }
}
