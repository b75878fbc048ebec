namespace SatSched.Core;

/// <summary>A ground station, to which satellites send their data.</summary>
internal sealed record Station
{
    /// <summary>Unique among the stations.</summary>
    public required string Id { get; init; }

    /// <summary>Geodetic, and positive to the north.</summary>
    public required double LatDeg { get; init; }

    /// <summary>Positive to the east.</summary>
    public required double LonDeg { get; init; }

    /// <summary>A satellite is at least this high above its horizon throughout a contact.</summary>
    public double MinElevationDeg { get; init; } = 5;

    /// <summary>How many contacts it can hold at once.</summary>
    public int Antennas { get; init; } = 1;

    /// <summary>For how long before its start a contact holds an antenna.</summary>
    public double SetupS { get; init; }
}
