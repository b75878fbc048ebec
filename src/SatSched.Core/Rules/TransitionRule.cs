using SatSched.Core.Flying;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>There is time to turn and settle before each new observation, except a very first strip.</summary>
internal sealed class TransitionRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) => flown.Timelines.SelectMany(Check);

    private static IEnumerable<Violation> Check(Timeline timeline)
    {
        var slew = Slew.Of(timeline.Satellite);
        double forgivenDeg = timeline.Satellite.IsAgile ? AngleToleranceDeg : 0;
        double? freeS = timeline.FirstTurnS;
        string since = freeS > 0 ? "the earlier plan's last observation" : "the horizon begins";
        foreach (var (_, observation, turnDeg, turnS) in timeline.Entries)
        {
            if (!observation.Frozen && observation.StartS - freeS is { } gapS
                && !AtMost(slew.SecondsFor(Math.Max(0, turnDeg - forgivenDeg)), gapS))
            {
                yield return Violation.At(
                    observation,
                    Rule.Transition,
                    $"starts {gapS:0.######} s after {since}, and needs {turnS:0.######} s");
            }

            (freeS, since) = (observation.EndS, "the observation before");
        }
    }
}
