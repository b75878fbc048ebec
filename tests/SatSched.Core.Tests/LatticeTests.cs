using SatSched.Core.Areas;
using SatSched.Core.Geometry;
using static SatSched.TestSupport.SampleAreas;

namespace SatSched.Core.Tests;

public class LatticeTests
{
    private const double GlobeKm2 = 4 * Math.PI * GroundPath.SphereKm * GroundPath.SphereKm;

    [Fact]
    public void A_surface_is_that_on_the_sphere_less_its_holes_in_either_winding()
    {
        Assert.Equal(GlobeKm2 / 4, Shape([Box(-180, 30, 180, 90)]).SurfaceKm2, 1e-3);
        Assert.Equal(GlobeKm2 / 16, Shape([Box(90, 0, 0, 90), Box(0, 0, 90, 30)]).SurfaceKm2, 1e-3);

        // Under the line on which latitude equals longitude, the sine's integral is 1.
        Assert.Equal(GlobeKm2 / 4 / Math.PI, Shape([Box(0, 0, 90, 90)[..3]]).SurfaceKm2, 1e-3);
    }

    [Theory]
    [InlineData(10, 40, 20, 50)]
    [InlineData(-180, 85, 180, 90)]
    [InlineData(-170, -90, 20, -60)]
    [InlineData(5, 5, 5.0001, 5.0001)]
    [InlineData(0, 60, 20, 60.005)]
    [InlineData(0, 0, 0.001, 40)]
    public void Each_part_of_a_shape_with_a_hole_gets_its_share_of_the_places(
        double west, double south, double east, double north)
    {
        double Lon(double share) => double.Lerp(west, east, share);
        double Lat(double share) => double.Lerp(south, north, share);
        var hole = Box(Lon(0.4), Lat(0.4), Lon(0.6), Lat(0.6));
        var region = Shape([Box(west, south, east, north), hole]);

        var places = Lattice.Over(region, Math.Sqrt(region.SurfaceKm2 / 20_000)).Select(VertexOf).ToList();

        Assert.InRange(places.Count, 19_700, 20_300);
        Assert.Equal(0, ShareIn(Box(Lon(0.401), Lat(0.401), Lon(0.599), Lat(0.599))));
        Vertex[][] parts = [Box(west, south, Lon(0.3), north), Box(west, Lat(0.7), east, north)];
        Assert.All(parts, box => Assert.Equal(Shape([box]).SurfaceKm2 / region.SurfaceKm2, ShareIn(box), 0.005));

        double ShareIn(Vertex[] box) => places.Average(place => place.LonDeg >= box[0].LonDeg
            && place.LonDeg <= box[2].LonDeg && place.LatDeg >= box[0].LatDeg && place.LatDeg <= box[2].LatDeg ? 1 : 0);
    }

    [Fact]
    public void Islets_smaller_than_a_place_get_no_more_than_their_share()
    {
        var islets = Enumerable.Range(0, 2000).Select(at => new[] { Box(at * 0.01, -1, (at * 0.01) + 0.002, -0.998) });
        var region = Shape([[Box(0, 0, 1, 1)], .. islets]);

        var ups = Lattice.Over(region, 1);

        Assert.Equal(0.008 / 1.008, ups.Average(up => up.Z < -0.01 ? 1 : 0), 0.001);
    }

    [Fact]
    public void A_shape_that_the_lattice_misses_gets_one_place_inside()
    {
        var place = VertexOf(Assert.Single(Lattice.Over(Shape([Box(0, 0, 1, 1), Box(0.1, 0.1, 0.8, 0.9)]), 500)));

        Assert.Equal(0.9, place.LonDeg, 1e-9);
        Assert.Equal(0.5, place.LatDeg, 1e-9);
    }

    [Fact]
    public void Patches_find_every_place_in_a_cap_and_few_others()
    {
        var patches = new Patches(Lattice.Over(Shape([Box(-180, 60, 180, 90)]), 20));
        var random = new Random(1);
        for (int trial = 0; trial < 20; trial++)
        {
            var cap = new Cap(Site.At(60 + (30 * random.NextDouble()), 360 * random.NextDouble()).Up, 0.05);

            var near = patches.Near(cap).SelectMany(run => patches.Ups[run]).ToList();

            Assert.Equal(patches.Ups.Where(IsInside), near.Where(IsInside));
            Assert.InRange(near.Count, 1, patches.Ups.Length / 10);

            bool IsInside(Vector up) => up.Dot(cap.Centre) >= Math.Cos(cap.Radians);
        }

        Assert.Equal(patches.Ups, patches.NoWiderThan(0.1).SelectMany(run => patches.Ups[run]));
    }

    private static Vertex VertexOf(Vector up) =>
        new(double.RadiansToDegrees(up.Longitude), double.RadiansToDegrees(up.Latitude));
}
