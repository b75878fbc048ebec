namespace SatSched.Baselines.Check;

/// <summary>The rule that a case of <see cref="OperationsCases"/> is built to make bind.</summary>
internal enum OperationsSqueeze
{
    Recorder,

    /// <summary>One antenna, with a set-up, for all the satellites.</summary>
    Antenna,
    ContactGap,

    /// <summary>Of satellites and of stations.</summary>
    Outages,

    /// <summary>Contacts draw on a small battery.</summary>
    DownlinkPower,

    /// <summary>Targets limit their angle and their cloud.</summary>
    CaptureLimits,

    /// <summary>The recorder, beside all the others.</summary>
    Everything,
}
