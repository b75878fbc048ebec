using SatSched.Cli.Tests.Operating;
using SatSched.Formats.Elements;
using static SatSched.TestSupport.OemWriter;

namespace SatSched.Cli.Tests;

/// <summary>The example's agile and rolling imagers, flown by ephemerides with gaps beside two element sets.</summary>
[Collection(nameof(SharedNode))]
public class EphemerisTests(SharedNode node) : CommandTests
{
    private const string Plan = "plan --orbits orbits.tle --orbits own.oem --fleet downlink-fleet.csv "
        + "--targets targets.csv --targets areas.geojson --stations stations.csv --hours 3 --iterations 1";

    [Fact]
    public async Task A_mixed_fleet_is_planned_drawn_run_as_a_job_and_planned_again()
    {
        foreach (string path in Directory.GetFiles(Path.Combine(ReferenceData.Checkout, "examples")))
        {
            File.Copy(path, Folder.PathOf(Path.GetFileName(path)));
        }

        WriteEphemerides((0, 9000), (9030.5, 14_000));
        var first = (await RunAsync($"{Plan} --start 2026-04-14T01:00Z -o one")).Succeeded();

        Assert.Contains("'HERON-1' has no ephemeris from 2026-04-14 03:53:20 to 2026-04-14 04:00:00 UTC", first.Error);
        Assert.True(SchemaTests.Fits("instance", Read("one/instance.json")));
        Assert.DoesNotContain("\"estimated\":true", Read("one/schedule.geojson"));
        Assert.All(
            ["KESTREL-1,observation", "KESTREL-1,contact", "HERON-1,observation", "HERON-1,outage", "OSPREY,turn"],
            activity => Assert.Contains(activity, Read("one/activities.csv")));

        string server = $"--server {node.Url}";
        string id = (await RunAsync($"job submit one/instance.json --iterations 1 {server}")).Succeeded().Output.Trim();
        (await RunAsync($"job watch {id} {server}")).Succeeded();
        (await RunAsync($"job result {id} -o job.json {server}")).Succeeded();
        Assert.Equal((double)ReadJson("one/schedule.json")["profit"]!, (double)ReadJson("job.json")["profit"]!);

        WriteEphemerides((10_800, 30_000));
        var second = await RunAsync($"{Plan} --start 2026-04-14T03:00Z --previous one/schedule.json -o two");

        Assert.Contains("has no ephemeris for a part of the previous plan", second.Succeeded().Error);
        (await RunAsync("verify two/instance.json two/schedule.json")).Succeeded();
    }

    private void WriteEphemerides(params (double FromS, double ToS)[] spans) => Folder.Write(
        "own.oem",
        Head + string.Concat(
            from entry in ElementFile.Read(Folder.PathOf("orbits.tle"), Assert.Fail)
            where entry.Name is "KESTREL-1" or "HERON-1"
            from span in spans
            select Segment(entry.Name, entry.Elements, span.FromS, span.ToS)));
}
