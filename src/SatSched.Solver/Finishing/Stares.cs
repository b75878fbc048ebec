using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Solver.Finishing;

/// <summary>Makes an agile satellite's bookings, each of which is valid by itself.</summary>
internal sealed class Stares(Instance instance, Appraisal appraisal, Effort effort)
{
    public double StepS { get; } = instance.Terms.AgileStepS;

    public long StepOf(double timeS) => (long)Math.Round(timeS / StepS);

    public double TimeOf(long step) => PlanTerms.TimeOf(step, StepS);

    public static Site SiteOf(Aim aim) => Site.At(aim.FromLatDeg, aim.FromLonDeg);

    /// <summary>As short as its points allow. Null if it would break a rule or miss one of them.</summary>
    /// <param name="site">The aim's.</param>
    /// <param name="points">Only their points and windows are read.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Booking? At(Itinerary itinerary, Aim aim, in Site site, long step, ReadOnlySpan<Listing> points)
    {
        var (satellite, trajectory) = (itinerary.Satellite, itinerary.Trajectory!);
        int steps = 0;
        foreach (ref readonly var listing in points)
        {
            steps = Math.Max(steps, instance.Terms.StareSteps(satellite, listing.Point.Target));
        }

        var (startS, endS) = (TimeOf(step), TimeOf(step + steps));
        effort.Spend(Effort.Search);
        if (endS - startS > satellite.MaxOnS + Itinerary.Slack || !itinerary.IsOpen(startS, endS))
        {
            return null;
        }

        // The angle falls and then rises over a pass, so it is widest at an end.
        effort.Spend(Effort.Booking + ((3 + points.Length) * Effort.Sight));
        double angleDeg = Math.Max(trajectory.At(startS).OffNadirDegTo(site), trajectory.At(endS).OffNadirDegTo(site));
        if (angleDeg > satellite.MaxOffNadirDeg + (0.75 * Verifier.AngleToleranceDeg))
        {
            return null;
        }

        var (listings, path) = (new Listing[points.Length], new GroundPath(site.Up, site.Up));
        for (int place = 0; place < points.Length; place++)
        {
            if (ListingOf(itinerary, points[place], path, new(startS, endS), angleDeg) is not { } listing)
            {
                return null;
            }

            listings[place] = listing;
        }

        return new(itinerary.Index, trajectory.OrbitAt(startS), startS, endS, listings)
        {
            Aim = aim,
            FirstSight = trajectory.SightOf(site.Position, startS),
            LastSight = trajectory.SightOf(site.Position, endS),
        };
    }

    /// <summary>The stare at its time and aim, for other points.</summary>
    public Booking? Relisted(Itinerary itinerary, Booking stare, ReadOnlySpan<Listing> points) =>
        At(itinerary, stare.Aim!, SiteOf(stare.Aim!), StepOf(stare.StartS), points);

    /// <summary>The point's capture by an aim. Null if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Listing? ListingOf(Itinerary itinerary, in Listing wanted, in GroundPath path, Interval on, double angleDeg)
    {
        var (satellite, point) = (itinerary.Satellite, wanted.Point);
        bool isCaptured = on.Seconds >= point.Target.NeededS - Verifier.Tolerance
            && (satellite.ReachesBeyondAim || Holds(instance.Windows.ItemRef(wanted.Window), on.StartS))
            && (path.From == point.Site.Up || path.KmTo(point.Site.Up) <= satellite.SwathKm / 2)
            && point.Target.IsWanted(instance.Epoch, on.StartS, on.EndS)
            && point.Target.Accepts(satellite)
            && (satellite.MinSunElevationDeg is not (> -90 and var leastDeg)
                || 90 - Itinerary.DegreesBetween(itinerary.Trajectory!.SunAt(on.StartS), point.Site.Up) >= leastDeg);
        return isCaptured ? appraisal.ListingOf(point, wanted.Window, satellite, on.StartS, angleDeg) : null;
    }

    /// <summary>Whether a stare may start then.</summary>
    public bool Holds(in Window window, double startS) =>
        Verifier.AtMost(window.StartS, startS) && Verifier.AtMost(startS, instance.LastStartS(window));
}
