using SatSched.Formats.Json;
using SatSched.Report;

namespace SatSched.Browser.Tests;

/// <summary>The report of the stored replan.</summary>
[Collection(nameof(Chromium))]
public sealed class ReplanReportTests(Chromium chromium) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [BrowserFact]
    public async Task It_names_what_is_required_and_missed_shades_the_frozen_part_and_marks_the_changes()
    {
        string stored = Path.Combine(ReferenceData.Checkout, "tests", "SatSched.Formats.Tests", "Json", "Stored");
        new PlanFolder(_folder.Root, []).Write(new(
            InstanceFile.Read(Path.Combine(stored, "instance-2-replan.json")),
            ScheduleFile.Read(Path.Combine(stored, "schedule-2-replan.json"))));
        await using var visit = await chromium.OpenReportAsync(new Uri(_folder.PathOf("report.html")));

        await Expect(visit["#required"]).ToContainTextAsync("1 required target missed fog: Its best window");
        await Expect(visit["#tiles"]).ToContainTextAsync("of 5 points; 1 done earlier; 3 missed");
        await Expect(visit["#changes-note"]).ToContainTextAsync("4 changes, +2.5 in all");
        await visit.WaitForColourAsync("#timeline", "frozen", over: "page");
        await visit.WaitForColourAsync("#timeline", "changed");
        await visit.WaitForColourAsync("#timeline", "dropped");
        await visit.WaitForColourAsync("#map", "done");

        await visit["#changes button"].Nth(1).ClickAsync();
        await Expect(visit["#details"]).ToContainTextAsync("Statusnew or changed");
        await visit["#change-kind"].SelectOptionAsync("dropped");
        await Expect(visit["#changes td:last-child"]).ToHaveTextAsync(["outage", "withdrawn", "failed"]);
        await visit["#changes button"].Last.ClickAsync();
        await Expect(visit["#details"]).ToContainTextAsync("Its image from observation 2 failed.");
        await visit["#outcome"].SelectOptionAsync("done earlier");
        await Expect(visit["#targets td.name"]).ToHaveTextAsync(["reef"]);
        Assert.Empty(visit.Troubles);
    }
}
