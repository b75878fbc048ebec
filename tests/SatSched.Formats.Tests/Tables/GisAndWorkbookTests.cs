using System.IO.Compression;
using SatSched.Core;
using SatSched.Formats.Tables;

namespace SatSched.Formats.Tests.Tables;

public sealed class GisAndWorkbookTests : IDisposable
{
    private const string Features = """
        {"type": "FeatureCollection", "features": [
        {"type": "Feature", "id": "a", "properties": {"priority": 1.125},
            "geometry": {"type": "Point", "coordinates": [5.25, 60.5, 12]}},
        {"type": "Feature", "id": "b", "properties": null,
            "geometry": {"type": "MultiPoint", "coordinates": [[-70, -33]]}}]}
        """;

    private const string WellKnownText =
        "WKT,id,priority\n\"POINT (5.25 60.5)\",a,1.1250\n\"MultiPoint ((-70 -33))\",b,\n";

    private static readonly Target[] Expected =
    [
        new() { Id = "a", LatDeg = 60.5, LonDeg = 5.25, Priority = 1.125 },
        new() { Id = "b", LatDeg = -33, LonDeg = -70 },
    ];

    private static readonly string[] Places =
        ["Our sites", "id|lat|lon|priority", "a|=60.5|5,25|=1.125", "b|33 S|=-70"];

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Features)]
    [InlineData(WellKnownText)]
    public void Points_from_a_GIS_are_targets(string text)
    {
        Assert.Equal(Expected, Parse(text));
        Assert.Equal(Expected, Parse(text.ReplaceLineEndings(text == Features ? " " : "\r\n")));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(Features, "MultiPoint", "LineString", "line 4, feature 2", "'b' is a 'LineString'")]
    [InlineData(Features, "5.25, 60.5", "584000, 6700000", "line 2, feature 1", "projected")]
    [InlineData(
        Features, "\"features\"", "\"crs\": {\"properties\": {\"name\": \"EPSG:3857\"}}, \"features\"", null, "3857")]
    [InlineData(Features, "}}]}", "", "line 5", "cut off")]
    [InlineData(WellKnownText, "POINT (5.25 60.5)", "LINESTRING (0 0, 1 1)", "line 2", "is a 'LINESTRING'")]
    [InlineData(WellKnownText, "5.25 60.5", "60.5 105.25", "line 2", "longitude latitude")]
    public void Anything_else_is_refused_by_name(
        string text, string old, string replacement, string? place, string cause)
    {
        var fault = Assert.Throws<InputException>(() => Parse(text.Replace(old, replacement)));

        Assert.Equal(place, fault.Place);
        Assert.Contains(cause, fault.Cause);
    }

    [Fact]
    public void A_workbooks_table_is_found_among_its_sheets()
    {
        Assert.Equal(Expected, Read(Workbook(["Read me"], Places)));
        Assert.Contains("only the sheet 'S2'", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("true", 46126.5 - 1462)]
    [InlineData("1", 46126.5 - 1462)]
    [InlineData("false", 46126.5)]
    public void A_workbook_may_count_its_days_from_1904(string flag, double days) => Assert.Equal(
        Sample.Epoch.AddHours(12),
        Assert.Single(Read(Workbook(flag, [["lat|lon|deadline", FormattableString.Invariant($"=1|=2|~{days}")]])))
            .Deadline);

    [Fact]
    public void Two_sheets_that_could_be_meant_are_refused() => Assert.Contains(
        "'S1' and 'S2'", Assert.Throws<InputException>(() => Read(Workbook(Places, Places))).Cause);

    [Theory]
    [InlineData("#DIV/0!")]
    [InlineData("@A2*2")]
    public void A_formula_without_a_value_gets_a_warning(string cell)
    {
        Read(Workbook(["lat|lon|priority", $"=1|=2|{cell}"]));

        Assert.Contains("the formula in cell", Assert.Single(_warnings));
    }

    [Fact]
    public void A_request_carries_its_times_and_its_sensor()
    {
        var target = Assert.Single(
            Parse("lat,lon,sector,Not before,截止时间,Sensor\n1,2,farming,2026-04-14,2026-04-14 20:00 +08:00,radar"));

        Assert.Equal(
            (Sample.Epoch, Sample.Epoch.AddHours(12), "radar"), (target.Earliest, target.Deadline, target.Sensor));
    }

    [Theory]
    [InlineData("04/05/2026 10:00", "year first")]
    [InlineData("2026-04-14", "start or its end")]
    [InlineData("2026-04-14 UTC", "add a time")]
    public void A_deadline_with_two_meanings_is_refused(string deadline, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => Parse($"lat,lon,deadline\n1,2,{deadline}")).Cause);

    [Theory]
    [InlineData(Features)]
    [InlineData(WellKnownText)]
    public void Damaged_text_gives_targets_or_a_clear_error(string sound) =>
        Damage.EndsInResultOrRefusal(sound, text => Parse(text));

    [Fact]
    public void A_damaged_workbook_gives_targets_or_a_clear_error() => Damage.EndsInResultOrRefusal(
        Workbook(Places), random => [(byte)random.Next(256)], content => Read(content));

    /// <summary>
    /// Each row has its cells between bars: a number after =, an error after #, a formula after @, a time
    /// after ~, or text.
    /// </summary>
    internal static byte[] Workbook(params string[][] sheets) => Workbook("false", sheets);

    private static byte[] Workbook(string date1904, string[][] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\">"
                + $"<workbookPr date1904=\"{date1904}\"/><sheets>"
                + Each(n => $"<sheet name=\"S{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>") + "</sheets></workbook>");
            Add("xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/></cellXfs></styleSheet>");
            Add("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + Each(n => $"<Relationship Id=\"r{n}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/{n}.xml\"/>")
                + $"<Relationship Id=\"s\" Type=\"{Relations}/styles\" Target=\"styles.xml\"/></Relationships>");
            foreach (var (index, rows) in sheets.Index())
            {
                string cells =
                    string.Concat(rows.Select(row => $"<row>{string.Concat(row.Split('|').Select(Cell))}</row>"));
                Add($"xl/worksheets/{index + 1}.xml", $"<worksheet {Main}><sheetData>{cells}</sheetData></worksheet>");
            }

            void Add(string name, string xml)
            {
                var entry = archive.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = Sample.Epoch;
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }
        }

        return content.ToArray();

        string Each(Func<int, string> write) => string.Concat(Enumerable.Range(1, sheets.Length).Select(write));
        static string Cell(string text) => text[0] switch
        {
            '=' => $"<c><v>{text[1..]}</v></c>",
            '~' => $"<c s=\"1\"><v>{text[1..]}</v></c>",
            '@' => $"<c><f>{text[1..]}</f><v></v></c>",
            '#' => $"<c t=\"e\"><v>{text}</v></c>",
            _ => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>",
        };
    }

    private Target[] Parse(string text) => [.. TargetTable.Parse(text.Utf8(), "f", _warnings.Add)];

    private Target[] Read(byte[] content)
    {
        File.WriteAllBytes(_folder.PathOf("book.xlsx"), content);
        return [.. TargetTable.Read(_folder.PathOf("book.xlsx"), _warnings.Add)];
    }
}
