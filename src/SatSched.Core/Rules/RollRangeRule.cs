using SatSched.Core.Flying;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>A strip's roll lies within the satellite's look band, on a side to which it may look.</summary>
internal sealed class RollRangeRule() : ObservationRule(Rule.RollRange)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation)
    {
        var (satellite, rollDeg) = (timeline.Satellite, observation.RollDeg);
        int side = satellite.LookSide switch { LookSide.Left => -1, LookSide.Right => 1, _ => 0 };
        return satellite switch
        {
            { IsAgile: true } => null,
            _ when !AtMost(Math.Abs(rollDeg), satellite.MaxRollDeg) =>
                $"roll {rollDeg} is beyond {satellite.MaxRollDeg} degrees",
            _ when !AtMost(satellite.MinLookDeg, Math.Abs(rollDeg)) =>
                $"roll {rollDeg} is nearer nadir than {satellite.MinLookDeg} degrees",
            _ when !AtMost(0, side * rollDeg) => $"roll {rollDeg} does not look {satellite.LookSide.Word()}",
            _ => null,
        };
    }
}
