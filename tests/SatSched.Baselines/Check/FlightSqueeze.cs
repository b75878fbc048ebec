namespace SatSched.Baselines.Check;

/// <summary>The rule that a case of <see cref="FlightCases"/> is built to make bind.</summary>
internal enum FlightSqueeze
{
    Acceleration,

    /// <summary>The satellite turns more slowly than the line of sight to a target drifts.</summary>
    SlowTurns,

    /// <summary>Many targets share a few places, and there is too little time for a stare at each place.</summary>
    SharedPlaces,
    TargetTimes,

    /// <summary>Storage or a count in each orbit, with windows across an ascending node.</summary>
    OrbitLimits,
    TotalStorage,
    MaxObservations,
    MinOn,
    LookBand,
    Battery,

    /// <summary>A small battery that refills quickly, over two passes with a shadow between them.</summary>
    BatteryOverOrbits,

    /// <summary>The battery, beside the other limits.</summary>
    BatteryAndLimits,
}
