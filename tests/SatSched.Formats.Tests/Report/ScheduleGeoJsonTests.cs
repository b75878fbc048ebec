using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Formats.Output;
using SatSched.Orbits;
using SatSched.Report;

namespace SatSched.Formats.Tests.Report;

public class ScheduleGeoJsonTests
{
    private static readonly Satellite Imager = Sample.Satellite() with { FovDeg = 6, MaxRollDeg = 45 };

    /// <summary>Places all over the globe, with the poles and the antimeridian among them.</summary>
    private static readonly (double Lat, double Lon)[] Places =
    [
        (90, 0), (-90, 0), (89.9, 100),
        .. Enumerable.Range(-17, 35).Select(step => (5.0 * step, step % 2 == 0 ? 180.0 : -179.99)),
        .. Enumerable.Range(0, 1500).Select(at => (180 * double.AsinPi((at - 749.5) / 750), at * 137.50776 % 360)),
    ];

    [Theory]
    [InlineData(90, 0.001, true)]
    [InlineData(90, 0.001, false)]
    [InlineData(93, 0.03, true)]
    [InlineData(0, 0, true)]
    [InlineData(51, 0.001, false)]
    public void A_target_on_the_very_edge_of_the_view_lies_in_a_valid_strip(
        double inclinationDeg, double eccentricity, bool hasOrbit)
    {
        var instance = Fly(Imager, inclinationDeg, eccentricity);

        foreach (var offsetDeg in new[] { -3.0, 3 })
        {
            var strips = StripsOf(hasOrbit ? instance : WithoutOrbits(instance), offsetDeg);

            Assert.Contains(strips, strip => strip.Shape.NumGeometries == 2);
            Assert.All(strips, strip =>
            {
                Assert.True(strip.Shape.Covers(strip.Target), $"{strip.Target} is outside {strip.Shape}");
                Assert.True(strip.Shape.IsValid);
                Assert.True(new Envelope(-180, 180, -90, 90).Contains(strip.Shape.EnvelopeInternal));
                Assert.All(strip.Shape.Geometries, part => Assert.True(((Polygon)part).Shell.IsCCW));
                Assert.InRange(strip.Shape.Area * double.CosPi(strip.Shape.Centroid.Y / 180), 0.01, 3);
            });
        }
    }

    [Theory]
    [InlineData(-3.1)]
    [InlineData(3.1)]
    public void A_target_just_out_of_view_lies_outside(double offsetDeg) =>
        Assert.DoesNotContain(StripsOf(Fly(Imager, 93, 0.001), offsetDeg), strip => strip.Shape.Covers(strip.Target));

    [Fact]
    public void A_strip_over_a_pole_spans_every_longitude()
    {
        var polar = StripsOf(Fly(Imager, 90, 0.001), 0).Where(strip => Math.Abs(strip.Target.Y) == 90).ToList();

        Assert.Equal([-90, 90], polar.Select(strip => strip.Target.Y).Distinct().Order());
        Assert.All(polar, strip =>
        {
            double latDeg = Math.CopySign(89.95, strip.Target.Y);
            Assert.True(strip.Shape.Covers(new LineString([new(-180, latDeg), new(180, latDeg)])));
        });
    }

    [Fact]
    public void A_view_past_the_limb_ends_at_it()
    {
        var strips = StripsOf(Fly(Imager with { FovDeg = 170 }, 0, 0), 0);

        // From 715 km the limb is 26 degrees away, and a view rolled by up to 64 degrees reaches one limb at least.
        Assert.All(strips, strip => Assert.InRange(
            Math.Max(strip.Shape.EnvelopeInternal.MaxY, -strip.Shape.EnvelopeInternal.MinY), 25.5, 26.5));
    }

    [Fact]
    public void Strips_estimated_from_the_windows_mostly_overlap_the_true_ones()
    {
        var instance = Fly(Imager, 98, 0.001);

        var overlaps = StripsOf(instance, 1).Zip(StripsOf(WithoutOrbits(instance), 1), (exact, estimate) =>
            exact.Shape.Intersection(estimate.Shape).Area / exact.Shape.Union(estimate.Shape).Area);

        Assert.InRange(overlaps.Average(), 0.8, 1);
    }

    [Fact]
    public void An_observation_that_cannot_be_placed_has_its_properties_and_no_geometry()
    {
        var instance = Sample.Instance([Imager], [Sample.Target("T")], [new(0, 0, 1, 60, 65, 4)]);

        var feature = Assert.Single(FeaturesOf(instance, 0))!;

        Assert.Equal(
            """{"type":"Feature","properties":{"observation":1,"satellite":"A","orbit":1,"startS":60,"endS":65,"""
            + "\"startUtc\":\"2026-04-14T00:01:00.000Z\",\"endUtc\":\"2026-04-14T00:01:05.000Z\","
            + "\"rollDeg\":4,\"targets\":[\"T\"],\"estimated\":true},\"geometry\":null}",
            feature.ToJsonString());
    }

    private static Instance Fly(Satellite satellite, double inclinationDeg, double eccentricity)
    {
        var orbit = new ElementSet
        {
            Epoch = Sample.Epoch.AddHours(-5),
            InclinationDeg = inclinationDeg,
            Eccentricity = eccentricity,
            MeanMotionRevPerDay = 14.55,
        };
        var targets = Places.Select((at, n) => Sample.Target($"T{n}") with { LatDeg = at.Lat, LonDeg = at.Lon });
        return new Scenario("globe", [new(satellite, orbit)], [.. targets], new(Sample.Epoch, 5, Horizon.AnyLight))
            .ToInstance(Assert.Fail, 1, default);
    }

    private static Instance WithoutOrbits(Instance instance) =>
        Sample.Instance([Imager], instance.Targets, instance.Windows);

    /// <summary>A feature for each window, observed with a roll that is off centre by so much.</summary>
    private static JsonArray FeaturesOf(Instance instance, double offsetDeg)
    {
        var observations = instance.Windows.Select(w =>
            new Observation("A", w.Orbit, w.StartS, w.EndS, w.RollDeg + offsetDeg, [instance.Targets[w.Target].Id]));
        var schedule = new Schedule(0, null, [.. observations]);
        using var stream = new MemoryStream();
        ScheduleGeoJson.Write(stream, new Plan(instance, schedule));
        return JsonNode.Parse(stream.ToArray())!["features"]!.AsArray();
    }

    private static List<(Point Target, MultiPolygon Shape)> StripsOf(Instance instance, double offsetDeg)
    {
        var targets = instance.Windows.Select(window => instance.Targets[window.Target])
            .Select(target => new Point(Math.IEEERemainder(target.LonDeg!.Value, 360), target.LatDeg!.Value));
        var shapes = FeaturesOf(instance, offsetDeg).Select(feature => new MultiPolygon(
            [.. feature!["geometry"]!["coordinates"]!.AsArray().Select(part => new Polygon(RingOf(part![0]!)))]));
        Assert.NotEmpty(targets);
        return [.. targets.Zip(shapes)];

        static LinearRing RingOf(JsonNode ring) =>
            new([.. ring.AsArray().Select(point => new Coordinate((double)point![0]!, (double)point[1]!))]);
    }
}
