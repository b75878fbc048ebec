using System.Text.Json;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace SatSched.Browser.Tests;

[Collection(nameof(Chromium))]
public sealed class ReportPageTests(Chromium chromium, ExamplePlan example) : IClassFixture<ExamplePlan>, IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [BrowserFact]
    public async Task The_example_shows_its_figures_and_every_view()
    {
        var schedule = example.Read("schedule.json");
        var perturbations = schedule["run"]!["events"]!.AsArray().Count(e => (string?)e!["kind"] == "perturbation");
        await using var visit = await chromium.OpenReportAsync(example.Report);

        await Expect(visit[".tile strong"].First).ToHaveTextAsync(Invariant($"{(double)schedule["profit"]!:N0}"));
        await Expect(visit["#fleet tr"]).ToHaveCountAsync(6);
        await Expect(visit["#energy-limit"]).ToHaveTextAsync("limit 180");
        await Expect(visit["#perturbations"]).ToHaveTextAsync(new Regex($"^{perturbations} perturbation"));
        await Expect(visit["#phase-two"]).ToContainTextAsync("phase two from iteration");
        foreach (var canvas in new[] { "#map", "#timeline", "#energy-chart canvas", "#course-chart canvas" })
        {
            await visit.WaitForColourAsync(canvas, "captured");
        }

        Assert.Empty(visit.Troubles);
    }

    [BrowserFact]
    public async Task Searching_ignores_case_and_accents_and_a_target_left_out_says_why()
    {
        await using var visit = await chromium.OpenReportAsync(example.Report);

        await visit["#query"].FillAsync("SAO paulo");
        await Expect(visit["#targets tr"]).ToHaveCountAsync(1);
        await visit["#query"].PressAsync("Enter");
        await Expect(visit["#picked"]).ToHaveTextAsync("São Paulo");
        await Expect(visit[".verdict"]).ToHaveTextAsync(new Regex("^Left out. .*(Sun is too low|passes near)"));

        await visit["#outcome"].SelectOptionAsync("captured");
        await Expect(visit["#matches"]).ToHaveTextAsync("No target matches");
        Assert.Empty(visit.Troubles);
    }

    [BrowserFact]
    public async Task What_is_picked_in_one_view_shows_in_all_the_others()
    {
        var observations = example.Read("schedule.json")["observations"]!.AsArray();
        var observation = observations.Where(o => (string?)o!["satellite"] == "HERON-1").ElementAt(3)!;
        var targets = observation["targets"]!.AsArray();
        await using var visit = await chromium.OpenReportAsync(example.Report);

        await visit["#query"].FillAsync((string)targets[0]!);
        await visit["#targets tr"].First.ClickAsync();
        var name = await visit["#targets tr.picked button"].InnerTextAsync();
        await Expect(visit["#map"]).ToHaveAccessibleNameAsync($"Map, marking {name}");
        await Expect(visit["#timeline"]).ToHaveAccessibleNameAsync(
            $"Timeline, marking HERON-1 at {((string)observation["startUtc"]!)[..19].Replace('T', ' ')} UTC");
        await Expect(visit["#charted"]).ToHaveTextAsync($"HERON-1, with orbit {observation["orbit"]} marked");

        // Both canvases have zoomed to it, so it lies in the middle of the map and of the third satellite's row.
        await visit["#clear"].ClickAsync();
        await Expect(visit["#targets tr.picked"]).ToHaveCountAsync(0);
        await visit["#map"].ClickAsync();
        await Expect(visit["#picked"]).ToHaveTextAsync(name);

        var width = (await visit["#timeline"].BoundingBoxAsync())!.Width;
        await visit["#timeline"].ClickAsync(new() { Position = new() { X = (124 + width) / 2, Y = 24 + (2.5f * 26) } });
        await Expect(visit["#picked"]).ToHaveTextAsync($"Observation {observations.IndexOf(observation) + 1}");
        await Expect(visit["#targets tr.picked"]).ToHaveCountAsync(targets.Count);
        Assert.Empty(visit.Troubles);
    }

    [BrowserFact]
    public async Task Names_stay_text_and_an_instance_without_coordinates_has_no_map()
    {
        const string name = "</script><!--<img src=x onerror=alert(1)> & \"quoted\"";
        var quoted = JsonSerializer.Serialize(name);
        _folder.Write("i.json", Demo.Instance
            .With(", \"latDeg\": 69.65, \"lonDeg\": 18.96", "")
            .With("\"demo\"", quoted)
            .With("\"Tromsø\"", quoted)
            .With("\"A\"", quoted));
        _folder.Write("s.json", Demo.Schedule.With("\"A\"", quoted));
        await using var visit = await ReportAsync("i.json");

        await visit["#targets tr"].First.ClickAsync();

        await Expect(visit["#title"]).ToHaveTextAsync($"Imaging plan: {name}");
        await Expect(visit["#picked"]).ToHaveTextAsync(name);
        await Expect(visit["#fleet td"].First).ToHaveTextAsync(name);
        await Expect(visit["img"]).ToHaveCountAsync(0);
        await Expect(visit["#map"]).ToBeHiddenAsync();
        await Expect(visit["#tiles"]).ToContainTextAsync("proven optimal");
        Assert.Empty(visit.Troubles);
    }

    [BrowserFact]
    public async Task An_empty_plan_is_drawn()
    {
        _folder.Write("i.json", """{"epoch": "2026-04-14", "satellites": [], "targets": [], "windows": []}""");
        _folder.Write("s.json", """{"profit": 0, "observations": []}""");

        await using var visit = await ReportAsync("i.json");

        await Expect(visit["#tiles"]).ToContainTextAsync("no bound was proven");
        Assert.Empty(visit.Troubles);
    }

    [BrowserFact(needsReferenceData: true)]
    public async Task The_largest_benchmark_is_drawn_and_searched()
    {
        File.Copy(ReferenceData.PathOf("instances/world-24.json.gz"), _folder.PathOf("i.json.gz"));
        (await Tool.RunAsync(_folder, "solve i.json.gz --algorithm greedy -o s.json")).Succeeded();
        await using var visit = await ReportAsync("i.json.gz");

        await visit["#query"].FillAsync("tokyo");
        await visit["#query"].PressAsync("Enter");

        await Expect(visit["#map"]).ToHaveAccessibleNameAsync("Map, marking Tokyo");
        await Expect(visit["#map-note"]).ToContainTextAsync("estimated");
        Assert.Empty(visit.Troubles);
    }

    private async Task<Visit> ReportAsync(string instance)
    {
        (await Tool.RunAsync(_folder, $"report {instance} s.json -o report.html")).Succeeded();
        return await chromium.OpenReportAsync(new Uri(_folder.PathOf("report.html")));
    }
}
