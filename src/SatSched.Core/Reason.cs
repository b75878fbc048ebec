namespace SatSched.Core;

/// <summary>Why a target is left out. Those up to <see cref="NoSensor"/> mean that it has no window.</summary>
internal enum Reason
{
    /// <summary>The instance does not say why.</summary>
    NoWindow,
    NeverInView,
    OnlyInDarkness,
    OutsideItsTimes,
    NoSensor,

    /// <summary>No roll within the satellite's look band captures the window.</summary>
    RollRange,

    /// <summary>The target needs longer than the satellite may stay on.</summary>
    OnTime,

    /// <summary>Observations overlap the window, or they or the horizon's start leave no time to turn.</summary>
    Observation,

    /// <summary>The recorder would overflow, then or later.</summary>
    Storage,
    StoragePerOrbit,
    EnergyPerOrbit,
    ObservationsPerOrbit,

    /// <summary>The battery would run flat, or end the horizon with too little.</summary>
    Battery,

    /// <summary>The fleet has made as many observations as the plan allows.</summary>
    MaxObservations,

    /// <summary>No observation that starts and ends on the time step captures the window.</summary>
    TimeStep,

    /// <summary>An agile window that the orbit does not bear out: the target is out of view, or in the dark.</summary>
    OffNadir,

    /// <summary>It is seen at a wider angle than it allows, or at one that takes all its worth.</summary>
    Angle,

    /// <summary>It lies under more cloud than it allows, or under full cloud.</summary>
    Cloud,

    /// <summary>The satellite has an outage.</summary>
    Outage,

    /// <summary>The satellite has a contact, and cannot image meanwhile.</summary>
    Contact,

    /// <summary>It comes before the freeze, or while what is frozen or history still holds the satellite.</summary>
    Frozen,

    /// <summary>An earlier plan has captured it, so it is no longer wanted.</summary>
    Done,

    /// <summary>It would fit, and add nothing to the profit.</summary>
    ZeroPriority,

    /// <summary>It would fit, and the search ended without adding it.</summary>
    WouldFit,
}
