using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Formats.Output;

namespace SatSched.Report.Footprints;

/// <summary>The ground that one observation images.</summary>
/// <param name="Parts">In longitude and latitude: two across the antimeridian, none if its place is unknown.</param>
/// <param name="IsEstimated">Whether it was drawn from the windows, for want of the satellite's orbit.</param>
internal sealed record Footprint(IReadOnlyList<Polygon> Parts, bool IsEstimated)
{
    /// <summary>In the order of a verified schedule's observations.</summary>
    public static IReadOnlyList<Footprint> OfEach(Plan plan)
    {
        var (instance, schedule) = plan;
        var placedWindows = new Lazy<ILookup<string, Window>>(() => instance.Windows
            .Where(window => instance.Targets[window.Target] is { LatDeg: not null, LonDeg: not null })
            .ToLookup(window => instance.Satellites[window.Satellite].Id));
        var drawers = instance.Satellites.ToDictionary(satellite => satellite.Id, satellite => (
            Aims: new AimGround(satellite.SwathKm),
            Strips: satellite.Orbit is { } orbit ? new StripGround(orbit, satellite.FovDeg, instance.Epoch) : null,
            Sketch: new Lazy<Sketch>(() => new(instance, satellite, placedWindows.Value[satellite.Id]))));
        var targets = instance.Targets.ToDictionary(target => target.Id);
        var satellites = instance.Satellites.ToDictionary(satellite => satellite.Id);
        return [.. schedule.Observations.Select(observation => DrawTrue(observation) ?? Draw(observation))];

        // Null unless it lists an area, and needs no margin to hold its points.
        Footprint? DrawTrue(Observation observation)
        {
            var satellite = satellites[observation.Satellite];
            var listed = observation.Targets.Select(id => targets[id]);
            var parts = !listed.Any(target => target.IsArea) ? null
                : observation.Aim is { } aim ? new AimGround(satellite.SwathKm, isTrue: true).Along(aim).Parts
                : drawers[satellite.Id].Strips?.TrueParts(observation, satellite.FovDeg / 2, UsableGround.All);
            return parts is not null && listed.All(target => Holds(parts, target)) ? new(parts, false) : null;
        }

        Footprint Draw(Observation observation)
        {
            var (aims, strips, sketch) = drawers[observation.Satellite];
            return observation.Aim is { } aim ? aims.Along(aim)
                : strips?.SidesOf(observation) is { } sides ? new(Outline.Of(sides), IsEstimated: false)
                : new(Outline.Of(sketch.Value.SidesOf(observation)), IsEstimated: true);
        }
    }

    private static bool Holds(IReadOnlyList<Polygon> parts, Target target) =>
        target is not { LatDeg: { } latDeg, LonDeg: { } lonDeg }
        || parts.Any(part => part.Intersects(new Point(lonDeg > 180 ? lonDeg - 360 : lonDeg, latDeg)));
}
