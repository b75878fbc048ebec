using System.Text.RegularExpressions;

namespace SatSched.Browser.Tests;

/// <summary>The report of one pass along the equator, which sees 1.7 degrees to each side and images a third.</summary>
[Collection(nameof(Chromium))]
public sealed class AreaReportTests(Chromium chromium) : IDisposable
{
    private const string Orbits = """
        OBJECT_NAME,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,BSTAR
        Rolling,2026-04-14T00:00:00,14.55,0,0,0,0,0,0
        """;

    /// <summary>It is noon at the antimeridian, and night at 60 degrees west.</summary>
    private const string Targets = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"id": "Tall", "name": "<b>Tall</b>", "priority": 100},
           "geometry": {"type": "Polygon", "coordinates": [[[160, -2], [162, -2], [162, 2], [160, 2], [160, -2]]]}},
          {"type": "Feature", "properties": {"id": "Small", "priority": 5},
           "geometry": {"type": "Polygon", "coordinates": [[[175, 0], [175.1, 0], [175, 0.1], [175, 0]]]}},
          {"type": "Feature", "properties": {"id": "Night", "priority": 3},
           "geometry": {"type": "Polygon", "coordinates": [[[-60, 0], [-59, 0], [-60, 1], [-60, 0]]]}},
          {"type": "Feature", "properties": {"id": "Buoy"}, "geometry": {"type": "Point", "coordinates": [145, 0]}}]}
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [BrowserFact]
    public async Task An_area_shows_its_share_over_time_and_why_each_part_is_left()
    {
        await using var visit = await ReportAsync();

        await Expect(visit["#tiles"]).ToContainTextAsync("1 whole, 1 in part, 1 left out");
        await Expect(visit["#tiles"]).ToContainTextAsync("of 1 point");
        await Expect(visit["#bound-note"]).ToContainTextAsync("cells that stand in for its surface");
        await Expect(visit["#coverage-of"]).ToContainTextAsync("All 3 areas");
        await Expect(visit["#targets tr"]).ToContainTextAsync(
            [new Regex(@"<b>Tall</b>.*2[89][.\d]*% covered"), new("100% covered"), new("only in darkness")]);

        await visit["#targets tr"].First.ClickAsync();
        await Expect(visit["#details .verdict"]).ToHaveTextAsync(new Regex(@"^2[89][.\d]*% covered by 2026-04-14 0"));
        await Expect(visit["#coverage-of"]).ToHaveTextAsync(new Regex(@"^<b>Tall</b>, 98,\d\d\d km²$"));
        await Expect(visit["#coverage-parts tr"]).ToHaveTextAsync(
        [
            new Regex(@"^2[89][.\d]*%is covered"),
            new(@"^5[5-9][.\d]*%is in view, but the satellite is busy"),
            new(@"^1[2-5][.\d]*%is never in view"),
        ]);
        await visit["#coverage-chart .u-over"].HoverAsync(new() { Position = new() { X = 2, Y = 20 } });
        await Expect(visit["#coverage-chart .u-value"].Last).ToHaveTextAsync("0%");
        var chart = (await visit["#coverage-chart .u-over"].BoundingBoxAsync())!;
        await visit["#coverage-chart .u-over"].HoverAsync(new() { Position = new() { X = chart.Width - 2, Y = 20 } });
        await Expect(visit["#coverage-chart .u-value"].Last).ToHaveTextAsync(new Regex(@"^2[89][.\d]*%$"));

        await visit["#details button"].ClickAsync();
        await Expect(visit["#details"]).ToContainTextAsync(new Regex(@"<b>Tall</b> \(adds 2[89][.\d]*%\)"));
        Assert.Empty(visit.Troubles);
    }

    [BrowserFact]
    public async Task The_map_draws_what_is_covered_and_left_and_names_the_reason_under_the_pointer()
    {
        await using var visit = await ReportAsync();

        await visit["#targets tr"].First.ClickAsync();
        foreach (string colour in new[] { "covered", "remains", "busy", "unseen" })
        {
            await visit.WaitForColourAsync("#map", colour);
        }

        // The area's four degrees fill 85% of the map's height.
        var map = (await visit["#map"].BoundingBoxAsync())!;
        await visit["#map"].HoverAsync(new() { Position = new() { X = map.Width / 2, Y = 0.085f * map.Height } });
        await Expect(visit["#hint"]).ToContainTextAsync("this part is never in view");
        await visit["#targets tr"].Nth(2).ClickAsync();
        await visit.WaitForColourAsync("#map", "in-the-dark");
        await Expect(visit["#details"]).ToContainTextAsync("100% is in view only while the Sun is too low");
        await visit["#clear"].ClickAsync();
        await visit["#map"].ClickAsync(new() { Position = new() { X = 0.45f * map.Width, Y = 0.6f * map.Height } });
        await Expect(visit["#picked"]).ToHaveTextAsync("Night");
        Assert.Empty(visit.Troubles);
    }

    private async Task<Visit> ReportAsync()
    {
        _folder.Write("orbits.csv", Orbits);
        _folder.Write("targets.geojson", Targets);
        _folder.Write("fleet.csv", "id,fovDeg,maxRollDeg,slewRateDegPerS,settleS,maxOnS\nRolling,10,10,1,60,120");
        (await Tool.RunAsync(
            _folder,
            "plan --orbits orbits.csv --fleet fleet.csv --targets targets.geojson --start 2026-04-14T00:00:00Z "
            + "--hours 1.75 --iterations 2 -o out")).Succeeded();
        return await chromium.OpenReportAsync(new Uri(_folder.PathOf("out/report.html")));
    }
}
