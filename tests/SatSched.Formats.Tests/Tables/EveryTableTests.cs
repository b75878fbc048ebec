using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SatSched.Core;
using SatSched.Formats.Clouds;
using SatSched.Formats.Elements;
using SatSched.Formats.Tables;
using SatSched.Formats.Tests.Elements;

namespace SatSched.Formats.Tests.Tables;

/// <summary>Each of the tables, saved in each way.</summary>
public sealed class EveryTableTests : IDisposable
{
    private static readonly Dictionary<string, string> Tables = new()
    {
        ["targets"] = "id,lat,lon,priority,deadline\nCôte,47.25,-8.5,2.5,2026-04-14T15:30:00Z\n"
            + "B,-1.5,36.75,1,2026-05-01T00:00:00Z",
        ["fleet"] = "id,fovDeg,maxRollDeg,sensor\nKITE,2.5,20,caméra",
        ["stations"] = "id,lat,lon,minElevationDeg\nTromsø,69.66,18.94,7.5",
        ["outages"] = "id,from,to\nTromsø,2026-04-02T01:00:00Z,2026-04-14T15:30:00Z",
        ["clouds"] = "lat,lon,time,cloudPercent,météo\n47.25,-8.5,2026-04-14T00:00:00Z,12.5,é\n"
            + "47.25,-8.5,2026-04-14T15:30:00Z,80,é",
        ["failed"] = "observation,satellite\n2,Héron",
    };

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Kinds => [.. Tables.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_reads_alike_in_other_encodings(string kind)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Encoding[] encodings =
            [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.GetEncoding(1252)];

        Assert.All(encodings, each => AssertAlike(kind, [.. each.Preamble, .. each.GetBytes(Tables[kind])]));
        AssertAlike(kind, Encoding.Unicode.GetBytes(Tables[kind]));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_reads_alike_in_other_layouts(string kind)
    {
        string text = Tables[kind];
        string[][] rows = [.. text.Split('\n').Select(line => line.Split(','))];
        var records = rows[1..].Select(row => JsonSerializer.Serialize(rows[0].Zip(row).ToDictionary()));
        string[] layouts =
        [
            text.Replace(',', ';').Replace('.', ','),
            text.Replace(',', '\t').Replace('\n', '\r'),
            $"sep=|\n{text.Replace(',', '|')}",
            $"|{text.Replace(",", " | ").Replace("\n", "|\n|---|--:|\n|")}|",
            $"Plan of April\r\n\r\n\"{text.Replace(",", "\",\"").Replace("\n", "\"\r\n\"")}\"\r\n\r\nSource: us, 2026",
            string.Join('\n', rows.Select(row => string.Concat(row.Select(cell => cell.PadRight(24))))),
            $"[{string.Join(',', records)}]",
            .. rows.Length > 2 ? [string.Join('\n', records)] : Array.Empty<string>(),
        ];

        Assert.All(layouts, layout => AssertAlike(kind, layout.Utf8()));
        AssertAlike(kind, GisAndWorkbookTests.Workbook(text.Replace(',', '|').Split('\n')));
    }

    [Theory]
    [InlineData("yyyy/M/d H:mm")]
    [InlineData("yyyyMMdd'T'HHmmss'Z'")]
    [InlineData("dd.MM.yyyy HH:mm")]
    [InlineData("dd/MM/yyyy HH:mm:ss")]
    [InlineData("M/d/yyyy h:mm tt")]
    [InlineData("d MMM yyyy HH:mm:ss.fff")]
    [InlineData("dd-MMM-yyyy HH:mm")]
    [InlineData("\\\"MMMM d, yyyy h:mm:ss tt\\\"")]
    [InlineData("\\\"ddd, dd MMM yyyy HH:mm:ss 'GMT'\\\"")]
    [InlineData("yyyy年M月d日 H:mm")]
    public void Dates_read_alike_in_other_spellings(string format) => Assert.All(
        ["targets", "outages", "clouds"],
        kind => AssertAlike(kind, WithTimes(kind, time => time.ToString(format, CultureInfo.InvariantCulture)).Utf8()));

    [Theory]
    [InlineData("targets", "deadline", "Deadline (UTC+8)", "yyyy-MM-dd HH:mm", 8)]
    [InlineData("targets", "deadline", "Deadline date,Deadline time", "yyyy-MM-dd,HH:mm", 0)]
    [InlineData("outages", "from,to", "Start UTC-03:30,End UTC-03:30", "yyyy-MM-dd HH:mm", -3.5)]
    [InlineData("outages", "from,to", "Start date,Start time,End date,End time", "dd/MM/yyyy,HH:mm", 0)]
    [InlineData("clouds", "time", "date,time", "yyyy-MM-dd,h:mm tt", 0)]
    public void A_time_may_have_its_zone_in_the_heading_or_two_columns(
        string kind, string usual, string headings, string format, double hours) => AssertAlike(
        kind,
        WithTimes(kind, time => time.AddHours(hours).ToString(format, CultureInfo.InvariantCulture))
            .With(usual, headings).Utf8());

    [Theory]
    [InlineData("04/05/2026 10:00", "04/06/2026 10:00")]
    [InlineData("14/04/2026 10:00", "04/15/2026 10:00")]
    public void Dates_that_do_not_show_one_order_are_refused(string from, string to) => Assert.Contains(
        "either way round",
        Assert.Throws<InputException>(() => Read("outages", $"id,from,to\nKITE,{from},{to}".Utf8())).Cause);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Damaged_it_gives_a_result_or_a_clear_error(string kind) =>
        Damage.EndsInResultOrRefusal(Tables[kind], text => Read(kind, text.Utf8()));

    private static string WithTimes(string kind, Func<DateTime, string> write) => Regex.Replace(
        Tables[kind], "2026[^,Z]*Z", time => write(DateTime.Parse(time.Value[..^1], CultureInfo.InvariantCulture)));

    private void AssertAlike(string kind, byte[] content)
    {
        string expected = Read(kind, Tables[kind].Utf8());
        Assert.NotEmpty(expected);
        Assert.Equal(expected, Read(kind, content));
    }

    private string Read(string kind, byte[] content)
    {
        var catalog = ElementFile.Parse($"KITE\n{ElementFileTests.Set}", "o", Assert.Fail);
        return kind switch
        {
            "targets" => string.Concat(TargetTable.Parse(content, "f", _ => { })),
            "fleet" => string.Concat(FleetTable.Parse(content, "f", catalog, _ => { })),
            "stations" => string.Concat(StationTable.Parse(content, "f", _ => { })),
            "outages" => string.Concat(new OutageTable(catalog, ["KITE"], ["Tromsø"]).Parse(content, "f", _ => { })),
            "clouds" => string.Concat(CloudFile.Parse(content, "f", [], new(Sample.Epoch, 24, 0), _ => { }).Places
                .SelectMany(place => place.TimesS.Zip(place.Percents, (atS, cloud) => (place.LatDeg, atS, cloud)))),
            _ => string.Concat(ReadFailed()),
        };

        HashSet<int> ReadFailed()
        {
            Observation observation = new("Héron", 0, 0, 1, 0, []);
            File.WriteAllBytes(_folder.PathOf("failed"), content);
            return FailedTable.Read(_folder.PathOf("failed"), new(0, null, [observation, observation]), _ => { });
        }
    }
}
