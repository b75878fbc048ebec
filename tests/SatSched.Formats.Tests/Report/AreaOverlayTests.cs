using System.Collections.Immutable;
using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Core.Worth;
using SatSched.Formats.Output;
using SatSched.Report;

namespace SatSched.Formats.Tests.Report;

/// <summary>
/// The share that is stated comes of testing places one by one. Here it meets an overlay of the exported polygons,
/// which are drawn from the orbit by other code.
/// </summary>
public class AreaOverlayTests
{
    /// <summary>A third of what the format allows.</summary>
    private const double Tolerance = 0.003;

    private const int Seeds = 6;
    private const int HorizonS = 7000;

    public enum Situation
    {
        Anywhere,
        Antimeridian,
        NorthPole,
        SouthPole,
        BesideAPole,
    }

    public static IEnumerable<object[]> Cases =>
        from place in Enum.GetValues<Situation>()
        from isAgile in new[] { false, true }
        select new object[] { place, isAgile };

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_stated_share_is_that_of_the_exported_footprints_and_the_remains_are_the_rest(
        Situation place, bool isAgile)
    {
        var shares = Enumerable.Range(0, Seeds).Select(seed =>
        {
            var flight = new Flight(place, isAgile, new Random(seed));
            var (share, footprints, remains) = Export(flight.Satellite, flight.Area, flight.Observations);
            var (area, imaged) = (ShapeOf(flight.Area), OverlayNGRobust.Union(footprints));

            Assert.Equal(share, Surface(area.Intersection(imaged)) / Surface(area), Tolerance);
            Assert.Equal(1 - share, Surface(remains) / Surface(area), Tolerance);
            Assert.Equal(0, Surface(remains.SymmetricDifference(area.Difference(imaged))) / Surface(area), 1e-4);
            return share;
        }).ToList();

        Assert.True(shares.Count(share => share is > 0.05 and < 0.95) >= Seeds / 2, string.Join(' ', shares));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void What_is_imaged_in_the_dark_out_of_time_or_off_centre_remains(Situation place, bool isAgile)
    {
        int cut = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var flight = new Flight(place, isAgile, new Random(seed));
            var (satellite, area) = (seed % 3) switch
            {
                0 => (flight.Satellite with { MinSunElevationDeg = flight.SunDeg }, flight.Area),
                1 => (flight.Satellite, flight.Area with { Deadline = Sample.Epoch.AddSeconds(flight.OverS) }),
                _ => (flight.Satellite with { MinSunElevationDeg = flight.SunDeg - 0.2 }, flight.Area with
                {
                    Earliest = Sample.Epoch.AddSeconds(flight.OverS - 8),
                    RollToleranceDeg = flight.Satellite.FovDeg / 3,
                }),
            };

            var (share, footprints, remains) = Export(satellite, area, flight.Observations);

            var whole = ShapeOf(area);
            Assert.Equal(1 - share, Surface(remains) / Surface(whole), Tolerance);
            double imaged = Surface(whole.Intersection(OverlayNGRobust.Union(footprints))) / Surface(whole);
            cut += share > 0.01 && share < imaged - 0.01 ? 1 : 0;
        }

        Assert.True(cut >= Seeds / 2, $"only {cut} were cut");
    }

    [Theory]
    [InlineData(Situation.Antimeridian, false)]
    [InlineData(Situation.Antimeridian, true)]
    [InlineData(Situation.NorthPole, false)]
    [InlineData(Situation.NorthPole, true)]
    public void What_is_imaged_under_cloud_too_far_aside_or_in_another_period_remains(Situation place, bool isAgile)
    {
        HashSet<int> cut = [];
        for (int seed = 0; seed < Seeds; seed++)
        {
            var flight = new Flight(place, isAgile, new Random(seed));
            var area = (seed % 3) switch
            {
                0 => flight.Area with { MaxCloudPercent = 50 },
                1 => flight.Area with { MaxOffNadirDeg = flight.MiddleAngleDeg },
                _ => flight.Area with { RepeatH = (flight.OverS - 1) / 3600 },
            };

            var (share, footprints, remains) = Export(flight.Satellite, area, flight.Observations, flight.Clouds());

            var whole = ShapeOf(area);
            Assert.Equal(1 - share, Surface(remains) / Surface(whole), Tolerance);
            double imaged = Surface(whole.Intersection(OverlayNGRobust.Union(footprints))) / Surface(whole);
            cut.UnionWith(share > 0.01 && share < imaged - 0.01 ? [seed % 3] : []);
        }

        Assert.Equal(3, cut.Count);
    }

    private static (double Share, Geometry[] Footprints, Geometry Remains) Export(
        Satellite satellite, Target area, Observation[] observations, CloudForecast? clouds = null)
    {
        var terms = new PlanTerms { HorizonS = HorizonS, Clouds = clouds };
        var instance = new Instance("", Sample.Epoch, [satellite], [area], [], terms);
        var schedule = new Schedule(0, null, [.. observations]);
        using var stream = new MemoryStream();

        ScheduleGeoJson.Write(stream, new Plan(instance, schedule));

        var features = JsonNode.Parse(stream.ToArray())!["features"]!.AsArray();
        Geometry[] shapes = [.. features.Select(feature => ShapeOf(feature!["geometry"]))];
        Assert.Equal(
            [.. observations.Select(_ => "footprint"), "remains"],
            features.Select(feature => (string)feature!["properties"]!["kind"]!));
        double share = Coverage.OfEach(instance, Timeline.OfEach(instance, schedule)).Single().Share;
        Assert.Equal(share, (double)features[^1]!["properties"]!["coveredShare"]!, 1e-6);
        return (share, shapes[..^1], shapes[^1]);
    }

    private static MultiPolygon ShapeOf(JsonNode? geometry)
    {
        Polygon[] parts = [.. (geometry?["coordinates"]!.AsArray() ?? []).Select(rings => PolygonOf(rings!.AsArray()
            .Select(ring => ring!.AsArray().Select(at => new Vertex((double)at![0]!, (double)at[1]!)))))];
        var shape = new MultiPolygon(parts);
        Assert.True(shape.IsValid);
        Assert.True(shape.IsEmpty || new Envelope(-180, 180, -90, 90).Contains(shape.EnvelopeInternal));
        Assert.All(parts, part => Assert.True(part.Shell.IsCCW && !part.Holes.Any(hole => hole.IsCCW)));
        return shape;
    }

    private static MultiPolygon ShapeOf(Target area) =>
        new([.. area.Region!.Polygons.Select(rings => PolygonOf(rings.Select(ring => ring.AsEnumerable())))]);

    private static Polygon PolygonOf(IEnumerable<IEnumerable<Vertex>> rings)
    {
        LinearRing[] all =
            [.. rings.Select(ring => new LinearRing([.. ring.Select(at => new Coordinate(at.LonDeg, at.LatDeg))]))];
        return new(all[0], all[1..]);
    }

    /// <summary>On the sphere, in a unit of its own: in longitude and the sine of the latitude, it is flat.</summary>
    private static double Surface(Geometry shape) => PolygonExtracter
        .GetPolygons(shape).Cast<Polygon>().Where(part => !part.IsEmpty)
        .Sum(part => Surface(part.Shell.Coordinates) - part.Holes.Sum(hole => Surface(hole.Coordinates)));

    /// <summary>By Simpson's rule along each edge.</summary>
    private static double Surface(Coordinate[] ring) => Math.Abs(ring.Zip(ring.Skip(1), (from, to) => (to.X - from.X)
        * (double.SinPi(from.Y / 180) + (4 * double.SinPi((from.Y + to.Y) / 360)) + double.SinPi(to.Y / 180))).Sum());

    /// <summary>A random orbit, an uneven area with a hole under it, and a few observations that overlap.</summary>
    private sealed class Flight
    {
        private readonly Random _random;
        private readonly Vector _below;

        public Flight(Situation place, bool isAgile, Random random)
        {
            _random = random;
            bool isPolar = place >= Situation.NorthPole;
            var orbit = new ElementSet
            {
                Epoch = Sample.Epoch,
                InclinationDeg = isPolar ? Between(89.6, 90.4) : Between(20, 105),
                NodeDeg = Between(0, 360),
                Eccentricity = Between(0, 0.01),
                MeanAnomalyDeg = 10,
                MeanMotionRevPerDay = Between(14, 15),
            };
            var flown = Trajectory.Of(orbit, Sample.Epoch, HorizonS)!;
            bool isSouth = place == Situation.SouthPole || (place == Situation.BesideAPole && random.Next(2) == 0);
            double south = isSouth ? -1 : 1;
            OverS = !isPolar ? random.Next(100, HorizonS - 100)
                : Enumerable.Range(100, 5500).MaxBy(timeS => south * flown.At(timeS).Position.Unit.Z)
                    + (place == Situation.BesideAPole ? 45 : 0);
            if (place == Situation.Antimeridian)
            {
                double lonDeg = double.RadiansToDegrees(flown.At(OverS).Position.Longitude);
                orbit = orbit with { NodeDeg = (orbit.NodeDeg + 540 - lonDeg + Between(-0.2, 0.2)) % 360 };
                flown = Trajectory.Of(orbit, Sample.Epoch, HorizonS)!;
            }

            var below = _below = flown.At(OverS).Position.Unit;
            SunDeg = 90 - double.RadiansToDegrees(below.AngleTo(flown.SunAt(OverS)));
            Area = new()
            {
                Id = "area",
                Region = place is Situation.NorthPole or Situation.SouthPole ? CapAround(south) : StarAround(below),
            };
            Satellite = Sample.Satellite() with { Elements = orbit, FovDeg = Between(3, 8) };
            Satellite = isAgile
                ? Satellite with { Pointing = Pointing.Agile, SwathKm = Between(20, 70), ScanKmPerS = 50 }
                : Satellite;
            Observations = [.. Enumerable.Range(0, 4).Select(at => isAgile
                ? new Observation("A", 0, OverS - 12 + (6 * at), OverS - 7 + (6 * at), 0, ["area"])
                {
                    Aim = AimNear(below, isStare: at == 3),
                }
                : new("A", 0, OverS - Between(2, 25), OverS + Between(2, 25), Between(-8, 8), ["area"]))];
            MiddleAngleDeg = Observations.Average(each => each.Aim is { } aim
                ? Attitude.WidestDeg(flown, aim, each.StartS, each.EndS)
                : Math.Abs(each.RollDeg));
        }

        /// <summary>When the satellite is over the area's middle.</summary>
        public double OverS { get; }

        /// <summary>The Sun's elevation there and then.</summary>
        public double SunDeg { get; }

        /// <summary>Some observations look further aside than this, and some less far.</summary>
        public double MiddleAngleDeg { get; }

        public Target Area { get; }

        public Satellite Satellite { get; }

        /// <summary>One satellite could not make them all, which neither measure looks at.</summary>
        public Observation[] Observations { get; }

        /// <summary>Clear and overcast places by turns, some tens of kilometres apart.</summary>
        public CloudForecast Clouds() => new([.. Enumerable.Range(0, 30)
            .Select(_ => AimNear(_below, isStare: true))
            .Select((place, at) => new CloudSeries(place.FromLatDeg, place.FromLonDeg, [0], [80 * (at % 2)]))]);

        private static (double LatDeg, double LonDeg) PlaceOf(Vector up) =>
            (double.RadiansToDegrees(up.Latitude), double.RadiansToDegrees(up.Longitude));

        private double Between(double low, double high) => double.Lerp(low, high, _random.NextDouble());

        private Aim AimNear(Vector up, bool isStare)
        {
            var (from, to) = (Near(), Near());
            return isStare ? Aim.Stare(from.LatDeg, from.LonDeg) : new(from.LatDeg, from.LonDeg, to.LatDeg, to.LonDeg);

            (double LatDeg, double LonDeg) Near() =>
                PlaceOf(up + (0.02 * new Vector(Between(-1, 1), Between(-1, 1), Between(-1, 1))));
        }

        private Region CapAround(double south)
        {
            double[] lats = [.. Enumerable.Range(0, 12).Select(_ => south * Between(88.5, 89.5))];
            return SampleAreas.Shape(
            [[
                .. Enumerable.Range(0, 13).Select(at => new Vertex((30 * at) - 180, lats[at % 12])),
                new(180, south * 90), new(-180, south * 90),
            ]]);
        }

        /// <summary>Cut at the antimeridian, as a region is.</summary>
        private Region StarAround(Vector up)
        {
            var (latDeg, lonDeg) = PlaceOf(up);
            var rings = new[] { (0.7, 1.5), (0.1, 0.3) }.Select(reach => Enumerable.Range(0, 9)
                .Select(at => (Deg: Between(reach.Item1, reach.Item2), Way: double.SinCosPi(at / 4.5)))
                .Select(ray => new Vertex(
                    ray.Deg * ray.Way.CosPi / double.CosPi(latDeg / 180), latDeg + (ray.Deg * ray.Way.SinPi)))
                .ToArray()).ToArray();
            var map = GeometryFactory.Default.ToGeometry(new Envelope(-180, 180, -90, 90));
            return new([.. new[] { -360, 0, 360 }
                .Select(shift => map.Intersection(PolygonOf(rings.Select(ring =>
                    ring.Append(ring[0]).Select(at => at with { LonDeg = at.LonDeg + lonDeg + shift })))))
                .SelectMany(PolygonExtracter.GetPolygons)
                .Cast<Polygon>().Where(part => !part.IsEmpty)
                .Select(part => part.Holes.Prepend(part.Shell)
                    .Select(ring => ring.Coordinates.Select(at => new Vertex(at.X, at.Y)).ToImmutableArray())
                    .ToImmutableArray())]);
        }
    }
}
