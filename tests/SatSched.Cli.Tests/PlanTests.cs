using SatSched.Formats.Json;

namespace SatSched.Cli.Tests;

public class PlanTests : CommandTests
{
    private const string Scenario =
        "--orbits orbits.tle --fleet fleet.csv --targets targets.csv --start 2026-04-14T00:00:00 --hours 6";

    private static readonly string AgileScenario = Scenario.With("fleet.csv", "agile-fleet.csv");

    public PlanTests()
    {
        foreach (var name in new[] { "orbits.tle", "fleet.csv", "agile-fleet.csv", "targets.csv" })
        {
            File.Copy(Path.Combine(ReferenceData.Checkout, "examples", name), Folder.PathOf(name));
        }
    }

    [Fact]
    public async Task The_example_gives_an_instance_a_valid_schedule_and_its_table()
    {
        var summary = (await RunAsync($"plan {Scenario} --algorithm greedy -o new/out --json")).Succeeded().Json;

        (await RunAsync("verify new/out/instance.json new/out/schedule.json")).Succeeded();
        var captured = (int)summary["targetsCaptured"]!;
        Assert.InRange(captured, 50, (int)summary["targetsInView"]!);
        Assert.Equal(captured + 1, File.ReadAllLines(Folder.PathOf("new/out/schedule.csv")).Length);
    }

    [Fact]
    public async Task Flags_settle_how_a_table_is_read_and_the_summary_says_how()
    {
        Folder.Write("targets.csv", "latDeg,lonDeg,Score\n1,2,7\n3,,8");

        var summary = (await RunAsync($"windows {Scenario} --column priority=Score --skip-bad-rows -o i.json --json"))
            .Succeeded().Json;

        Assert.Equal(7, (double)Assert.Single(ReadJson("i.json")["targets"]!.AsArray())!["priority"]!);
        Assert.Contains(
            ("priority", "Score"),
            summary["columns"]!.AsArray().Select(use => ((string)use!["column"]!, (string)use["heading"]!)));
    }

    [Fact]
    public async Task Plan_is_windows_and_then_solve_in_any_culture_and_time_zone()
    {
        (string, string)[] abroad = [("LC_ALL", "de_DE.UTF-8"), ("TZ", "Asia/Kolkata")];

        (await RunAsync($"plan {Scenario} --algorithm greedy -o out", abroad)).Succeeded();
        (await RunAsync($"windows {Scenario} -o instance.json")).Succeeded();
        var solved = (await RunAsync("solve instance.json --algorithm greedy")).Succeeded().Json;

        Assert.Equal(Read("instance.json"), Read("out/instance.json"));
        Assert.Equal(solved["observations"]!.ToString(), ReadJson("out/schedule.json")["observations"]!.ToString());
    }

    [Fact]
    public async Task What_plan_writes_fits_the_published_schemas_and_a_damaged_copy_does_not()
    {
        Folder.Write("fleet.csv", "id,sensor,minSunElevationDeg,storagePerOrbit\nKESTREL-1,radar,-90,30");
        File.AppendAllText(Folder.PathOf("few.csv"), string.Join('\n', Enumerable.Range(0, 400)
            .Select(n => $"{(n % 20 * 8) - 80},{(n / 20 * 17) - 170},{(n % 7 == 0 ? "optical" : "")},2026-04-14T05:00Z")
            .Prepend("lat,lon,sensor,deadline")));

        (await RunAsync($"plan {Scenario.Replace("targets.csv", "few.csv")} --iterations 3 -o out")).Succeeded();

        Assert.Contains("\"no-sensor\"", Read("out/schedule.json"));
        Assert.Contains("\"storage-per-orbit\"", Read("out/schedule.json"));
        foreach (string kind in new[] { "instance", "schedule" })
        {
            string written = Read($"out/{kind}.json");

            Assert.True(SchemaTests.Fits(kind, written), kind);
            Assert.False(SchemaTests.Fits(kind, written.Replace("rollDeg", "roll")), kind);
        }
    }

    [Fact]
    public async Task Report_draws_the_same_page_and_strips_from_the_files()
    {
        (await RunAsync($"plan {Scenario} --iterations 3 -o out")).Succeeded();

        (await RunAsync("report out/instance.json out/schedule.json -o again.html --geojson again.json")).Succeeded();

        Assert.Equal(Read("out/report.html"), Read("again.html"));
        Assert.Equal(Read("out/schedule.geojson"), Read("again.json"));
        Assert.DoesNotContain("\"estimated\":true", Read("again.json"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("greedy")]
    [InlineData("hybrid")]
    public async Task The_agile_example_gives_a_valid_schedule_of_format_2_that_keeps_to_the_flags(string algorithm)
    {
        string flags = $"{AgileScenario} --time-step 2 --max-observations 60 --algorithm {algorithm} --iterations 2";

        var summary = (await RunAsync($"plan {flags} -o out --json")).Succeeded().Json;

        (await RunAsync("verify out/instance.json out/schedule.json")).Succeeded();
        Assert.All(["instance", "schedule"], kind => Assert.True(SchemaTests.Fits(kind, Read($"out/{kind}.json"))));
        var observations = ScheduleFile.Read(Folder.PathOf("out/schedule.json")).Observations;
        Assert.Equal(60, observations.Length);
        Assert.All(observations, each =>
            Assert.Equal((0, 0, each.Satellite == "OSPREY"), (each.StartS % 2, each.EndS % 2, each.Aim is null)));
        Assert.Contains(observations, each => each is { Aim: not null, Targets.Length: > 1 });
        Assert.All(summary["satellites"]!.AsArray(), use =>
            Assert.InRange((double)use!["lowestBatteryWh"]!, 0, (double)use["finalBatteryWh"]!));
        Assert.Equal(summary["upperBound"] is null ? null : "offered-stares", (string?)summary["upperBoundFor"]);
    }

    [ReferenceFact]
    public async Task An_independent_checker_accepts_the_agile_example_from_its_own_files()
    {
        (await RunAsync($"plan {AgileScenario} --iterations 2 -o out")).Succeeded();

        string[] checker = ["/usr/bin/python3", "-B", ReferenceData.PathOf("tools/check_plan.py")];
        var verdict = await Tool.RunAsync(Folder.Root, [.. checker, .. AgileScenario.Split(' '), "out/schedule.json"]);

        Assert.StartsWith("valid, profit", verdict.Succeeded().Output);
    }

    [Fact]
    public async Task Solve_tells_of_the_battery_and_of_what_the_bound_is_for()
    {
        Folder.Write(
            "agile-fleet.csv", "id,pointing,swathKm,batteryWh,idleW,imagingW\nKESTREL-1,agile,20,70,10,1000");
        (await RunAsync($"windows {AgileScenario} -o instance.json")).Succeeded();

        var outcome = (await RunAsync("solve instance.json --iterations 2 -o schedule.json")).Succeeded();

        Assert.Matches("warning: satellite 'KESTREL-1' .* to idle for another orbit", outcome.Error);
        Assert.Contains("Lowest Wh", outcome.Output);
        Assert.Contains("Bound     for the stares that the search offers", outcome.Output);
        Assert.DoesNotContain("proven optimal", outcome.Output);
    }

    [Theory]
    [InlineData("--time-step 0", "the time step is 0 s and must be from 0.01 to 3600")]
    [InlineData("--max-observations -1", "must not be negative")]
    [InlineData("--max-observations 1.5", "--max-observations must be a whole number")]
    public async Task A_bad_term_is_refused(string flag, string cause) =>
        (await RunAsync($"plan {Scenario} {flag} -o out")).Refused(cause);

    [Fact]
    public async Task A_battery_that_runs_flat_when_idle_is_refused_with_its_satellite_and_the_time()
    {
        Folder.Write("fleet.csv", "id,batteryWh,idleW\nHERON-1,30,20");

        (await RunAsync($"plan {Scenario} -o out")).Refused("'HERON-1': its battery runs flat at 2026-04-14 01:30:00");
    }

    [Fact]
    public async Task An_input_in_the_output_folder_is_not_overwritten()
    {
        File.Move(Folder.PathOf("targets.csv"), Folder.PathOf("schedule.csv"));

        (await RunAsync($"plan {Scenario.With("targets.csv", "schedule.csv")} -o .")).Refused("this is an input");
    }

    [Fact]
    public async Task Bad_input_leaves_no_folder_behind()
    {
        Folder.Write("targets.csv", "id,latDeg,lonDeg\nT1,95,0\n");

        (await RunAsync($"plan {Scenario} -o out")).Refused("targets.csv: line 2");

        Assert.False(Path.Exists(Folder.PathOf("out")));
    }
}
