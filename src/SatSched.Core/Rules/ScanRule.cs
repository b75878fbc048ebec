using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>An aim moves over the ground no faster than the satellite can scan.</summary>
internal sealed class ScanRule() : ObservationRule(Rule.Scan)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation) =>
        timeline.Satellite is { IsAgile: true, ScanKmPerS: var fastest }
        && observation.Aim is { } aim
        && GroundPath.Of(aim).LengthKm is var km
        && !(km <= (fastest * Math.Max(0, observation.EndS - observation.StartS)) + GroundToleranceKm)
            ? (FormattableString)$"moves its aim by {km:0.###} km, and scanKmPerS is {fastest}"
            : null;
}
