using SatSched.Report;

namespace SatSched.Browser.Tests;

/// <summary>The report of <see cref="SampleDay"/>.</summary>
[Collection(nameof(Chromium))]
public sealed class DownlinkReportTests(Chromium chromium) : IDisposable
{
    private const string Station = SampleDay.StationId;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [BrowserFact]
    public async Task A_capture_leads_to_its_delivery_its_contact_and_its_station()
    {
        await using var visit = await ReportAsync();
        var details = visit["#details"];

        await Expect(visit["#tiles"]).ToContainTextAsync("44% of the priority captured");
        await Expect(visit["#tiles"]).ToContainTextAsync("Mean angle10.0°off nadir; mean cloud 50%");
        await Expect(visit["#tiles"]).ToContainTextAsync("14.4 minmean; longest 15.5 min; 1 capture still on board");
        await Expect(visit["#bottlenecks-card .note"]).ToContainTextAsync("estimate");
        await Expect(visit["#bottlenecks tr"]).ToHaveTextAsync(
            ["10% more recorder on Aabout +140", $"one more antenna at {Station}about +0.035"]);
        await Expect(visit["#targets td:last-child"]).ToHaveTextAsync(
            ["captured 2 times", "captured", "too cloudy", "satellite outage", "in a contact"]);

        await visit["#targets tr"].First.ClickAsync();
        await Expect(details).ToContainTextAsync("worth 4.5, at 10.0° off nadir with 50% cloud");
        await visit["#details button"].Last.ClickAsync();
        await Expect(details).ToContainTextAsync("still on board");
        await visit["#targets tr"].Nth(1).ClickAsync();
        await Expect(details).ToContainTextAsync($"00:18:40 UTC at {Station}, after 13.3 min");
        await details.GetByText(Station).ClickAsync();
        await Expect(visit["#picked"]).ToHaveTextAsync($"Contact with {Station}");
        await Expect(details).ToContainTextAsync("Sends10Battery64 to 60 WhRecorder10 to 0Deliversobservations 2");
        await details.GetByText(Station).ClickAsync();
        await Expect(details).ToContainTextAsync("40 in 2 contactsOutages2026-04-14 01:40:00 UTC, for 20.0 min");
        Assert.Empty(visit.Troubles);
    }

    [BrowserFact]
    public async Task Stations_contacts_outages_cloud_and_both_levels_are_drawn()
    {
        await using var visit = await ReportAsync();

        await visit.WaitForColourAsync("#map", "contact");
        await visit.WaitForColourAsync("#timeline", "setup");
        await visit.WaitForColourAsync("#timeline", "outage");
        await visit.WaitForColourAsync("#battery-chart canvas", "contact");
        await visit.WaitForColourAsync("#recorder-chart canvas", "recorder");
        await Expect(visit["#recorder-note"])
            .ToHaveTextAsync("capacity 50 · highest 40 at 2026-04-14 00:05:20 UTC · ends with 10 on board");

        await visit["#cloud-time"].PressAsync("End");
        await Expect(visit["#cloud-at"]).ToHaveTextAsync("2026-04-14 02:00:00 UTC");
        await visit["#show-cloud"].UncheckAsync();
        string clear = await PictureAsync();
        await visit["#show-cloud"].CheckAsync();
        string overcast = await PictureAsync();
        await visit["#cloud-time"].PressAsync("Home");
        Assert.Distinct([clear, overcast, await PictureAsync()]);

        // The station's row, at 1,030 s of the 7,200 and their margins of 72, to the right of 124 pixels of names.
        float width = (await visit["#timeline"].BoundingBoxAsync())!.Width - 124;
        await visit["#timeline"].ClickAsync(new() { Position = new() { X = 124 + (width * 1102 / 7344), Y = 63 } });
        await Expect(visit["#details"]).ToContainTextAsync("00:16:40 UTC, for 60 s");
        Assert.Empty(visit.Troubles);

        Task<string> PictureAsync() => visit["#map"].EvaluateAsync<string>(
            "(map) => new Promise((done) => requestAnimationFrame(() => done(map.toDataURL())))");
    }

    private Task<Visit> ReportAsync()
    {
        new PlanFolder(_folder.Root, []).Write(new(SampleDay.Instance, SampleDay.Schedule, SampleDay.Run));
        return chromium.OpenReportAsync(new Uri(_folder.PathOf("report.html")));
    }
}
