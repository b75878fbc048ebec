using SatSched.Core.Flying;
using SatSched.Core.Worth;

namespace SatSched.Core.Rules;

/// <summary>No point is captured at a wider angle, or under more cloud, than it allows.</summary>
internal sealed class CaptureLimitRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) =>
        flown.Instance.WorthVaries ? flown.Captures.SelectMany(capture => Check(flown, capture)) : [];

    private static IEnumerable<Violation> Check(FlownSchedule flown, Capture capture)
    {
        var (target, terms) = (flown.Instance.Targets[capture.Target], flown.Instance.WorthTermsOf(capture.Target));
        var (observation, (_, angleDeg, percent)) =
            (flown.Schedule.Observations[capture.Observation], capture.Conditions);
        if (!terms.AllowsAngle(angleDeg))
        {
            yield return Violation.At(
                observation,
                Rule.Angle,
                $"sees target '{target.Id}' at {angleDeg:0.####} degrees; maxOffNadirDeg is {target.MaxOffNadirDeg}");
        }

        if (!terms.AllowsCloud(percent))
        {
            yield return Violation.At(
                observation,
                Rule.Cloud,
                $"has {percent:0.####}% cloud over target '{target.Id}'; maxCloudPercent is {target.MaxCloudPercent}");
        }
    }
}
