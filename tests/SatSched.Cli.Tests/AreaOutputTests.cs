using System.Globalization;
using System.Text.Json.Nodes;

namespace SatSched.Cli.Tests;

/// <summary>What the commands say of areas. One is half in view, one small, and one beyond the orbit's reach.</summary>
public class AreaOutputTests : CommandTests
{
    private const string Scenario = "--orbits orbits.csv --fleet fleet.csv --targets targets.geojson "
        + "--start 2026-04-14T00:00:00Z --hours 4 --min-sun-elevation -90";

    public AreaOutputTests()
    {
        Folder.Write("orbits.csv", """
            OBJECT_NAME,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,BSTAR
            A,2026-04-14T00:00:00,14.55,0,0,0,0,0,0
            """);
        Folder.Write("fleet.csv", "id,fovDeg,maxRollDeg,slewRateDegPerS,settleS,maxOnS\nA,10,10,1,60,120");
        Folder.Write("targets.geojson", """
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": {"id": "tall", "name": "=Tall", "priority": 100},
               "geometry": {"type": "Polygon", "coordinates": [[[179, -2], [-179, -2], [-179, 5], [179, 5]]]}},
              {"type": "Feature", "properties": {"id": "small", "priority": 5},
               "geometry": {"type": "Polygon", "coordinates": [[[20, 0], [20.1, 0], [20, 0.1], [20, 0]]]}},
              {"type": "Feature", "properties": {"id": "north", "priority": 3},
               "geometry": {"type": "Polygon", "coordinates": [[[0, 50], [1, 50], [0, 51], [0, 50]]]}},
              {"type": "Feature", "properties": {"id": "buoy"}, "geometry": {"type": "Point", "coordinates": [90, 0]}}]}
            """);
    }

    [Theory]
    [InlineData(false, "cells")]
    [InlineData(true, "cells-and-offered-scans")]
    public async Task Every_output_gives_the_same_shares_and_adds_up_to_the_profit(bool isAgile, string scope)
    {
        if (isAgile)
        {
            Folder.Write("fleet.csv", "id,pointing,maxOffNadirDeg,swathKm,scanKmPerS\nA,agile,15,40,7");
        }

        var summary = (await RunAsync($"plan {Scenario} --iterations 2 -o out --json")).Succeeded().Json;

        double profit = (double)summary["profit"]!;
        var stated = ReadJson("out/schedule.json")["areas"]!.AsArray();
        var (areas, rows) = (Rows("out/areas.csv"), Rows("out/schedule.csv"));
        var remains = ReadJson("out/schedule.geojson")["features"]!.AsArray().TakeLast(3).ToList();
        Assert.True(SchemaTests.Fits("schedule", Read("out/schedule.json")));
        Assert.Equal(scope, (string?)summary["upperBoundFor"]);
        Assert.Equal((3, 3), ((int)summary["targetsInView"]!, (int)summary["targetsCaptured"]!));
        Assert.Equal(profit, rows.Sum(row => Number(row[12])), 1e-9);
        Assert.Equal(profit, areas.Sum(row => Number(row[6])) + 1, 1e-9);
        Assert.Equal(profit, (double)summary["satellites"]![0]!["profit"]!, 1e-9);
        Assert.InRange(Number(areas[0][4]), 0.02, 0.5);
        Assert.Equal(["'=Tall", rows.Last(row => row[6] == "tall")[4]], [areas[0][1], areas[0][5]]);
        Assert.Equal(["1", ""], [areas[1][4], areas[1][9]]);
        Assert.Equal(["0", "", "never-in-view"], [areas[2][4], areas[2][5], areas[2][9]]);
        Assert.Equal(["north", "", "3", "never-in-view"], Assert.Single(Rows("out/unscheduled.csv"))[..4]);
        Assert.Equal([false, true, false], remains.Select(feature => feature!["geometry"] is null));
        foreach (var (index, row) in areas.Index())
        {
            JsonNode?[] others = [stated[index], summary["areas"]![index], remains[index]!["properties"]];
            Assert.All(others, other => Assert.Equal(Number(row[4]), (double)other!["coveredShare"]!, 1e-4));
        }

        (await RunAsync("report out/instance.json out/schedule.json -o again.html --geojson again.json")).Succeeded();
        Assert.Equal(Read("out/report.html"), Read("again.html"));
        Assert.Equal(Read("out/schedule.geojson"), Read("again.json"));
    }

    [Fact]
    public async Task The_summaries_tell_what_is_in_view_what_is_covered_and_what_the_bound_is_for()
    {
        var windows = (await RunAsync($"windows {Scenario} -o instance.json")).Succeeded().Output;
        var solved = (await RunAsync("solve instance.json --iterations 2 -o schedule.json")).Succeeded().Output;

        Assert.Contains("Targets   3 in view of 4", windows);
        Assert.Matches(@"Areas +3 of those targets, with 17\d,\d+ sq km, of which 4[789][.\d]*% is in view", windows);
        Assert.Matches(@"small +6\d[.\d]* +100% +2026-04-14 \d\d:\d\d +5 +-", solved);
        Assert.Contains("in 3 areas: 1 whole, 1 in part, 1 not at all", solved);
        Assert.Matches(@"Left      5[0-3][.\d]*% is never in view", solved);
        Assert.Contains("Bound     for the cells", solved);
        Assert.DoesNotContain("proven optimal", solved);
    }

    [Fact]
    public async Task An_input_named_areas_csv_is_kept_with_a_warning_for_a_plan_with_areas()
    {
        const string Points = "id,lat,lon\nraft,0,80";
        Folder.Write("areas.csv", Points);
        string points = Scenario.With("targets.geojson", "areas.csv");

        var without = (await RunAsync($"plan {points} --algorithm greedy -o .")).Succeeded();
        var with = (await RunAsync($"plan {points} --targets targets.geojson --algorithm greedy -o .")).Succeeded();

        Assert.DoesNotContain("this is an input", without.Error);
        Assert.Contains("areas.csv: this is an input", with.Error);
        Assert.Equal(Points, Read("areas.csv"));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    /// <summary>Only the explanations, which come after the cells that are read, can hold a comma.</summary>
    private string[][] Rows(string name) =>
        [.. File.ReadLines(Folder.PathOf(name)).Skip(1).Select(line => line.Replace("\"", "").Split(','))];
}
