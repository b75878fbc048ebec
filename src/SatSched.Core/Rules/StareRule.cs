using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>A stare at points alone lasts no longer than they need, rounded up to the time step.</summary>
internal sealed class StareRule() : ObservationRule(Rule.Stare)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation)
    {
        if (!timeline.Satellite.IsAgile || observation.Aim is not { } aim
            || GroundPath.Of(aim).LengthKm >= GroundPath.LeastScanKm || observation.Targets.Any(flown.IsArea))
        {
            return null;
        }

        var terms = flown.Instance.Terms;
        double? neededS = terms.AgileStepS
            * flown.TargetsOf(observation).Max(int? (target) => terms.StareSteps(timeline.Satellite, target));
        return observation.EndS - observation.StartS > neededS + Tolerance
            ? (FormattableString)$"stares for longer than the {neededS:0.######} s that its targets need"
            : null;
    }
}
