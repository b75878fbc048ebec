using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>
/// An agile observation belongs to the orbit in which it starts. A strip of areas alone, whose orbit no window fixes,
/// belongs to one in which it is on.
/// </summary>
internal sealed class OrbitRule() : ObservationRule(Rule.Orbit)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation)
    {
        bool isAgile = timeline.Satellite.IsAgile;
        if (!isAgile && (observation.Targets.IsEmpty || !observation.Targets.All(flown.IsArea)))
        {
            return null;
        }

        int first = timeline.Trajectory!.OrbitAt(observation.StartS);
        int last = isAgile ? first : timeline.Trajectory.OrbitAt(observation.EndS);
        return observation.Orbit < first || observation.Orbit > last
            ? (FormattableString)$"starts in orbit {first}, not {observation.Orbit}"
            : null;
    }
}
