using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>An agile observation belongs to the orbit in which it starts.</summary>
internal sealed class OrbitRule() : ObservationRule(Rule.Orbit)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation) =>
        timeline.Satellite.IsAgile
        && timeline.Trajectory!.OrbitAt(observation.StartS) is var orbit
        && orbit != observation.Orbit
            ? (FormattableString)$"starts in orbit {orbit}, not {observation.Orbit}"
            : null;
}
