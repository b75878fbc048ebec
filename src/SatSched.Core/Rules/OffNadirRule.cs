using SatSched.Core.Flying;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>An aim stays within the agile satellite's cone throughout.</summary>
internal sealed class OffNadirRule() : ObservationRule(Rule.OffNadir)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation) =>
        timeline.Satellite is { IsAgile: true, MaxOffNadirDeg: var mostDeg }
        && observation is { Aim: { } aim, StartS: var startS, EndS: var endS }
        && Attitude.WidestDeg(timeline.Trajectory!, aim, startS, endS) is var widestDeg
        && !(widestDeg <= mostDeg + AngleToleranceDeg)
            ? (FormattableString)$"looks {widestDeg:0.####} degrees off nadir, and maxOffNadirDeg is {mostDeg}"
            : null;
}
