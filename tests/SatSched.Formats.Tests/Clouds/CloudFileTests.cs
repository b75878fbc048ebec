using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;
using SatSched.Formats.Clouds;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Tests.Clouds;

public class CloudFileTests
{
    private const string Table = """
        latDeg,lonDeg,timeUtc,cloudPercent
        51.5,0,2026-04-15T00:00:00Z,80
        48.5,2,2026-04-14T00:00:00Z,5
        51.5,0,2026-04-14T00:00:00Z,20
        48.5,2,2026-04-15T00:00:00Z,5
        """;

    private const string Answer = """
        {"latitude":51.5,"longitude":0,"generationtime_ms":0.02,"utc_offset_seconds":3600,"timezone":"Europe/London",
         "hourly_units":{"time":"iso8601","cloud_cover":"%"},
         "hourly":{"time":["2026-04-14T01:00","2026-04-15T01:00"],"cloud_cover":[20,80]}}
        """;

    private static readonly Horizon Day = new(Sample.Epoch, 24, 10);
    private static readonly Target London = new() { Id = "London", LatDeg = 51.5, LonDeg = -0.1 };

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(Table, "latDeg", "latDeg")]
    [InlineData(Table, "latDeg,lonDeg,timeUtc,cloudPercent", "Latitude,Longitude,Time,Cloud cover (%)")]
    [InlineData(Table, "Z,20", "Z,20 %")]
    [InlineData(Table, "51.5,0,2026-04-15T00:00:00Z", "51.5,360,2026-04-15 08:00 +08:00")]
    [InlineData(Table, "Z,20", "Z,20\n51.5,0,2026-04-14,20\n51.5,0,2026-04-13,99\n51.5,0,2026-04-16,99")]
    [InlineData("lat,lon,time,cloudFraction\n51.5,0,2026-04-14,0.2\n51.5,0,2026-04-15,0.8", "lat", "lat")]
    [InlineData(Answer, "cloud_cover", "cloud_cover")]
    [InlineData(Answer, "cloud_cover", "cloudcover")]
    [InlineData(Answer, "\"2026-04-14T01:00\",\"2026-04-15T01:00\"", "1776124800,1776211200")]
    [InlineData(Answer, "T01:00", "T00:00Z")]
    public void Each_spelling_gives_the_same_cloud(string text, string part, string other)
    {
        var series = Parse(text.With(part, other).Utf8()).Places[0];

        Assert.Equal("51.5 0: 0 86400: 20 80", Shown(series));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    public void A_row_without_a_value_is_skipped_with_a_warning(string cell)
    {
        var forecast = Parse($"{Table}\n51.5,0,2026-04-14T12:00Z,{cell}".Utf8());

        Assert.Equal(50, forecast.Places[0].PercentAt(43_200));
        Assert.EndsWith("skipped: 1, from line 6", Assert.Single(_warnings));
    }

    [Fact]
    public void Each_place_of_an_answer_has_its_own_offset_and_nulls_are_skipped()
    {
        string other = Answer.With("51.5", "40").With("3600", "-18000").With("[20,", "[null,");

        var forecast = Parse($"[{Answer},{other},{other.With("80]", "null]")}]".Utf8());

        Assert.Equal(["51.5 0: 0 86400: 20 80", "40 0: 108000: 80"], forecast.Places.Select(Shown));
        Assert.EndsWith("null are skipped: 3", Assert.Single(_warnings));
    }

    /// <summary>
    /// The NetCDF library wrote these, laid out as each source does. The cloud is the hour plus ten times the row
    /// (52, 51, 50 N) plus the column (0, 1, 358, 359 E). One value is missing, and all those of the last place.
    /// </summary>
    [Theory]
    [InlineData("era5", 0)]
    [InlineData("era5-packed", 0)]
    [InlineData("gfs", 0)]
    [InlineData("cfgrib", 0)]
    [InlineData("grads", 1)]
    public void Each_layout_of_a_grid_gives_the_same_cloud(string name, int warnings)
    {
        string[] places = [.. Parse(Grid(name)).Places.Select(Shown)];

        Assert.Equal((11, warnings), (places.Length, _warnings.Count));
        Assert.Contains("52 1: 0 86400: 1 25", places);
        Assert.Contains("51 -1: 0 43200 86400: 13 25 37", places);
        Assert.Contains("50 -2: 0 43200 86400: 22 34 46", places);
    }

    [Theory]
    [InlineData("oktas", "the unit of 'tcc' is 'oktas'")]
    [InlineData("fraction-doubt", "the unit of 'tcc' is in doubt: it holds 46")]
    [InlineData("levels", "2 layers along 'level'")]
    public void A_grid_in_doubt_is_refused(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse(Grid(name))).Cause);

    [Fact]
    public void Percentages_that_look_like_fractions_get_a_warning()
    {
        Parse(Grid("percent-doubt"));
        Parse(Table.With(",80", ",0.8").With("Z,20", "Z,0.2").With("Z,5", "Z,1").Utf8());

        Assert.Equal([true, true], _warnings.Select(warning => warning.Contains("in doubt", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("lat,lon,time,cloud\n1,2,2026-04-14,8", "8", "0.8", "the unit of 'cloud' is in doubt")]
    [InlineData("lat,lon,time,cloud\n1,2,2026-04-14,8", "8", "7", "no value is above 7")]
    [InlineData(Table, ",80", ",180", "line 2: cloudPercent is '180', and must be from 0 to 100")]
    [InlineData(Table, "15T00:00:00Z,80", "14T00:00:00Z,80", "line 4: line 2 gives another cloud")]
    [InlineData(Answer, "cloud_cover", "cloud_cover_low", "ask for hourly=cloud_cover")]
    [InlineData(Answer, "\"%\"", "\"okta\"", "must be %")]
    [InlineData(Answer, "\"utc_offset_seconds\":3600,", "", "needs utc_offset_seconds")]
    [InlineData(Answer, "[20,80]", "[20]", "an hourly time for each value")]
    [InlineData(Answer, "[20,80]", "[null,null]", "no value of cloud cover")]
    [InlineData(Answer, "\"latitude\"", "\"error\":true,\"reason\":\"Limit\",\"x\"", "error from Open-Meteo: 'Limit'")]
    [InlineData("CDF?", "?", "\u0002", "classic NetCDF")]
    [InlineData("GRIB?", "?", "", "this is GRIB")]
    public void A_fault_is_refused_with_its_cause(string text, string part, string fault, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(text.With(part, fault).Utf8())).Message);

    [Theory]
    [InlineData(-5, "it begins 5 hours after its start;")]
    [InlineData(6, "it ends 6 hours before its end;")]
    [InlineData(72, "it ends 48 hours before it even starts;")]
    public void A_forecast_that_does_not_cover_the_horizon_says_by_how_much(int shiftH, string warning)
    {
        CloudFile.Parse(
            Table.Utf8(), "clouds", [London], Day with { Start = Day.Start.AddHours(shiftH) }, _warnings.Add);

        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Fact]
    public void Targets_beyond_300_km_of_the_forecast_are_named()
    {
        Target[] targets =
        [
            London with { Id = "near", LatDeg = 54.1 },
            London with { Id = "far", LatDeg = 54.3 },
            SampleAreas.Area("inside", SampleAreas.Box(0, 50, 1, 52)),
            SampleAreas.Area("astride", SampleAreas.Box(0, 53, 1, 55)),
        ];

        CloudFile.Parse(Table.Utf8(), "clouds", targets, Day, _warnings.Add);

        Assert.Equal(
            "clouds: 2 of 4 targets have no forecast within 300 km, and count as clear: "
                + "'far', 'astride' (whole or in part)",
            Assert.Single(_warnings));
    }

    [Fact]
    public void Cutting_a_large_forecast_changes_the_cloud_of_no_target()
    {
        var random = new Random(1);
        Vertex[] places = [.. Enumerable.Range(0, 30_000).Select(_ => Anywhere())];
        Target[] targets =
        [
            .. Enumerable.Range(0, 200).Select(_ => Anywhere())
                .Select(at => London with { LatDeg = at.LatDeg, LonDeg = at.LonDeg }),
            SampleAreas.Area("edge", SampleAreas.Box(170, -5, 180, 5)),
            SampleAreas.Area("pole", SampleAreas.Box(-90, 87, 90, 90)),
        ];
        var whole = new CloudForecast(
            [.. places.Select((at, place) => new CloudSeries(at.LatDeg, at.LonDeg, [0], [place]))]);

        var cut = ForecastCut.Of(new(places, place => [new(0, place)]), targets, Day.LengthS);

        Assert.InRange(cut.Places.Length, 200, 1000);
        Assert.All(
            targets.SelectMany(each => each.Region is { } region
                ? Lattice.Over(region, 8)
                : [Site.At(each.LatDeg!.Value, each.LonDeg!.Value).Up]),
            up => Assert.Equal(whole.Over(up)?.Percents[0], cut.Over(up)?.Percents[0]));

        Vertex Anywhere() => new((360 * random.NextDouble()) - 180, (180 * random.NextDouble()) - 90);
    }

    [Theory]
    [InlineData(Table)]
    [InlineData(Answer)]
    public void Damaged_text_gives_a_forecast_or_a_clear_error(string sound) =>
        Damage.EndsInResultOrRefusal(sound, text => Parse(text.Utf8()));

    [Fact]
    public void A_damaged_grid_gives_a_forecast_or_a_clear_error()
    {
        byte[] sound = Gzip.Unpack(Grid("era5"), null, TextFile.MaxBytes);
        var random = new Random(1);
        int[] units = [sound.AsSpan().IndexOf("since"u8) - 8, sound.AsSpan().IndexOf("degrees_"u8)];
        int refused = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            byte[] damaged = [.. sound];
            int at = trial % 2 == 0 ? random.Next(sound.Length) : units[random.Next(2)] + random.Next(24);
            damaged[at] = (byte)random.Next(256);
            if (Record.Exception(() => Parse(damaged)) is { } fault)
            {
                Assert.True(fault is InputException { File: not null }, $"Trial {trial}: {fault}");
                refused++;
            }
        }

        Assert.InRange(refused, 20, 199);
    }

    [Fact]
    public void A_grid_that_is_cut_off_is_refused()
    {
        byte[] whole = Gzip.Unpack(Grid("era5"), null, TextFile.MaxBytes);

        Assert.All([10, 500, whole.Length / 2, whole.Length - 20], length =>
            Assert.Contains("cut off", Assert.Throws<InputException>(() => Parse(whole[..length])).Cause));
    }

    private static byte[] Grid(string name) => File.ReadAllBytes(
        Path.Combine(ReferenceData.Checkout, "tests", "SatSched.Formats.Tests", "Clouds", "Stored", $"{name}.nc.gz"));

    private static string Shown(CloudSeries series) => FormattableString.Invariant(
        $"{series.LatDeg} {series.LonDeg}: {string.Join(' ', series.TimesS)}: {string.Join(' ', series.Percents)}");

    private CloudForecast Parse(byte[] content) => CloudFile.Parse(content, "clouds", [London], Day, _warnings.Add);
}
