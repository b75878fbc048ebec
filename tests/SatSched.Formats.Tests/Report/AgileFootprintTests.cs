using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Formats.Output;
using SatSched.Orbits;
using SatSched.Report;
using SatSched.Report.Footprints;

namespace SatSched.Formats.Tests.Report;

public class AgileFootprintTests
{
    [Theory]
    [InlineData(20, 48, 11, 48, 11, 1)]
    [InlineData(20, -17, 179.99, -17, 179.99, 2)]
    [InlineData(20, 90, 0, 90, 0, 1)]
    [InlineData(20, -89.95, 40, -89.95, 40, 1)]
    [InlineData(20, 89.9, -170, 89.9, -170, 2)]
    [InlineData(5000, 60, 170, 60, 170, 2)]
    [InlineData(1, 10, 20, 13, 18, 1)]
    [InlineData(60, 70, 175, 71, -172, 2)]
    [InlineData(20, 88, 10, 88, -170, 1)]
    public void A_footprint_is_the_ground_within_half_a_swath_of_the_aim(
        double swathKm, double fromLatDeg, double fromLonDeg, double toLatDeg, double toLonDeg, int parts)
    {
        var aim = new Aim(fromLatDeg, fromLonDeg, toLatDeg, toLonDeg);
        var (path, random) = (GroundPath.Of(aim), new Random(1));

        var shape = new MultiPolygon([.. new AimGround(swathKm).Along(aim).Parts]);

        Assert.True(shape.IsValid);
        Assert.Equal(parts, shape.NumGeometries);
        Assert.True(new Envelope(-180, 180, -90, 90).Contains(shape.EnvelopeInternal));
        Assert.All(shape.Geometries, part => Assert.True(((Polygon)part).Shell.IsCCW));
        foreach (var centre in Enumerable.Range(0, 300).Select(at => path.At(at % 11 / 10.0)))
        {
            var aside = centre.Cross(new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble()));
            var (edge, beyond) = (Toward(centre, aside, swathKm / 2), Toward(centre, aside, (swathKm / 2) + 0.4));
            Assert.True(shape.Covers(PointOf(edge)), $"{PointOf(edge)} is outside");
            Assert.True(path.KmTo(beyond) < (swathKm / 2) + 0.3 || !shape.Covers(PointOf(beyond)));
        }
    }

    [Fact]
    public void A_stare_without_a_swath_leaves_a_small_mark()
    {
        var mark = Assert.Single(new AimGround(0).Along(Aim.Stare(0, 30)).Parts);

        Assert.True(mark.Covers(new Point(30, 0)));
        Assert.InRange(111.2 * mark.EnvelopeInternal.Width, 0.45, 0.55);
    }

    [Fact]
    public void Features_of_format_2_give_roll_and_pitch_at_both_ends()
    {
        // Flying east along the equator, a satellite has the north on its left.
        var orbit = new ElementSet { Epoch = Sample.Epoch, InclinationDeg = 0, MeanMotionRevPerDay = 14.55 };
        var agile = Sample.Satellite("agile") with { Pointing = Pointing.Agile, SwathKm = 10 };
        var instance = new Scenario(
            "equator",
            [new(agile, orbit), new(Sample.Satellite("rolling"), orbit)],
            [Sample.Target("T") with { LatDeg = 1, LonDeg = 0 }],
            new(Sample.Epoch, 2, Horizon.AnyLight)).ToInstance(Assert.Fail, 1, default);
        var observations = instance.Windows.DistinctBy(window => window.Satellite).OrderBy(w => w.Satellite).Select(w =>
            new Observation(instance.Satellites[w.Satellite].Id, w.Orbit, w.StartS, w.EndS, w.RollDeg, ["T"])
            {
                Aim = w.Satellite == 0 ? Aim.Stare(1, 0) : null,
            });
        using var stream = new MemoryStream();

        ScheduleGeoJson.Write(stream, new Plan(instance, new Schedule(0, null, [.. observations])));

        var features = JsonNode.Parse(stream.ToArray())!["features"]!;
        var (stare, strip) = (features[0]!["properties"]!, features[1]!["properties"]!);
        Assert.Equal((1, 0), ((double)stare["fromLatDeg"]!, (double)stare["toLonDeg"]!));
        Assert.InRange((double)stare["pitchDeg"]!, 27, 30);
        Assert.InRange((double)stare["endPitchDeg"]!, -30, -27);
        Assert.All([stare["rollDeg"], stare["endRollDeg"], strip["rollDeg"]], d => Assert.InRange((double)d!, -10, -8));
        Assert.Equal((double)strip["rollDeg"]!, (double)strip["endRollDeg"]!);
        Assert.Equal((0, 0), ((double)strip["pitchDeg"]!, (double)strip["endPitchDeg"]!));
    }

    private static Vector Toward(Vector up, Vector aside, double km) =>
        (Math.Cos(km / GroundPath.SphereKm) * up) + (Math.Sin(km / GroundPath.SphereKm) * aside.Unit);

    private static Point PointOf(Vector up) =>
        new(double.RadiansToDegrees(up.Longitude), double.RadiansToDegrees(up.Latitude));
}
