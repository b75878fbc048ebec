using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Omissions;
using SatSched.Core.Replanning;
using SatSched.Core.Worth;
using SatSched.Formats.Output;

namespace SatSched.Report.Footprints;

/// <summary>An area in longitude and latitude, and what a schedule leaves of it in its best period.</summary>
internal sealed record AreaGround(IReadOnlyList<Polygon> Whole, IReadOnlyList<Polygon> Remains)
{
    /// <summary>In the instance's order.</summary>
    public static IReadOnlyList<AreaGround> OfEach(Plan plan)
    {
        var areas = plan.Areas.ToDictionary(area => area.Target.Id);
        var covers = areas.Keys.ToDictionary(id => id, _ => new List<Polygon>());
        foreach (var timeline in areas.Count > 0 ? plan.Timelines : [])
        {
            foreach (var observation in timeline.Observations)
            {
                // Areas with the same demands get the same cover, which is drawn once.
                var alike = observation.Credited.Where(areas.ContainsKey)
                    .GroupBy(id => Demands.Of(plan.Instance, timeline.Satellite, areas[id]));
                foreach (var ids in alike.Where(ids => ids.Key is not null))
                {
                    var cover = observation.Aim is null
                        ? StripCover(plan.Instance, timeline.Satellite, observation, ids.Key!)
                        : ScanCover(timeline, observation, ids.Key!);
                    ids.ToList().ForEach(id => covers[id].AddRange(cover));
                }
            }
        }

        return [.. plan.Areas.Zip(plan.Instance.Areas, (area, place) =>
        {
            covers[area.Target.Id].AddRange(
                plan.Instance.DoneGroundOf(place).Where(done => done.Period == area.Period).SelectMany(PolygonsOf));
            var whole = Overlay.Mended(PolygonsOf(area.Target.Region!));

            // The pixels of what is done leave slivers along the outline.
            bool isDone = area is { EarlierShare: > 0, Left.IsEmpty: true };
            return new AreaGround(whole, isDone ? [] : Overlay.Without(whole, covers[area.Target.Id]));
        })];
    }

    private static IEnumerable<Polygon> PolygonsOf(Region region) => region.Polygons
        .Select(rings => rings
            .Select(ring => new LinearRing([.. ring.Select(vertex => new Coordinate(vertex.LonDeg, vertex.LatDeg))]))
            .ToArray())
        .Select(rings => new Polygon(rings[0], rings[1..]));

    private static IEnumerable<Polygon> PolygonsOf(DoneGround done) => done.Runs.Select(done.EdgesOf)
        .Select(edges => new Envelope(edges.WestDeg, edges.EastDeg, edges.SouthDeg, edges.NorthDeg))
        .Select(GeometryFactory.Default.ToGeometry).OfType<Polygon>();

    /// <summary>The usable part of a strip that is within the area's times and angles.</summary>
    private static IReadOnlyList<Polygon> StripCover(
        Instance instance, Satellite satellite, Observation strip, Demands demands)
    {
        var (leastDeg, mostDeg) = RollSpan.Around(strip.RollDeg, Math.Min(satellite.FovDeg / 2, demands.ToleranceDeg))
            .Within(RollSpan.Around(0, demands.MostDeg));
        strip = strip with
        {
            StartS = Math.Max(strip.StartS, Math.Max(demands.Terms.EarliestS, demands.Period.StartS)),
            EndS = Math.Min(strip.EndS, Math.Min(demands.Terms.DeadlineS, demands.Period.EndS)),
            RollDeg = (leastDeg + mostDeg) / 2,
        };
        return strip.StartS < strip.EndS && leastDeg < mostDeg && satellite.Orbit is { } orbit
            ? new StripGround(orbit, satellite.FovDeg, instance.Epoch)
                .TrueParts(strip, (mostDeg - leastDeg) / 2, demands.Usable) ?? []
            : [];
    }

    /// <summary>The part that is usable at its start, if the whole scan is within the area's times and angle.</summary>
    private static IReadOnlyList<Polygon> ScanCover(Timeline timeline, Observation scan, Demands demands) =>
        timeline.Satellite.SwathKm > 0 && demands.Terms.Holds(scan.StartS, scan.EndS)
        && demands.Period.StartS <= scan.StartS && scan.StartS < demands.Period.EndS
        && Attitude.WidestDeg(timeline.Trajectory!, scan.Aim!, scan.StartS, scan.EndS)
            <= demands.MostDeg + Verifier.AngleToleranceDeg
            ? new AimGround(timeline.Satellite.SwathKm, isTrue: true)
                .UsableAlong(scan.Aim!, scan.StartS, timeline.Trajectory!.SunAt(scan.StartS), demands.Usable)
            : [];

    /// <summary>What one satellite's image of a place must meet to count for the share stated of one area.</summary>
    private sealed record Demands(
        AreaTerms Terms, Interval Period, double ToleranceDeg, double MostDeg, UsableGround Usable)
    {
        /// <summary>Null if the satellite lacks the area's sensor.</summary>
        public static Demands? Of(Instance instance, Satellite satellite, AreaOutcome outcome) =>
            outcome.Target is var area && AreaTerms.Of(instance.Epoch, satellite, area) is { } terms
                ? new(
                    terms,
                    new WorthTerms(instance.Epoch, area, instance.Terms.Replan?.History?.FirstStartS ?? 0)
                        .TimesOf(outcome.Period),
                    area.RollToleranceDeg ?? 90,
                    area.MaxOffNadirDeg ?? 180,
                    area.MaxCloudPercent is { } mostPercent
                        ? new(terms.LeastSunSine, instance.CloudsFor(satellite), mostPercent)
                        : new(terms.LeastSunSine))
                : null;
    }
}
