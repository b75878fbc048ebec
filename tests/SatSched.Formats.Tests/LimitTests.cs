using System.Buffers.Binary;
using System.IO.Compression;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Formats.Clouds;
using SatSched.Formats.Gis;
using SatSched.Formats.Json;
using SatSched.Formats.Scenarios;
using SatSched.Formats.Tables;
using SatSched.Formats.Tests.Elements;
using SatSched.Formats.Tests.Gis;
using SatSched.Formats.Tests.Tables;
using SatSched.Orbits;

namespace SatSched.Formats.Tests;

/// <summary>The limits of docs/inputs.md, but for a surface, the horizon and windows, which have theirs.</summary>
public sealed class LimitTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("orbits", 200)]
    [InlineData("targets", 200)]
    [InlineData("fleet", 200)]
    [InlineData("stations", 200)]
    [InlineData("outages", 200)]
    [InlineData("failed", 200)]
    [InlineData("clouds", 200)]
    [InlineData("clouds", 2000)]
    [InlineData("instance", 20_000)]
    [InlineData("schedule", 2000)]
    public void A_file_may_have_so_many_megabytes(string kind, long megabytes)
    {
        using (var file = File.Create(_folder.PathOf(kind)))
        {
            file.SetLength((megabytes * 1_000_000) + 1);
        }

        Refused($"limit of {megabytes} MB", () => Read(kind, _folder.PathOf(kind)));
    }

    [Theory]
    [InlineData("targets", "lat,lon", 2_000_000)]
    [InlineData("fleet", "id", 20_000)]
    [InlineData("stations", "lat,lon", 10_000)]
    [InlineData("outages", "id,from,to", 1_000_000)]
    [InlineData("clouds", "lat,lon,time,cloud", 5_000_000)]
    public void A_table_may_have_so_many_rows(string kind, string headings, int rows) => Refused(
        $"limit of {rows} rows", () => Read(kind, _folder.Write(kind, headings + Repeated("\n1", rows + 100))));

    [Fact]
    public void All_orbits_together_may_have_20000_satellites()
    {
        var files = Enumerable.Range(0, 20_001).Select(at => $"S{at}\n{ElementFileTests.Set.Replace("80001", "99999")}")
            .Chunk(20_000).Select(sets => ("f", string.Concat(sets)));

        Refused("limit of 20000 satellites", () => OrbitFiles.Parse(files, Sample.Epoch, _ => { }));
    }

    [Fact]
    public void There_may_be_20000_areas()
    {
        var area = TargetTable.Parse("wkt\n\"POLYGON ((0 0,1 0,1 1))\"".Utf8(), "f", Assert.Fail)[0];
        Target[] areas = [.. Enumerable.Range(0, 20_001).Select(at => area with { Id = $"{at}" })];

        Scenario.Check(areas[1..]);
        Refused("limit of 20000 areas", () => Scenario.Check(areas));
    }

    [Fact]
    public void An_area_may_have_five_million_vertices() => Refused(
        "limit of 5,000,000 vertices",
        () => new Regions(Assert.Fail, cause => new InputException(null, null, cause))
            .OfDrawn([[new Vertex[5_000_001]]]));

    [Theory]
    [InlineData("[*]", "{*}", 501, 1)]
    [InlineData("[*]", "{*}", 500, 200_001)]
    [InlineData("""{"type":"FeatureCollection","features":[*]}""", """{"type":"Feature","properties":{*}}""", 501, 1)]
    [InlineData("""{"type":"FeatureCollection","features":[*]}""", """{"properties":{*}}""", 500, 200_001)]
    public void Records_may_have_so_many_properties_and_values(string list, string record, int properties, int records)
    {
        var members = Enumerable.Range(0, properties).Select(at => $"\"p{at}\":1");
        string first = record.Replace("*", string.Join(',', members));
        string text = list.Replace("*", first + Repeated($",{record.Replace("*", "")}", records - 1));

        Refused("500 properties or 100000000 values", () => TargetTable.Parse(text.Utf8(), "f", _ => { }));
    }

    [Theory]
    [InlineData("targets", "[", "{\"a\":", "depth of 64")]
    [InlineData("targets", "<kml>", "<Folder>", "limit of 64")]
    [InlineData("orbits", "<oem>", "<body>", "limit of 64")]
    [InlineData("orbits", "<omm id='CCSDS_OMM_VERS'>", "<body>", "limit of 64")]
    [InlineData("schedule", "{\"a\":", "[", "depth of 64")]
    public void Nesting_may_have_64_levels(string kind, string start, string level, string cause) =>
        Refused(cause, () => Read(kind, _folder.Write(kind, start + Repeated(level, 66))));

    [Theory]
    [InlineData("a.gz")]
    [InlineData("doc.kml")]
    [InlineData("a.shp")]
    public void A_table_or_a_layer_may_unpack_to_200_megabytes(string name)
    {
        using var packed = new MemoryStream();
        using (var archive = name == "a.gz" ? null : new ZipArchive(packed, ZipArchiveMode.Create))
        using (var stream = archive?.CreateEntry(name, CompressionLevel.Fastest).Open()
            ?? new GZipStream(packed, CompressionLevel.Fastest))
        {
            stream.Write(new byte[200_000_001]);
        }

        Refused("limit of 200 MB", () => TargetTable.Parse(packed.ToArray(), "f", _ => { }));
    }

    [Fact]
    public void A_workbook_may_unpack_to_a_gigabyte()
    {
        const int LengthInDirectory = 24;
        byte[] book = GisFiles.Zip(("xl/workbook.xml", [1]));
        int entry = book.AsSpan().IndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(book.AsSpan(entry + LengthInDirectory), 1_000_000_001);

        Refused("limit of 1000 MB", () => TargetTable.Parse(book, "f", _ => { }));
    }

    [Fact]
    public void A_workbook_may_have_a_hundred_million_cells() => Refused("100000000 cells", () => TargetTable.Parse(
        GisAndWorkbookTests.Workbook(["=1" + Repeated("|=1", 16_000), .. Enumerable.Repeat("=1", 6250)]),
        "f",
        _ => { }));

    [Theory]
    [InlineData("many-places")]
    [InlineData("many-values")]
    public void A_grid_may_have_so_many_places_and_values(string name) => Refused(
        "10,000,000 places, or of 250,000,000 values",
        () => Read("clouds", Path.Combine(
            ReferenceData.Checkout, "tests", "SatSched.Formats.Tests", "Clouds", "Stored", $"{name}.nc.gz")));

    private static string Repeated(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static void Refused(string cause, Action read) =>
        Assert.Contains(cause, Assert.Throws<InputException>(read).Cause);

    private static object Read(string kind, string path) => kind switch
    {
        "orbits" => OrbitFiles.Read([path], Sample.Epoch, _ => { }),
        "targets" => TargetTable.Read(path, _ => { }),
        "fleet" => FleetTable.Read(path, [], _ => { }),
        "stations" => StationTable.Read(path, _ => { }),
        "outages" => new OutageTable([], [], []).Read(path, _ => { }),
        "failed" => FailedTable.Read(path, new(0, null, []), _ => { }),
        "clouds" => CloudFile.Read(path, [], new(Sample.Epoch, 24, 0), _ => { }, null),
        "instance" => InstanceFile.Read(path),
        _ => ScheduleFile.Read(path),
    };
}
