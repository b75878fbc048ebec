using SatSched.Core;

namespace SatSched.Formats.Output;

/// <summary>The schedules for which an upper bound holds.</summary>
internal enum BoundScope
{
    EverySchedule,

    /// <summary>Those whose aims are among the search's. A swath or a scan allows others.</summary>
    OfferedStares,
}

internal static class BoundScopes
{
    public static BoundScope Of(Instance instance) =>
        instance.Satellites.Any(satellite => satellite.ReachesBeyondAim)
            ? BoundScope.OfferedStares
            : BoundScope.EverySchedule;
}
