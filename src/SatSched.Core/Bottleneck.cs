namespace SatSched.Core;

/// <summary>What there could be a little more of: a tenth more, unless it says otherwise.</summary>
internal enum BottleneckKind
{
    /// <summary>The recorder's capacity.</summary>
    Storage,
    StoragePerOrbit,
    EnergyPerOrbit,

    /// <summary>One more in each orbit.</summary>
    ObservationsPerOrbit,

    /// <summary>The battery's capacity, and its level at the start with it.</summary>
    Battery,

    /// <summary>The charging power.</summary>
    Charge,

    /// <summary>The downlink rate.</summary>
    Downlink,

    /// <summary>One more antenna at a station.</summary>
    Antennas,

    /// <summary>The fleet's limit on observations.</summary>
    MaxObservations,
}

/// <summary>A limit that holds the plan back.</summary>
/// <param name="Id">That of the satellite or the station. Null for a limit of the fleet.</param>
/// <param name="Gain">An estimate, from the search's prices, of what a little more of it would earn.</param>
internal sealed record Bottleneck(BottleneckKind Kind, string? Id, double Gain)
{
    /// <summary>By this share a limit is taken to grow, unless it grows by one.</summary>
    public const double Growth = 0.1;
}
