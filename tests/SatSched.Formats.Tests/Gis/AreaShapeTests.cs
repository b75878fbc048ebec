using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Formats.Gis;
using SatSched.Formats.Tables;

namespace SatSched.Formats.Tests.Gis;

/// <summary>Shapes as people draw them, in each format. Surfaces are held against those of boxes.</summary>
public class AreaShapeTests
{
    private readonly List<string> _warnings = [];

    /// <summary>Semicolons part rings, and bars polygons. Boxes are west, south, east and north.</summary>
    public static TheoryData<string, double> Sound => new()
    {
        { "0 0,2 0,2 1,0 1,0 0", Km2(0, 0, 2, 1) },
        { "0 0,0 1,2 1,2 0,0 0", Km2(0, 0, 2, 1) },
        { "0 0,2 0,2 1,0 1", Km2(0, 0, 2, 1) },
        { "0 0,0 0,2 0,2 1,2 1,0 1,0 0,0 0", Km2(0, 0, 2, 1) },
        { "0 0 9,2 0 8,2 1 7,0 1 6,0 0 9", Km2(0, 0, 2, 1) },
        { "0 0,4 0,4 4,0 4,0 0;1 1,2 1,2 2,1 2,1 1", Km2(0, 0, 4, 4) - Km2(1, 1, 2, 2) },
        { "0 0,0 4,4 4,4 0;1 1,2 1,2 2,1 2", Km2(0, 0, 4, 4) - Km2(1, 1, 2, 2) },
        { "0 0,5 0,5 5,0 5;1 1,4 1,4 4,1 4|2 2,3 2,3 3,2 3", Km2(0, 0, 5, 5) - Km2(1, 1, 4, 4) + Km2(2, 2, 3, 3) },
        { "0 0,2 0,2 1,0 1|1 0,3 0,3 1,1 1", Km2(0, 0, 3, 1) },
        { "0 0,3 0,3 3,2 3,2 1,1 1,1 3,0 3|1 1,2 1,2 3,1 3", Km2(0, 0, 3, 3) },
        { "179 -17,-178 -17,-178 -16,179 -16", Km2(0, -17, 3, -16) },
        { "179 -17,182 -17,182 -16,179 -16", Km2(0, -17, 3, -16) },
        { "179 -17,180 -17,180 -16,179 -16|-180 -17,-178 -17,-178 -16,-180 -16", Km2(0, -17, 3, -16) },
        { "178 0,-177 0,-177 3,178 3;-179 1,-178 1,-178 2,-179 2", Km2(0, 0, 5, 3) - Km2(0, 1, 1, 2) },
        { "0 80,120 80,-120 80", Km2(0, 80, 360, 90) },
        { "10 -80,-110 -80,130 -80", Km2(0, 80, 360, 90) },
        { "-180 -80,-60 -80,60 -80,180 -80,180 -90,-180 -90", Km2(0, 80, 360, 90) },
        { "-180 80,180 80,180 90,-180 90", Km2(0, 80, 360, 90) },
        { "0 80,120 80,-120 80;30 85,150 85,-90 85", Km2(0, 80, 360, 85) },
    };

    [Theory]
    [MemberData(nameof(Sound))]
    public void A_shape_has_its_surface_in_every_format(string drawn, double km2)
    {
        Assert.All(GisFiles.AllOf(drawn), file =>
        {
            var region = RegionOf(file);

            Assert.Equal(1, region.SurfaceKm2 / km2, 1e-9);

            // An instance holds it as it is, and refuses one that is not flat and valid.
            _ = new Regions(Assert.Fail, cause => new FormatException(cause)).OfFlat(
                [.. region.Polygons.Select(rings => rings.Select(ring => ring.ToArray()).ToArray())]);
        });
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_ring_that_crosses_itself_keeps_both_loops_with_a_warning() => Assert.All(
        GisFiles.AllOf("0 -1,2 1,2 -1,0 1,0 -1"),
        file =>
        {
            _warnings.Clear();

            Assert.Equal(0.5, RegionOf(file).SurfaceKm2 / Km2(0, -1, 2, 1), 1e-3);
            Assert.Contains("crosses or touches itself near longitude 1, latitude 0", Assert.Single(_warnings));
        });

    [Theory]
    [InlineData("500000 4100000,510000 4100000,510000 4110000", "convert projected coordinates")]
    [InlineData("30 120,31 120,31 121", "the longitude must come first")]
    [InlineData("0 0,1 1,2 2,0 0", "encloses no surface")]
    [InlineData("0 -60,170 -60,170 60,0 60", "above the limit of 50,000,000")]
    public void What_cannot_be_an_area_is_refused(string drawn, string cause) => Assert.All(
        GisFiles.AllOf(drawn),
        file => Assert.Contains(cause, Assert.Throws<InputException>(() => RegionOf(file)).Cause));

    [Theory]
    [InlineData("name,wkt\nRoad,\"LINESTRING (0 0, 1 1)\"")]
    [InlineData("""{"type":"Feature","properties":{"name":"Road"},"geometry":{"type":"LineString"}}""")]
    [InlineData("<kml><Placemark><name>Road</name><LineString/></Placemark></kml>")]
    public void A_line_is_refused_by_its_name_with_what_to_do(string text) => Assert.Matches(
        "(?i)'Road' is a 'LineString'.*buffer it", Assert.Throws<InputException>(() => RegionOf(text.Utf8())).Cause);

    [Fact]
    public void A_scribble_is_refused_rather_than_mended_for_hours()
    {
        var random = new Random(1);
        string drawn = string.Join(',', Enumerable.Range(0, 2000).Select(_ => $"{random.Next(90)} {random.Next(60)}"));

        Assert.All(GisFiles.AllOf(drawn), file =>
            Assert.Contains("are its vertices in order?", Assert.Throws<InputException>(() => RegionOf(file)).Cause));
    }

    private static double Km2(double west, double south, double east, double north) =>
        6371.0 * 6371 * double.DegreesToRadians(east - west) * (double.SinPi(north / 180) - double.SinPi(south / 180));

    private Region RegionOf(byte[] file) => Assert.Single(TargetTable.Parse(file, "areas", _warnings.Add)).Region!;
}
