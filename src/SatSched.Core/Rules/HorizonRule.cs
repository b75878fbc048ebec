using SatSched.Core.Flying;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>Observations lie within the horizon, where the instance has one.</summary>
internal sealed class HorizonRule() : ObservationRule(Rule.Horizon)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation) =>
        (timeline.Trajectory?.EndS ?? flown.Instance.Terms.HorizonS) is { } endS
        && !(AtMost(0, observation.StartS) && AtMost(observation.EndS, endS))
            ? (FormattableString)$"is not within the horizon, from 0 to {endS} s"
            : null;
}
