using SatSched.Core.Flying;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>An observation lasts from minOnS to maxOnS.</summary>
internal sealed class OnTimeRule() : ObservationRule(Rule.OnTime)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation)
    {
        var (satellite, onS) = (timeline.Satellite, observation.EndS - observation.StartS);
        return !(onS > 0 && AtMost(onS, satellite.MaxOnS))
                ? $"is on for {onS:0.######} s, not above 0 and at most {satellite.MaxOnS} s"
            : !AtMost(satellite.MinOnS, onS)
                ? (FormattableString)$"is on for {onS:0.######} s, and minOnS is {satellite.MinOnS}"
            : null;
    }
}
