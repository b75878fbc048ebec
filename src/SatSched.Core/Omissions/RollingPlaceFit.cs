using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Core.Omissions;

/// <summary>Tries a place as a short window around its instant abeam.</summary>
internal sealed class RollingPlaceFit(Instance instance, Timeline timeline, RemainingLimits limits) : IPlaceFit
{
    /// <summary>Without a time step, a strip could be ever so short, and some would always fit.</summary>
    private const double LeastOnS = 1;

    private readonly StripFit _fit = new(instance, timeline, limits);
    private readonly RollBand[] _bands = RollBand.Of(timeline.Satellite);
    private readonly double _halfS =
        instance.Terms.TimeStepS is null ? Math.Min(LeastOnS, timeline.Satellite.MaxOnS) / 2 : 0;

    public Reason ReasonFor(Target area, in AreaTerms terms, in Vector up, in Passing passing, CloudSeries? clouds)
    {
        var (timeS, rollDeg, sunSine) = passing;
        double reachDeg = Math.Min(timeline.Satellite.FovDeg / 2, area.RollToleranceDeg ?? 90);
        if (!Array.Exists(_bands, band => band.LowDeg - reachDeg <= rollDeg && rollDeg <= band.HighDeg + reachDeg))
        {
            return Reason.NeverInView;
        }

        var trajectory = timeline.Trajectory!;
        var (startS, endS) = (Math.Max(0, timeS - _halfS), Math.Min(trajectory.EndS, timeS + _halfS));
        var window =
            new Window(0, 0, trajectory.OrbitAt(timeS), startS, endS, rollDeg, rollDeg - reachDeg, rollDeg + reachDeg);
        return !terms.Holds(timeS, timeS) ? Reason.OutsideItsTimes
            : sunSine < terms.LeastSunSine ? Reason.OnlyInDarkness
            : Obstacle.IfSpoilt(area, Conditions.Of(timeS, Math.Abs(rollDeg), clouds)) is { } spoilt ? spoilt.Reason
            : _fit.ObstacleToFlying(window).Reason is not Reason.RollRange and var reason ? reason
            : Reason.NeverInView;
    }
}
