using System.Text.Json.Nodes;

namespace SatSched.Cli.Tests;

public class ReplanTests : CommandTests
{
    private const string Files = "--orbits orbits.tle --fleet downlink-fleet.csv --stations stations.csv "
        + "--targets targets.csv --hours 12";

    private const string Today = $"{Files} --start 2026-04-14";
    private const string Search = "--iterations 2 -o out";
    private const string Again = $"--previous out/schedule.json {Search}";

    public ReplanTests()
    {
        foreach (string name in new[] { "orbits.tle", "downlink-fleet.csv", "stations.csv", "outages.csv" })
        {
            File.Copy(Path.Combine(ReferenceData.Checkout, "examples", name), Folder.PathOf(name));
        }

        File.WriteAllLines(
            Folder.PathOf("targets.csv"),
            File.ReadLines(Path.Combine(ReferenceData.Checkout, "examples", "targets.csv")).Take(150));
    }

    [Fact]
    public async Task A_limit_too_short_for_any_search_still_gives_the_previous_plan_repaired()
    {
        const string Hasty = "--previous out/schedule.json --time-limit 0.001 -o hasty --json";
        double first = (double)(await RunAsync($"plan {Today} {Search} --json")).Succeeded().Json["profit"]!;

        var repaired = (await RunAsync($"plan {Today} --outages outages.csv {Hasty}")).Succeeded().Json;

        Assert.InRange((double)repaired["profit"]!, first / 2, first);
    }

    [Fact]
    public async Task A_day_of_an_outage_an_urgent_request_and_a_cloudy_image_goes_on_into_the_next_plan()
    {
        double first = (double)(await RunAsync($"plan {Today} {Search} --json")).Succeeded().Json["profit"]!;
        var planned = Observations().Where(each => (double)each["startS"]! < 5 * 3600).Select(CommandOf).ToList();

        var outage = (await RunAsync(
            $"plan {Today} --outages outages.csv --freeze-until 2026-04-14T05:00Z {Again} --json")).Succeeded().Json;
        var changes = outage["changes"]!.AsArray();
        Assert.Equal(planned, Observations().Where(each => each["frozen"] is not null).Select(CommandOf));
        Assert.Contains(changes, change => (string?)change!["cause"] == "outage");
        Assert.Equal((double)outage["profit"]! - first, changes.Sum(change => (double)change!["gain"]!), 1e-6);
        Assert.Equal(changes.Count + 1, File.ReadAllLines(Folder.PathOf("out/changes.csv")).Length);

        // The request's file has the name of a table that the plan would write.
        const string Urgent = "id,lat,lon,priority,required\nflood,-19.8,34.8,0,yes\npole,-90,0,9,yes";
        const string Changed = "--outages outages.csv --targets out/activities.csv";
        Folder.Write("out/activities.csv", Urgent);
        Folder.Write("failed.csv", "observation\n1");
        string cloudy = (string)Observations()[0]["targets"]![0]!;
        var urgent = (await RunAsync(
            $"plan {Today} {Changed} --freeze-until 2026-04-14T06:00Z --failed failed.csv {Again}")).Succeeded();
        Assert.Matches(@"^Required  1 of 2 targets missed\s+pole: ", urgent.Output);
        Assert.Matches(@"Frozen    \d+ observations.* before 2026-04-14T06:00:00Z; 1 failed", urgent.Output);
        Assert.Contains("activities.csv: this is an input", urgent.Error);
        Assert.Equal(Urgent, Read("out/activities.csv"));
        Assert.Matches($"(dropped|moved),{cloudy},.*,failed,", Read("out/changes.csv"));
        await AssertSoundAsync();

        var done = Captured();
        Assert.Contains("flood", done);
        var next = (await RunAsync($"plan {Files} --start 2026-04-14T12:00Z {Changed} {Again} --json")).Succeeded();
        Assert.Equal(done.Count, (int)next.Json["targetsDoneEarlier"]!);
        Assert.NotEmpty(Captured());
        Assert.Empty(Captured().Intersect(done));
        await AssertSoundAsync();
    }

    [Theory]
    [InlineData("plan", "--freeze-until 2026-04-14T05:00Z -o out", "--freeze-until: it needs --previous")]
    [InlineData("plan", "--failed outages.csv -o out", "--failed: it needs --previous")]
    [InlineData("windows", "--change-cost 0", "--change-cost: it needs --previous")]
    [InlineData("windows", "--previous demo.json --change-cost -1", "--change-cost must be a number from 0 to 10")]
    [InlineData("windows", "--previous demo.json -o demo.json", "this is an input")]
    [InlineData("plan", "--previous instance.json -o .", "this is an input")]
    public async Task A_flag_that_cannot_be_followed_is_refused(string command, string flags, string cause)
    {
        Folder.Write("instance.json", "{}");

        (await RunAsync($"{command} {Today} {flags}")).Refused(cause);
    }

    private static string CommandOf(JsonNode observation) =>
        $"{observation["satellite"]} {observation["startS"]} {observation["endS"]} {observation["rollDeg"]}";

    private List<JsonNode> Observations() =>
        [.. ReadJson("out/schedule.json")["observations"]!.AsArray().OfType<JsonNode>()];

    private HashSet<string> Captured() => [.. Observations().Where(each => each["failed"] is null)
        .SelectMany(each => each["targets"]!.AsArray().GetValues<string>())];

    private async Task AssertSoundAsync()
    {
        (await RunAsync("verify out/instance.json out/schedule.json")).Succeeded();
        Assert.True(SchemaTests.Fits("instance", Read("out/instance.json")));
        Assert.True(SchemaTests.Fits("schedule", Read("out/schedule.json")));
    }
}
