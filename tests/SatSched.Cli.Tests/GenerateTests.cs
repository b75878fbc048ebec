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
    public async Task The_inputs_and_the_printed_flags_give_the_generated_instance()
    {
        const string Generate = "generate --satellites 2 --targets 200 --hours 12 --limits battery --pointing mixed "
            + "--swath 20 --worth varying --time-step 2 --max-observations 40 --inputs .";
        var options = new GeneratorOptions
        {
            Satellites = 2,
            Targets = 200,
            Hours = 12,
            Limits = Limits.Battery,
            Pointing = FleetPointing.Mixed,
            SwathKm = 20,
            Worth = TargetWorth.Varying,
            TimeStepS = 2,
            MaxObservations = 40,
        };

        string printed = (await RunAsync(Generate)).Succeeded().Output;
        string flags = printed.Split("satsched plan ")[1].Split(" -o ")[0];
        (await RunAsync($"windows {flags} -o made.json")).Succeeded();

        var expected = ScenarioGenerator.Generate(options, 1, CancellationToken.None);
        var made = InstanceFile.Read(Folder.PathOf("made.json"));
        Assert.NotEmpty(expected.Windows);
        Assert.Equal(new() { HorizonS = 12 * 3600, TimeStepS = 2, MaxObservations = 40 }, made.Terms);
        Assert.Equal(expected.Satellites.ToList(), made.Satellites.ToList());
        Assert.Equal(expected.Targets.ToList(), made.Targets.ToList());
        Assert.Equal(expected.Windows.ToList(), made.Windows.ToList());
        (await RunAsync($"{Generate} --seed 2")).Refused("orbits.csv: this is not this scenario's file");
    }

    [Theory]
    [InlineData("-o made.json", "leave out --output")]
    [InlineData("--stations 1", "satellites and points only")]
    public async Task Inputs_are_refused_with_what_they_cannot_hold(string flags, string cause) =>
        (await RunAsync($"generate --inputs made {flags}")).Refused(cause);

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
