using SatSched.Formats.Json;
using SatSched.Orbits.Generation;

namespace SatSched.Cli.Tests;

public class GenerateTests : CommandTests
{
    [Fact]
    public async Task The_flags_reach_the_generator()
    {
        var outcome = await RunAsync(
            "generate --satellites 2 --targets 500 --seed 9 --hours 12 --layout clustered --area world "
            + "--limits tight --min-sun-elevation -5 --pointing mixed --swath 20 --time-step 2 --max-observations 40 "
            + "-o made.json.gz --json");

        var options = new GeneratorOptions
        {
            Satellites = 2,
            Targets = 500,
            Seed = 9,
            Hours = 12,
            Layout = Layout.Clustered,
            Area = Area.World,
            Limits = Limits.Tight,
            MinSunElevationDeg = -5,
            Pointing = FleetPointing.Mixed,
            SwathKm = 20,
            TimeStepS = 2,
            MaxObservations = 40,
        };
        var expected = ScenarioGenerator.Generate(options, 1, CancellationToken.None);
        Assert.NotEmpty(expected.Windows);
        Assert.Equal(expected.Windows.Length, (int)outcome.Succeeded().Json["windows"]!);
        var made = InstanceFile.Read(Folder.PathOf("made.json.gz"));
        Assert.Equal(new() { HorizonS = 12 * 3600, TimeStepS = 2, MaxObservations = 40 }, made.Terms);
        Assert.Equal([20, 0], made.Satellites.Select(satellite => satellite.SwathKm));
        Assert.Equal(expected.Satellites.ToList(), made.Satellites.ToList());
        Assert.Equal(expected.Windows.ToList(), made.Windows.ToList());
    }

    [Fact]
    public async Task A_day_of_operations_fits_the_schemas_and_is_beyond_the_papers_algorithms()
    {
        (await RunAsync($"generate {Demo.Operations} --satellites 2 --targets 100 -o day.json")).Succeeded();
        (await RunAsync("solve day.json --algorithm greedy -o schedule.json")).Succeeded();

        var outcome = await RunAsync("solve day.json --algorithm iaco-tm");

        Assert.All(["areas", "--stations", "--outages", "--clouds", "halfLifeH", "downlinkPerS"], outcome.Refused);
        Assert.True(SchemaTests.Fits("instance", Read("day.json")));
        Assert.True(SchemaTests.Fits("schedule", Read("schedule.json")));
        Assert.NotEmpty(ReadJson("schedule.json")["contacts"]!.AsArray());
    }
}
