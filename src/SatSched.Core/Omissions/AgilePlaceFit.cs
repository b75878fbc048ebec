using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Core.Omissions;

/// <summary>Tries a place as the shortest stare whose swath holds it, every few seconds while it is in view.</summary>
internal sealed class AgilePlaceFit(Instance instance, Timeline timeline, RemainingLimits limits) : IPlaceFit
{
    private const double ApartS = 4;

    private readonly Satellite _satellite = timeline.Satellite;
    private readonly Slew _slew = Slew.Of(timeline.Satellite);
    private readonly ViewCone _cone = new(timeline.Satellite);
    private readonly BatteryMargin? _battery = BatteryMargin.Of(timeline);
    private readonly Downtime _downtime = new(instance, timeline);
    private readonly double _stepS = instance.Terms.AgileStepS;
    private readonly double _apartS = OnSteps(ApartS, instance.Terms.AgileStepS);
    private readonly double _onS = OnSteps(timeline.Satellite.MinOnS, instance.Terms.AgileStepS);

    public Reason ReasonFor(Target area, in AreaTerms terms, in Vector up, in Passing passing, CloudSeries? clouds)
    {
        var trajectory = timeline.Trajectory!;
        var site = AimFor(up, trajectory.At(passing.TimeS).Position.Unit);
        double middleS = _stepS * Math.Round((passing.TimeS - (_onS / 2)) / _stepS);
        var (reason, obstacle) = (Reason.NeverInView, default(Obstacle?));
        foreach (int way in (ReadOnlySpan<int>)[1, -1])
        {
            for (double startS = way > 0 ? middleS : middleS - _apartS; IsInView(site, startS); startS += way * _apartS)
            {
                if (!terms.Holds(startS, startS + _onS))
                {
                    reason = reason == Reason.NeverInView ? Reason.OutsideItsTimes : reason;
                }
                else if (passing.SunSine < terms.LeastSunSine)
                {
                    return Reason.OnlyInDarkness;
                }
                else if ((obstacle = ObstacleTo(area, site, startS, clouds).Or(obstacle)) is { IsNone: true })
                {
                    return Reason.WouldFit;
                }
            }
        }

        return obstacle?.Reason ?? reason;
    }

    private static double OnSteps(double seconds, double stepS) =>
        stepS * Math.Max(1, PlanTerms.StepsCovering(seconds, stepS));

    /// <summary>As near to the ground track as the swath allows, where it is in view longest.</summary>
    private Site AimFor(Vector up, Vector below)
    {
        var path = new GroundPath(up, below);
        return Site.Under(path.At(Math.Min(1, _satellite.SwathKm / 2 / path.LengthKm)));
    }

    private bool IsInView(in Site site, double startS) => startS >= 0 && startS + _onS <= timeline.Trajectory!.EndS
        && _cone.Margin(timeline.Trajectory.At(startS).Position, site) >= 0
        && _cone.Margin(timeline.Trajectory.At(startS + _onS).Position, site) >= 0;

    private Obstacle ObstacleTo(Target area, in Site site, double startS, CloudSeries? clouds)
    {
        var (trajectory, endS) = (timeline.Trajectory!, startS + _onS);
        double angleDeg = area is { LossPerDeg: 0, MaxOffNadirDeg: null } ? 0
            : Math.Max(trajectory.At(startS).OffNadirDegTo(site), trajectory.At(endS).OffNadirDegTo(site));
        return Obstacle.IfSpoilt(area, Conditions.Of(startS, angleDeg, clouds))
            ?? _downtime.ObstacleTo(startS, endS)
            ?? ObstacleToFlying(site, startS);
    }

    private Obstacle ObstacleToFlying(in Site site, double startS)
    {
        int next = timeline.FirstAfter(startS);
        var (before, after) = (timeline.At(next - 1), timeline.At(next));
        double beforeS = startS - (before?.EndS ?? timeline.FirstTurnS ?? 0);
        double afterS = after?.StartS - (startS + _onS) ?? double.MaxValue;
        if (Math.Min(beforeS, afterS) < _slew.SettleS)
        {
            return new(Reason.Observation);
        }

        int orbit = timeline.Trajectory!.OrbitAt(startS);
        var stare = new Observation(_satellite.Id, orbit, startS, startS + _onS, 0, [])
        {
            Aim = Aim.Stare(double.RadiansToDegrees(site.Up.Latitude), double.RadiansToDegrees(site.Up.Longitude)),
        };
        double turnS = _slew.SecondsFor(timeline.TurnDeg(before, stare));
        double nextTurnS = turnS > beforeS || after is null ? 0 : _slew.SecondsFor(timeline.TurnDeg(stare, after));
        return turnS > beforeS || nextTurnS > afterS
            ? new(Reason.Observation)
            : Obstacle.IfOver(Reason.OnTime, _satellite.MaxOnS, 0, _onS)
                ?? limits.ObstacleToInserting(orbit, startS, stare.EndS)
                ?? _battery?.ObstacleToInserting(next, startS, stare.EndS, turnS, nextTurnS)
                ?? Obstacle.None;
    }
}
