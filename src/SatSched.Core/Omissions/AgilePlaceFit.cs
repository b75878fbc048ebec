using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;

namespace SatSched.Core.Omissions;

/// <summary>Tries a place as the shortest stare whose swath holds it, every few seconds while it is in view.</summary>
internal sealed class AgilePlaceFit(Timeline timeline, RemainingLimits limits, PlanTerms plan) : IPlaceFit
{
    private const double ApartS = 4;

    private readonly Satellite _satellite = timeline.Satellite;
    private readonly Slew _slew = Slew.Of(timeline.Satellite);
    private readonly ViewCone _cone = new(timeline.Satellite);
    private readonly BatteryMargin? _battery = BatteryMargin.Of(timeline);
    private readonly double _apartS = plan.AgileStepS * PlanTerms.StepsCovering(ApartS, plan.AgileStepS);
    private readonly double _onS =
        plan.AgileStepS * Math.Max(1, PlanTerms.StepsCovering(timeline.Satellite.MinOnS, plan.AgileStepS));

    public Reason ReasonFor(Target area, in AreaTerms terms, in Vector up, in Passing passing)
    {
        var trajectory = timeline.Trajectory!;
        var site = AimFor(up, trajectory.At(passing.TimeS).Position.Unit);
        double middleS = plan.AgileStepS * Math.Round((passing.TimeS - (_onS / 2)) / plan.AgileStepS);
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
                else if ((obstacle = ObstacleTo(site, startS).Or(obstacle)) is { IsNone: true })
                {
                    return Reason.WouldFit;
                }
            }
        }

        return obstacle?.Reason ?? reason;
    }

    /// <summary>As near to the ground track as the swath allows, where it is in view longest.</summary>
    private Site AimFor(Vector up, Vector below)
    {
        var path = new GroundPath(up, below);
        return Site.Under(path.At(Math.Min(1, _satellite.SwathKm / 2 / path.LengthKm)));
    }

    private bool IsInView(in Site site, double startS) => startS >= 0 && startS + _onS <= timeline.Trajectory!.EndS
        && _cone.Margin(timeline.Trajectory.At(startS).Position, site) >= 0
        && _cone.Margin(timeline.Trajectory.At(startS + _onS).Position, site) >= 0;

    private Obstacle ObstacleTo(in Site site, double startS)
    {
        int next = timeline.FirstAfter(startS);
        var (before, after) = (timeline.At(next - 1), timeline.At(next));
        double beforeS = startS - (before?.EndS ?? 0), afterS = after?.StartS - (startS + _onS) ?? double.MaxValue;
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
                ?? limits.ObstacleTo(orbit, _onS, 0, 1)
                ?? _battery?.ObstacleToInserting(next, startS, stare.EndS, turnS, nextTurnS)
                ?? Obstacle.None;
    }
}
