using SatSched.Core;

namespace SatSched.Formats.Output;

/// <summary>The schedules for which an upper bound holds.</summary>
internal enum BoundScope
{
    EverySchedule,

    /// <summary>Those whose aims are among the search's. A swath or a scan allows others.</summary>
    OfferedStares,

    /// <summary>Every schedule, with each area counted by the cells that stand in for its surface.</summary>
    Cells,

    /// <summary>Those whose scans and stares are among the search's, with each area counted by its cells.</summary>
    CellsAndOfferedScans,
}

internal static class BoundScopes
{
    public static BoundScope Of(Instance instance) =>
        (instance.Areas.IsEmpty, instance.Satellites.Any(satellite => satellite.ReachesBeyondAim)) switch
        {
            (true, false) => BoundScope.EverySchedule,
            (true, true) => BoundScope.OfferedStares,
            (false, false) => BoundScope.Cells,
            (false, true) => BoundScope.CellsAndOfferedScans,
        };
}
