using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Formats.Output;

namespace SatSched.Report.Footprints;

/// <summary>An area in longitude and latitude, and what a schedule leaves of it.</summary>
internal sealed record AreaGround(IReadOnlyList<Polygon> Whole, IReadOnlyList<Polygon> Remains)
{
    /// <summary>In the instance's order.</summary>
    public static IReadOnlyList<AreaGround> OfEach(Plan plan)
    {
        var instance = plan.Instance;
        var areas = instance.Areas.Select(index => instance.Targets[index]).ToDictionary(area => area.Id);
        var covers = areas.Keys.ToDictionary(id => id, _ => new List<Polygon>());
        foreach (var timeline in areas.Count > 0 ? plan.Timelines : [])
        {
            foreach (var observation in timeline.Observations)
            {
                // Areas with the same terms get the same cover, which is drawn once.
                var alike = observation.Targets.Where(areas.ContainsKey).GroupBy(id =>
                    (Terms: AreaTerms.Of(instance.Epoch, timeline.Satellite, areas[id]), areas[id].RollToleranceDeg));
                foreach (var ids in alike.Where(ids => ids.Key.Terms is not null))
                {
                    var cover = observation.Aim is null
                        ? StripCover(instance, timeline, observation, ids.Key.Terms!.Value, ids.Key.RollToleranceDeg)
                        : ScanCover(timeline, observation, ids.Key.Terms!.Value);
                    ids.ToList().ForEach(id => covers[id].AddRange(cover));
                }
            }
        }

        return [.. instance.Areas.Select(index => instance.Targets[index]).Select(area =>
        {
            var whole = Overlay.Mended(PolygonsOf(area.Region!));
            return new AreaGround(whole, Overlay.Without(whole, covers[area.Id]));
        })];
    }

    private static IEnumerable<Polygon> PolygonsOf(Region region) => region.Polygons
        .Select(rings => rings
            .Select(ring => new LinearRing([.. ring.Select(vertex => new Coordinate(vertex.LonDeg, vertex.LatDeg))]))
            .ToArray())
        .Select(rings => new Polygon(rings[0], rings[1..]));

    /// <summary>The part of a strip that is within the area's times, its light and its tolerance of roll.</summary>
    private static IReadOnlyList<Polygon> StripCover(
        Instance instance, Timeline timeline, Observation strip, AreaTerms terms, double? toleranceDeg)
    {
        var satellite = timeline.Satellite;
        strip = strip with
        {
            StartS = Math.Max(strip.StartS, terms.EarliestS),
            EndS = Math.Min(strip.EndS, terms.DeadlineS),
        };
        double reachDeg = Math.Min(satellite.FovDeg / 2, toleranceDeg ?? 90);
        return strip.StartS < strip.EndS && reachDeg > 0 && satellite.Elements is { } orbit
            ? new Sweep(orbit, satellite.FovDeg, instance.Epoch).TrueParts(strip, reachDeg, terms.LeastSunSine) ?? []
            : [];
    }

    /// <summary>The part that is lit at its start, if the scan lies wholly within the area's times.</summary>
    private static IReadOnlyList<Polygon> ScanCover(Timeline timeline, Observation scan, AreaTerms terms) =>
        timeline.Satellite.SwathKm > 0 && terms.Holds(scan.StartS, scan.EndS)
            ? new Swath(timeline.Satellite.SwathKm, isTrue: true)
                .LitAlong(scan.Aim!, timeline.Trajectory!.SunAt(scan.StartS), terms.LeastSunSine)
            : [];
}
