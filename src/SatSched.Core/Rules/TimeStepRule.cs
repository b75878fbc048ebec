using SatSched.Core.Flying;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>Observations start and end on the time step.</summary>
internal sealed class TimeStepRule() : ObservationRule(Rule.TimeStep)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation) =>
        flown.Instance.Terms.StepOf(timeline.Satellite) is { } stepS
        && !(IsOnStep(observation.StartS, stepS) && IsOnStep(observation.EndS, stepS))
            ? (FormattableString)$"does not start and end on multiples of {stepS} s"
            : null;

    /// <summary>Only rounding is forgiven, so that no tolerance adds up along a timeline.</summary>
    private static bool IsOnStep(double timeS, double stepS) =>
        Math.Abs(timeS - (stepS * Math.Round(timeS / stepS))) <= Tolerance / 10;
}
