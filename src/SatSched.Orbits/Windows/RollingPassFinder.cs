using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Orbits.Windows;

/// <summary>Decides which targets a rolling satellite can image as it passes them.</summary>
internal sealed class RollingPassFinder(
    Satellite satellite,
    OrbitPath path,
    ImmutableArray<Target> targets,
    TargetGrid grid,
    Horizon horizon) : IPassFinder
{
    private readonly RollBand[] _bands = RollBand.Of(satellite);
    private readonly double _startDays = Earth.DaysSinceJ2000(horizon.Start);
    private readonly double _endS = Math.Min(horizon.LengthS, path.EndS);
    private readonly double _leastSunDeg = satellite.MinSunElevationDeg ?? horizon.MinSunElevationDeg;
    private readonly double _leastSunSine =
        double.SinPi((satellite.MinSunElevationDeg ?? horizon.MinSunElevationDeg) / 180);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Arc arc, List<Pass> passes)
    {
        var middle = arc.At(0.5).Position;
        double reach = Reach.Of(
            arc.First, middle, arc.Last, satellite.MaxRollDeg + (satellite.FovDeg / 2) + Pass.Resolution);
        var sunFirst = Sun.EarthFixed(_startDays + (arc.StartS / Earth.DayS));
        if (middle.AngleTo(sunFirst) - reach - Reach.MarginRadians > double.DegreesToRadians(90 - _leastSunDeg))
        {
            return;
        }

        var sunShift = Sun.EarthFixed(_startDays + (arc.EndS / Earth.DayS)) - sunFirst;
        foreach (var run in grid.Near(middle, reach))
        {
            foreach (ref readonly var entry in run.Span)
            {
                if (!arc.Passes(entry.Site.Position))
                {
                    continue;
                }

                var (share, motion) = arc.Abeam(entry.Site.Position);
                if (IsLit(entry.Site, sunFirst + (share * sunShift))
                    && PassOf(entry, motion, arc.StartS + (share * arc.Seconds), arc.Known) is { } pass)
                {
                    passes.Add(pass);
                }
            }
        }
    }

    private bool IsLit(in Site site, Vector sun) => Math.Max(-1, site.Up.Dot(sun)) >= _leastSunSine;

    private Pass? PassOf(in TargetGrid.Entry entry, Motion motion, double abeamS, Interval known)
    {
        if ((motion.Position - entry.Site.Position).Dot(entry.Site.Up) <= 0)
        {
            return null;
        }

        // The rounded figures are the ones tested, so that every window that is written can be used.
        var target = targets[entry.Target];
        double rollDeg = Pass.Rounded(motion.RollDegTo(entry.Site.Position));
        double slackDeg = Math.Min(satellite.FovDeg / 2, target.RollToleranceDeg ?? double.PositiveInfinity);
        double durationS = target.NeededS, startS = Pass.Rounded(abeamS - (durationS / 2));
        return IsReached(rollDeg, slackDeg)
            && startS >= Math.Max(0, known.StartS) && Pass.Sum(startS, durationS) <= Math.Min(_endS, known.EndS)
            && target.Accepts(satellite) && target.IsWanted(horizon.Start, startS, startS + durationS)
                ? new Pass(entry.Target, path.OrbitAt(abeamS), startS, rollDeg)
                : null;
    }

    private bool IsReached(double rollDeg, double slackDeg)
    {
        foreach (var (lowDeg, highDeg) in _bands)
        {
            if (Pass.Sum(lowDeg, -slackDeg) <= rollDeg && rollDeg <= Pass.Sum(highDeg, slackDeg))
            {
                return true;
            }
        }

        return false;
    }
}
