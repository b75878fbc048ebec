using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using static System.FormattableString;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>A point that an agile observation lists lies in its swath, and gets the time and light it needs.</summary>
internal sealed class AimCaptureRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) =>
        from timeline in flown.Timelines
        where timeline.Satellite.IsAgile
        from observation in timeline.Observations
        where observation is { Aim: not null, Frozen: false }
        from target in flown.TargetsOf(observation)
        where !target.IsArea
        let cause = Fault(flown.Instance, timeline, observation, target)
        where cause is not null
        select Violation.At(observation, Rule.Capture, $"does not capture target '{target.Id}': {cause}");

    /// <summary>Why an agile observation does not capture a point, or null.</summary>
    public static string? Fault(Instance instance, Timeline timeline, Observation observation, Target target)
    {
        if (target is not { LatDeg: { } latDeg, LonDeg: { } lonDeg })
        {
            return "it has no coordinates";
        }

        var (satellite, up) = (timeline.Satellite, Site.At(latDeg, lonDeg).Up);
        double awayKm = GroundPath.Of(observation.Aim!).KmTo(up);
        double sunDeg = 90 - double.RadiansToDegrees(timeline.Trajectory!.SunAt(observation.StartS).AngleTo(up));
        return !(awayKm <= (satellite.SwathKm / 2) + GroundToleranceKm)
                ? Invariant($"it is {awayKm:0.###} km from the aim, and swathKm is {satellite.SwathKm}")
            : !AtMost(target.NeededS, observation.EndS - observation.StartS) ? Invariant($"it needs {target.NeededS} s")
            : !target.IsWanted(instance.Epoch, observation.StartS, observation.EndS) ? "this is outside its times"
            : !target.Accepts(satellite) ? $"it needs the sensor '{target.Sensor}'"
            : sunDeg < satellite.MinSunElevationDeg - AngleToleranceDeg
                ? Invariant($"the Sun is at {sunDeg:0.###} degrees, below {satellite.MinSunElevationDeg}")
            : null;
    }
}
