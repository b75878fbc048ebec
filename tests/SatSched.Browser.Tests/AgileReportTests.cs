using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SatSched.Browser.Tests;

/// <summary>The report of two observations that are fixed here, by a satellite that flies along the equator.</summary>
[Collection(nameof(Chromium))]
public sealed class AgileReportTests(Chromium chromium) : IDisposable
{
    private const string Orbits = """
        OBJECT_NAME,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,BSTAR
        Agile,2026-04-14T00:00:00,14.55,0,0,0,0,0,0
        Rolling,2026-04-14T00:00:00,14.55,0,0,0,0,180,0
        """;

    private const string Targets = """
        id,latDeg,lonDeg,priority,durationS
        Near,1,-60,2,10
        Beside,1.05,-60,1,10
        Far,1,-40,4,10
        Spare,1,-20,1,10
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [BrowserFact]
    public async Task An_observation_shows_its_aim_its_attitude_its_turn_and_what_it_takes_from_the_battery()
    {
        await using var visit = await ReportAsync(swathKm: 40);

        await PickAsync(visit, "Near");
        await Expect(Fact(visit, "Aim")).ToHaveTextAsync("stare at 1.000° N, 60.000° W");
        await Expect(Fact(visit, "Roll")).ToHaveTextAsync(new Regex(@"^-8\.\d° to -8\.\d°$"));
        await Expect(Fact(visit, "Pitch")).ToHaveTextAsync(new Regex(@"^0\.\d° to -[45]\.\d°$"));
        await Expect(Fact(visit, "Turn before")).ToHaveTextAsync(new Regex(@"^8\.\d° in 1[34]\.?\d? s"));

        // It charges at 3.6 kW or not at all, and idles on nothing: 10 s of imaging at 36 kW take 90 or 100 Wh.
        await Expect(Fact(visit, "Battery")).ToHaveTextAsync(new Regex("^1,000 to 9[01]0 Wh$"));
        await Expect(visit["#battery-note"]).ToContainTextAsync(new Regex("capacity 1,000 Wh · lowest [89][01]0 Wh"));

        await PickAsync(visit, "Far");
        await Expect(Fact(visit, "Aim")).ToHaveTextAsync(
            "scan of 44.48 km from 1.000° N, 40.000° W to 1.400° N, 40.000° W");

        await visit["#fleet button"].Last.ClickAsync();
        await Expect(visit["#battery-note"]).ToHaveTextAsync("none on this satellite");
        await Expect(visit["#battery-chart"]).ToBeHiddenAsync();
        Assert.Empty(visit.Troubles);
    }

    [BrowserFact]
    public async Task Footprints_turns_shadow_and_the_battery_are_drawn()
    {
        await using var visit = await ReportAsync(swathKm: 40);

        await visit.WaitForColourAsync("#battery-chart canvas", "battery");
        await visit.WaitForColourAsync("#timeline", "shadow");
        await PickAsync(visit, "Near");
        await visit["#clear"].ClickAsync();
        await visit.WaitForColourAsync("#timeline", "turn");

        // The map has zoomed to 70 pixels a degree, where the disc reaches 12 pixels from its target.
        var map = (await visit["#map"].BoundingBoxAsync())!;
        await ClickBelowAsync(15);
        await Expect(visit["#picked"]).ToHaveTextAsync("Nothing picked");
        await ClickBelowAsync(10);
        await Expect(visit["#picked"]).ToHaveTextAsync("Observation 1");
        Assert.Empty(visit.Troubles);

        Task ClickBelowAsync(int pixels) =>
            visit["#map"].ClickAsync(new() { Position = new() { X = map.Width / 2, Y = (map.Height / 2) + pixels } });
    }

    [BrowserFact]
    public async Task The_bound_says_what_it_is_for_and_a_target_left_out_names_the_limit()
    {
        await using var swath = await ReportAsync(swathKm: 40);
        await using var point = await ReportAsync(swathKm: 0);

        await Expect(swath["#tiles"]).ToContainTextAsync("no plan can earn over 8 with the stares offered");
        await Expect(swath["#bound-note"]).ToBeVisibleAsync();
        await Expect(point["#tiles"]).Not.ToContainTextAsync("offered");
        await Expect(point["#bound-note"]).ToBeHiddenAsync();
        await PickAsync(point, "Spare");
        await Expect(point["#targets tr.picked"]).ToContainTextAsync("fleet's count");
        await Expect(point["#tiles"]).ToContainTextAsync("limit 2");
    }

    private static ILocator Fact(Visit visit, string term) => visit[$"#details dt:text-is('{term}') + dd"];

    private static async Task PickAsync(Visit visit, string target)
    {
        await visit["#query"].FillAsync(target);
        await visit["#query"].PressAsync("Enter");
    }

    /// <summary>With a swath, the stare captures two targets, and the second observation is a scan.</summary>
    private async Task<Visit> ReportAsync(int swathKm)
    {
        bool hasSwath = swathKm > 0;
        _folder.Write("orbits.csv", Orbits);
        _folder.Write("targets.csv", Targets);
        _folder.Write("fleet.csv", $"""
            id,pointing,swathKm,scanKmPerS,fovDeg,maxRollDeg,slewRateDegPerS,settleS,maxOnS,batteryWh,chargeW,imagingW
            Agile,agile,{swathKm},{swathKm},,,1,5,60,1000,3600,36000
            Rolling,roll,,,2,1,1,5,60,,,
            """);
        (await Tool.RunAsync(
            _folder,
            "windows --orbits orbits.csv --fleet fleet.csv --targets targets.csv --start 2026-04-14T00:00:00Z "
            + "--hours 1.7 --min-sun-elevation -90 --max-observations 2 -o i.json")).Succeeded();
        var windows = JsonNode.Parse(File.ReadAllText(_folder.PathOf("i.json")))!["windows"]!.AsArray();
        _folder.Write("s.json", $$"""
            {"format": "satsched-schedule/2", "profit": {{(hasSwath ? 7 : 6)}}, "upperBound": 8, "observations": [
              {{Observation("Near", -60, "1", hasSwath ? ", \"Beside\"" : "")}},
              {{Observation("Far", -40, hasSwath ? "1.4" : "1", "")}}]}
            """);
        (await Tool.RunAsync(_folder, $"report i.json s.json -o {swathKm}.html")).Succeeded();
        return await chromium.OpenReportAsync(new Uri(_folder.PathOf($"{swathKm}.html")));

        // It starts just before the target is abeam.
        string Observation(string target, int lonDeg, string toLatDeg, string more)
        {
            var window = windows.First(each => (string?)each!["target"] == target)!;
            int startS = (((int)window["startS"]! + (int)window["endS"]!) / 2) - 1;
            return FormattableString.Invariant($$"""
                {"satellite": "Agile", "orbit": {{window["orbit"]}}, "startS": {{startS}}, "endS": {{startS + 10}},
                 "fromLatDeg": 1, "fromLonDeg": {{lonDeg}}, "toLatDeg": {{toLatDeg}}, "toLonDeg": {{lonDeg}},
                 "targets": ["{{target}}"{{more}}]}
                """);
        }
    }
}
