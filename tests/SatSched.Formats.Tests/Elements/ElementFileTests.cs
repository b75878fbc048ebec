using SatSched.Core;
using SatSched.Formats.Elements;
using SatSched.Orbits;

namespace SatSched.Formats.Tests.Elements;

public class ElementFileTests
{
    internal const string One = "1 80001U 25001AB  26103.75000000 -.00000120  00000+0 -21000-3 0  9991";
    internal const string Two = "2 80001  97.4779 179.6000 0011000  90.0000  20.0000 15.15323725 12344";
    internal const string Set = $"{One}\n{Two}\n";

    private static readonly ElementSet Expected = new()
    {
        Epoch = new DateTimeOffset(2026, 4, 13, 18, 0, 0, TimeSpan.Zero),
        InclinationDeg = 97.4779,
        NodeDeg = 179.6,
        Eccentricity = 0.0011,
        PerigeeDeg = 90,
        MeanAnomalyDeg = 20,
        MeanMotionRevPerDay = 15.15323725,
        BStar = -0.00021,
    };

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("\n", "\n")]
    [InlineData("\n", "  \r\n\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("KITE", "# fleet\n0 KITE")]
    [InlineData("KITE", "KITE            2.0  1.0  0.0  6.5 v  1.9")]
    [InlineData($"KITE\n{Set}", $"norad;Name;TLE 1;TLE 2\n80001;KITE;{One};{Two}")]
    [InlineData($"KITE\n{Set}", $"KITE,\"{One}\",\"{Two}\"")]
    [InlineData($"KITE\n{Set}", $$"""{"member": [{"name": "KITE", "line1": "{{One}}", "line2": "{{Two}}"}]}""")]
    [InlineData($"KITE\n{Set}", $$"""[{"satname": "KITE", "tle": ["{{One}}", "{{Two}}"]}]""")]
    [InlineData("  ", " ")]
    [InlineData("  ", "\u00A0 ")]
    [InlineData(" ", "\t")]
    [InlineData("-", "\u2212")]
    [InlineData("25001AB", "")]
    [InlineData("00000+0", "00000 0")]
    [InlineData("00000+0", "       ")]
    [InlineData("  90.0000", " 090.0000")]
    [InlineData("9991\n", "999\n")]
    [InlineData("KITE", $"KITE\n{Set}KITE")]
    public void A_set_is_read_however_it_was_saved(string usual, string saved)
    {
        Assert.Equal([new CatalogEntry("KITE", "80001", Expected)], Parse($"KITE\n{Set}".Replace(usual, saved)));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("80001", "80001")]
    [InlineData("00042", "42")]
    [InlineData("   42", "42")]
    [InlineData("J0002", "180002")]
    public void A_set_without_a_name_is_named_by_its_number(string field, string name) =>
        Assert.Equal(name, Assert.Single(Parse(Set.Replace("80001", field))).Name);

    [Theory]
    [InlineData("24366.50000000", "2024-12-31T12:00:00")]
    [InlineData("57277.00000000", "1957-10-04T00:00:00")]
    [InlineData("56  1.25000000", "2056-01-01T06:00:00")]
    public void The_epoch_is_a_day_of_the_year(string field, string utc) =>
        Assert.Equal(utc, $"{Assert.Single(Parse(Set.Replace("26103.75000000", field))).Elements.Epoch:s}");

    [Fact]
    public void The_newest_set_of_a_satellite_wins()
    {
        string older = Set.Replace("26103", "26013"), oldest = Set.Replace("26103", "25113");

        Assert.Equal([new CatalogEntry("KITE", "80001", Expected)], Parse($"KITE\n{older}{Set}KITE\n{oldest}"));
    }

    [Theory]
    [InlineData(-9, -10)]
    [InlineData(1, 0)]
    [InlineData(6, 10)]
    public void The_set_nearest_the_start_is_used(int startDays, int epochDays)
    {
        string text = Set.Replace("26103", "26113") + Set + Set.Replace("26103", "26093");

        var used = Assert.Single(ElementFile.Parse(text, "f", _warnings.Add, Expected.Epoch.AddDays(startDays)));

        Assert.Equal(Expected.Epoch.AddDays(epochDays), used.Elements.Epoch);
    }

    [Theory]
    [InlineData("99998", "26103", "26104", "KITE|SWIFT")]
    [InlineData("12345", " 20.0000", "200.0000", "KITE|SWIFT")]
    [InlineData("12345", "26103", "26104", "KITE|SWIFT")]
    [InlineData("12345", "26103.75000000", "26104.74053000", "SWIFT")]
    public void Names_that_share_a_number_are_satellites_unless_one_was_renamed(
        string number, string field, string other, string names) => Assert.Equal(
        names.Split('|'),
        Parse($"KITE\n{Set}SWIFT\n{Set.Replace(field, other)}".Replace("80001", number)).Select(set => set.Name));

    [Theory]
    [InlineData($"line2;name;line1\n{Two};KITE;{One}")]
    [InlineData($"tle1,name,tle2\n{One},KITE,{Two}")]
    [InlineData($$"""
        {"name": "KITE", "tle": ["{{One}}", "{{Two}}"]}
        {"name": "KITE", "tle": ["{{One}}", "{{Two}}"]}
        """)]
    public void The_two_lines_may_stand_anywhere_in_a_record(string text) =>
        Assert.Equal([new CatalogEntry("KITE", "80001", Expected)], Parse(text));

    [Theory]
    [InlineData($"name,line1,line2\nKITE,{One},{Two}")]
    [InlineData($$"""[{"name": "KITE", "line1": "{{One}}", "line2": "{{Two}}"}]""")]
    [InlineData($"# sets\n0 KITE 1.0 2.0 3.0\n{One}\n{Two}\n")]
    public void Damaged_records_give_sets_or_a_clear_error(string sound) =>
        Damage.EndsInResultOrRefusal(sound, text => Parse(text));

    [Theory]
    [InlineData("KITE", "80001", "KITE", "80010", "KITE (80001)|KITE (80010)")]
    [InlineData("KITE", "99999", "SWIFT", "99999", "KITE|SWIFT")]
    public void Different_satellites_stay_distinct(string a, string aNumber, string b, string bNumber, string names)
    {
        var satellites = Parse($"{a}\n{Set.Replace("80001", aNumber)}{b}\n{Set.Replace("80001", bNumber)}");

        Assert.Equal(names.Split('|'), satellites.Select(entry => entry.Name));
    }

    [Theory]
    [InlineData("97.4779", "97.4778", "f: line 3: the checksum is wrong")]
    [InlineData("KITE", "LOST\nKITE", "f: line 1: ignored 'LOST'")]
    [InlineData("KITE", $"SWIFT\n{Set}KITE", "f: 'SWIFT' and 'KITE' share the catalogue number 80001")]
    public void What_may_be_a_mistake_gets_a_warning(string usual, string saved, string warning)
    {
        Assert.Single(Parse($"KITE\n{Set}".Replace(usual, saved)));
        Assert.StartsWith(warning, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(Two, "SWIFT", "line 1", "no second line")]
    [InlineData(One, "", "line 2", "no first line")]
    [InlineData("2 80001", "2 80002", "line 2", "of satellite 80002")]
    [InlineData("25 12344", "", "line 2", "cut off")]
    [InlineData(" -21000-3 0  9991", "", "line 1", "cut off")]
    [InlineData("-21000-3", "        ", "line 1", "malformed")]
    [InlineData("179.6000", "179.6O00", "line 2", "malformed")]
    [InlineData(" 97.4779", "197.4779", "line 2", "inclination")]
    [InlineData("15.15323725", " 0.00000000", "line 2", "mean motion")]
    [InlineData("26103", "26403", "line 1", "day of the year")]
    [InlineData("0  9991", "4  9991", "line 1", "not for SGP4")]
    [InlineData("1 80001U", "> 1 80001U", "line 1", "looks like a line of elements")]
    [InlineData(Set, "CCSDS_OPM_VERS = 3.0", null, "CCSDS OPM")]
    [InlineData(Set, $"name,l1,l2\nA,{One},{Two}\nB,{One},", "line 3", "one first and one second line")]
    [InlineData(Set, " \n", null, "empty")]
    [InlineData(Set, "<html>429</html>", null, "web page")]
    [InlineData(Set, "OBJECT_NAME,MEAN_MOTION", null, "no element set")]
    [InlineData(Set, "id,lat,lon", null, "begins 'id,lat,lon'")]
    public void A_fault_is_refused_with_its_line(string usual, string saved, string? place, string cause)
    {
        var fault = Assert.Throws<InputException>(() => Parse(Set.Replace(usual, saved)));

        Assert.Equal(("f", place), (fault.File, fault.Place));
        Assert.Contains(cause, fault.Cause);
    }

    private List<CatalogEntry> Parse(string text) => ElementFile.Parse(text, "f", _warnings.Add);
}
