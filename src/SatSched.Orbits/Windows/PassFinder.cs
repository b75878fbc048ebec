using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Orbits.Windows;

/// <summary>Decides which targets one satellite can image as it passes them.</summary>
internal sealed class PassFinder(
    Satellite satellite,
    Ephemeris ephemeris,
    ImmutableArray<Target> targets,
    TargetGrid grid,
    Horizon horizon)
{
    /// <summary>Covers rounding, and the 0.2 degrees between the geodetic and the geocentric vertical.</summary>
    private const double MarginRadians = 0.5 * Math.PI / 180;

    private readonly double _startDays = Earth.DaysSinceJ2000(horizon.Start);
    private readonly double _endS = Math.Min(horizon.LengthS, ephemeris.EndS);
    private readonly double _leastSunDeg = satellite.MinSunElevationDeg ?? horizon.MinSunElevationDeg;
    private readonly double _leastSunSine =
        double.SinPi((satellite.MinSunElevationDeg ?? horizon.MinSunElevationDeg) / 180);

    /// <summary>Adds the passes whose abeam instant falls in the arc, in no particular order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Arc arc, List<Pass> passes)
    {
        var middle = arc.At(0.5).Position;
        double reach = Reach(arc, middle);
        var sunFirst = Sun.EarthFixed(_startDays + (arc.StartS / Earth.DayS));
        if (middle.AngleTo(sunFirst) - reach - MarginRadians > double.DegreesToRadians(90 - _leastSunDeg))
        {
            return;
        }

        var sunShift = Sun.EarthFixed(_startDays + ((arc.StartS + Arc.LengthS) / Earth.DayS)) - sunFirst;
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
                    && PassOf(entry, motion, arc.StartS + (share * Arc.LengthS)) is { } pass)
                {
                    passes.Add(pass);
                }
            }
        }
    }

    private bool IsLit(in Site site, Vector sun) => Math.Max(-1, site.Up.Dot(sun)) >= _leastSunSine;

    private Pass? PassOf(in TargetGrid.Entry entry, Motion motion, double abeamS)
    {
        if ((motion.Position - entry.Site.Position).Dot(entry.Site.Up) <= 0)
        {
            return null;
        }

        // The rounded figures are the ones tested, so that every window that is written can be used.
        var target = targets[entry.Target];
        double rollDeg = Pass.Rounded(motion.RollDegTo(entry.Site.Position));
        double slackDeg = Math.Min(satellite.FovDeg / 2, target.RollToleranceDeg ?? double.PositiveInfinity);
        double durationS = Pass.DurationOf(target), startS = Pass.Rounded(abeamS - (durationS / 2));
        return Math.Abs(rollDeg) <= Pass.Sum(satellite.MaxRollDeg, slackDeg)
            && startS >= 0 && Pass.Sum(startS, durationS) <= _endS
            && target.Accepts(satellite) && target.IsWanted(horizon.Start, startS, startS + durationS)
                ? new Pass(entry.Target, ephemeris.OrbitAt(abeamS), startS, rollDeg)
                : null;
    }

    /// <summary>The greatest angle at the Earth's centre between the arc's middle and anything it can image.</summary>
    private double Reach(Arc arc, Vector middle)
    {
        double radiusKm = Math.Max(middle.Length, Math.Max(arc.First.Position.Length, arc.Last.Position.Length));
        double limb = Math.Asin(Earth.PolarRadiusKm / radiusKm);
        double roll = double.DegreesToRadians(satellite.MaxRollDeg + (satellite.FovDeg / 2) + Pass.Resolution)
            + Math.Max(arc.First.Slope(), arc.Last.Slope());
        double sideways = roll < limb ? Math.Asin(Math.Sin(roll) / Math.Sin(limb)) - roll : (Math.PI / 2) - limb;
        double along = Math.Max(middle.AngleTo(arc.First.Position), middle.AngleTo(arc.Last.Position));
        return sideways + along + MarginRadians;
    }
}
