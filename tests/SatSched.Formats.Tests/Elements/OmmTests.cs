using System.Text.Json;
using SatSched.Core;
using SatSched.Formats.Elements;

namespace SatSched.Formats.Tests.Elements;

public class OmmTests
{
    private static readonly (string Key, string Value)[] Fields =
    [
        ("OBJECT_NAME", "HERON [2]"), ("REF_FRAME", "TEME"), ("MEAN_ELEMENT_THEORY", "SGP4"),
        ("EPOCH", "2028-12-31T06:30:15.25"), ("MEAN_MOTION", "15.125"), ("ECCENTRICITY", ".0021"),
        ("INCLINATION", "97.5"), ("RA_OF_ASC_NODE", "10.5"), ("ARG_OF_PERICENTER", "20.5"), ("MEAN_ANOMALY", "30.5"),
        ("NORAD_CAT_ID", "123456789"), ("BSTAR", "-.25E-3"),
    ];

    private static readonly CatalogEntry Heron = new("HERON [2]", "123456789", new ElementSet
    {
        Epoch = new DateTimeOffset(2028, 12, 31, 6, 30, 15, 250, TimeSpan.Zero),
        MeanMotionRevPerDay = 15.125,
        Eccentricity = 0.0021,
        InclinationDeg = 97.5,
        NodeDeg = 10.5,
        PerigeeDeg = 20.5,
        MeanAnomalyDeg = 30.5,
        BStar = -0.00025,
    });

    public static TheoryData<string> Syntaxes => ["json", "csv", "xml", "kvn"];

    [Theory]
    [MemberData(nameof(Syntaxes))]
    public void Of_two_sets_the_newer_is_read_in_every_syntax(string syntax) => Assert.Equal(
        [Heron], Parse(Write(syntax, With("EPOCH", "2028-12-30T00:00:00"), Fields)));

    [Theory]
    [InlineData("EPOCH", "2028-366T06:30:15.25")]
    [InlineData("EPOCH", "2028-12-31 08:30:15.250+02:00")]
    [InlineData("INCLINATION", "97.5 [deg]")]
    [InlineData("MEAN_ELEMENT_THEORY", "SGP/SGP4")]
    [InlineData("REF_FRAME", "")]
    [InlineData("NORAD_CAT_ID", "123456789.0")]
    public void Another_spelling_gives_the_same_set(string key, string value) =>
        Assert.Equal([Heron], Parse(Write("kvn", With(key, value))));

    [Fact]
    public void Ephemeris_type_3_is_not_flown() => Assert.Contains(
        "not for SGP4",
        Assert.Throws<InputException>(() => Parse(Write("kvn", [.. Fields, ("EPHEMERIS_TYPE", "3")]))).Cause);

    [Fact]
    public void Drag_may_be_in_the_standards_unit() =>
        Assert.Equal(0.0002, Parse(Write("kvn", With("BSTAR", "0.0002 [1/[Earth radii]]")))[0].Elements.BStar);

    [Theory]
    [InlineData("kvn", "MEAN_ELEMENT_THEORY", "SGP4-XP", "line 4", "only elements for SGP4")]
    [InlineData("kvn", "INCLINATION", "1.7 [rad]", "line 8", "must be in deg")]
    [InlineData("kvn", "EPOCH", "2027-366T00:00:00", "line 5", "not a time")]
    [InlineData("xml", "REF_FRAME", "EME2000", "line 3", "TEME")]
    [InlineData("json", "BSTAR", "", "line 2", "BSTAR is missing")]
    [InlineData("json", "ECCENTRICITY", "1.2", "line 2", "eccentricity")]
    [InlineData("csv", "EPOCH", "2028-12-31 06:30", "line 2", "to the second")]
    [InlineData("csv", "MEAN_MOTION", "fast", "line 2", "not a number")]
    public void A_fault_is_refused_with_its_place(string syntax, string key, string value, string place, string cause)
    {
        var fault = Assert.Throws<InputException>(() => Parse(Write(syntax, With(key, value))));

        Assert.Equal(("f", place), (fault.File, fault.Place));
        Assert.Contains(cause, fault.Cause);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xml")]
    [InlineData("kvn")]
    public void A_download_that_was_cut_off_is_refused(string syntax) =>
        Assert.Throws<InputException>(() => Parse(Write(syntax, Fields, Fields)[..^40]));

    [Fact]
    public void Entities_are_not_expanded() => Assert.Contains("DTD", Assert.Throws<InputException>(
        () => Parse($"<!DOCTYPE ndm [<!ENTITY a \"b\">]>{Write("xml", Fields)}")).Cause);

    [Theory]
    [MemberData(nameof(Syntaxes))]
    public void A_damaged_file_gives_sets_or_a_clear_error(string syntax) =>
        Damage.EndsInResultOrRefusal(Write(syntax, Fields, Fields), text => Parse(text));

    [Fact]
    public void A_spreadsheet_may_have_reworded_the_headings_and_the_epoch() => Assert.Equal(
        Sample.Epoch.AddHours(-6),
        Assert.Single(Parse(
            "Object Name,Epoch,Mean Motion,Eccentricity,Inclination,Ra Of Asc Node,Arg Of Pericenter,Mean Anomaly,Bstar"
            + "\nA,13/04/2026 18:00:00,15,0,97,1,2,3,0")).Elements.Epoch);

    private static List<CatalogEntry> Parse(string text) => ElementFile.Parse(text, "f", _ => { });

    private static (string Key, string Value)[] With(string key, string value) =>
        Array.ConvertAll(Fields, field => field.Key == key ? (key, value) : field);

    private static string Write(string syntax, params (string Key, string Value)[][] sets) => syntax switch
    {
        "json" => $"[\n{string.Join(",\n", sets.Select(set => JsonSerializer.Serialize(set.ToDictionary())))}]",
        "csv" => string.Join('\n', sets.Select(set => string.Join(',', set.Select(field => field.Value)))
            .Prepend(string.Join(',', Fields.Select(field => field.Key)))),
        "xml" => $"<ndm>{string.Concat(sets.Select(set => $"<omm>\n{Lines(set, "<{0}>{1}</{0}>")}</omm>"))}</ndm>",
        _ => string.Concat(sets.Select(set => $"CCSDS_OMM_VERS = 2.0\n{Lines(set, "{0} = {1}")}")),
    };

    private static string Lines((string Key, string Value)[] set, string format) =>
        string.Concat(set.Select(field => format.Replace("{0}", field.Key).Replace("{1}", field.Value) + "\n"));
}
