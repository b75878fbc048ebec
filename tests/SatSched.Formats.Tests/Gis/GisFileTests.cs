using System.IO.Compression;
using System.Text;
using SatSched.Core;
using SatSched.Formats.Tables;
using static SatSched.Formats.Tests.Gis.GisFiles;

namespace SatSched.Formats.Tests.Gis;

/// <summary>The stored files are plots.geojson as GDAL 3.6 converts it.</summary>
public sealed class GisFileTests : IDisposable
{
    private const string Triangle = "0 0,1 0,1 1";

    private const string Kml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <kml xmlns="http://earth.google.com/kml/2.1" xsi:schemaLocation="undeclared"><Document><Folder>
        <Placemark><name>Tromsø</name><ExtendedData><Data name="priority"><value>4</value></Data></ExtendedData>
          <Point><coordinates> 18.96, 69.65, 0 </coordinates></Point></Placemark>
        <Placemark><name><![CDATA[Bay]]></name><MultiGeometry><Point><coordinates>1,1</coordinates></Point>
          <Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 1,0 1,1</coordinates></LinearRing></outerBoundaryIs>
        </Polygon></MultiGeometry></Placemark>
        </Folder></Document></kml>
        """;

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("plots.geojson")]
    [InlineData("plots.csv")]
    [InlineData("plots.kml")]
    [InlineData("plots.kmz")]
    [InlineData("plots.zip")]
    [InlineData("plots.shp")]
    public void Each_export_of_a_layer_gives_the_same_areas(string name)
    {
        ZipFile.ExtractToDirectory(Stored("plots.zip"), _folder.Root);

        var areas = TargetTable.Read(File.Exists(Stored(name)) ? Stored(name) : _folder.PathOf(name), Assert.Fail);

        Assert.Equal(
            [
                new()
                {
                    Id = "A",
                    Name = "Tromsø",
                    Priority = 2.125,
                    Deadline = Sample.Epoch.AddHours(20),
                    MaxCloudPercent = 30,
                },
                new() { Id = "B", Name = "Fiji", Priority = 3 },
            ],
            areas.Select(area => area with { Region = null }));
        Assert.Equal([6495, 23_710], areas.Select(area => Math.Round(area.Region!.SurfaceKm2)));
    }

    [Theory]
    [InlineData("UTF-8")]
    [InlineData("ISO-8859-1")]
    public void KML_has_points_and_areas_in_the_encoding_that_it_states(string encoding)
    {
        var targets = TargetTable.Parse(
            Encoding.GetEncoding(encoding).GetBytes(Kml.With("UTF-8", encoding)), "k", Assert.Fail);

        Assert.Equal(
            new() { Id = "Tromsø", Name = "Tromsø", Priority = 4, LatDeg = 69.65, LonDeg = 18.96 }, targets[0]);
        Assert.True(targets is [_, { Id: "Bay", IsArea: true }]);
    }

    [Fact]
    public void A_link_in_KML_is_not_followed_and_says_so()
    {
        Parse(Kml.With("<Folder>", "<Folder><NetworkLink><Link><href>more.kml</href></Link></NetworkLink>").Utf8());

        Assert.Contains("the link to 'more.kml' is not followed", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("0,0 1,0", "0,0,1,0", "line 5, placemark 2: its coordinates hold '0,0,1,0'")]
    [InlineData("outerBoundaryIs", "innerBoundaryIs", "needs one outerBoundaryIs")]
    [InlineData("69.65, 0", "96.65, 0", "line 3, placemark 1: latDeg is '96.65'")]
    [InlineData("</kml>", "", "the XML is malformed or cut off")]
    public void Faulty_KML_is_refused_with_its_place(string part, string fault, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(Kml.With(part, fault).Utf8())).Message);

    [Theory]
    [InlineData("""PROJCS["WGS_1984_UTM_Zone_33N",""" + Degrees + "]", "'WGS_1984_UTM_Zone_33N'; export them")]
    [InlineData("""GEOGCS["NTF (Paris)",PRIMEM["Paris",2.33722917]]""", "'NTF (Paris)'")]
    public void Another_coordinate_system_is_refused_by_name(string system, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(() => Parse(Zip(("a.shp", Shapes(Triangle)), ("a.prj", system.Utf8())))).Cause);

    [Fact]
    public void Missing_side_files_and_an_old_datum_get_warnings()
    {
        Parse(Zip(("a.shp", Shapes(Triangle)), ("a.dbf", Attributes("id", "A"))));
        Parse(Zip(
            ("x/A.SHP", Shapes(Triangle)),
            ("__MACOSX/x/._A.SHP", [1]),
            ("x/a.dbf", Attributes("id", "A")),
            ("x/a.prj", """GEOGCS["Tokyo",DATUM["Tokyo",TOWGS84[-146,507,680]]]""".Utf8())));

        Assert.Collection(
            _warnings,
            warning => Assert.Contains("no .prj", warning),
            warning => Assert.Contains("'Tokyo', and are taken as WGS-84", warning));
    }

    [Fact]
    public void A_deleted_record_is_skipped_and_the_code_page_is_obeyed()
    {
        byte[] table = Attributes("id", "gone", "?");
        table[table.AsSpan().IndexOf("gone"u8) - 1] = (byte)'*';
        table[Array.LastIndexOf(table, (byte)'?')] = 0xC6;

        var area = Assert.Single(Parse(
            Zip(("a.shp", Shapes(Triangle, "5 5,6 5,6 6")), ("a.dbf", table), ("a.cpg", "1251".Utf8()))));

        Assert.Equal(("Ж", 5), (area.Id, area.Region!.Polygons[0][0][0].LonDeg));
    }

    [Fact]
    public void Parts_that_do_not_belong_together_are_refused()
    {
        Assert.Contains("no .dbf", Refusal(("a.shp", Shapes(Triangle))));
        Assert.Contains("2 shapefiles", Refusal(("a.shp", Shapes(Triangle)), ("b.shp", Shapes(Triangle))));
        Assert.Contains(
            "1 records and its .dbf 2", Refusal(("a.shp", Shapes(Triangle)), ("a.dbf", Attributes("id", "A", "B"))));
        Assert.Contains("its .shp is damaged, cut off", Refusal(("a.shp", Shapes(Triangle, Triangle)[..^104])));

        string Refusal(params (string, byte[])[] files) => Assert.Throws<InputException>(() => Parse(Zip(files))).Cause;
    }

    [Fact]
    public void Several_files_are_joined_and_may_not_share_an_id()
    {
        string points = _folder.Write("points.csv", "lat,lon\n1,2");
        string again = _folder.Write("again.csv", "id,lat,lon\nB,1,2");

        Assert.Equal(
            ["A", "B", "T3"], TargetTable.Read([Stored("plots.kmz"), points], Assert.Fail).Select(each => each.Id));
        Assert.Matches(
            "again.csv: line 2: the id 'B' is already used on record 2 of .*plots.zip",
            Assert.Throws<InputException>(() => TargetTable.Read([Stored("plots.zip"), again], Assert.Fail)).Message);
    }

    [Theory]
    [InlineData("plots.geojson")]
    [InlineData("plots.csv")]
    [InlineData("plots.kml")]
    public void Damaged_text_gives_areas_or_a_clear_error(string name) =>
        Damage.EndsInResultOrRefusal(File.ReadAllText(Stored(name)), text => Parse(text.Utf8()));

    [Fact]
    public void A_damaged_shapefile_gives_areas_or_a_clear_error()
    {
        byte[] shapes = Shapes("0 0,4 0,4 4,0 4;1 1,2 1,2 2"), table = Attributes("priority", "2");

        Damage.EndsInResultOrRefusal<byte>(
            [.. shapes, .. table],
            random => [(byte)random.Next(256)],
            both => Parse(Zip(("a.shp", both[..shapes.Length]), ("a.dbf", both[shapes.Length..]))));
    }

    private static string Stored(string name) =>
        Path.Combine(ReferenceData.Checkout, "tests", "SatSched.Formats.Tests", "Gis", "Stored", name);

    private Target[] Parse(byte[] content) => [.. TargetTable.Parse(content, "areas", _warnings.Add)];
}
