using SatSched.Core;
using SatSched.Orbits.Generation;

namespace SatSched.Orbits.Tests;

public class AreaPassTests
{
    private static readonly GeneratorOptions Usual =
        new() { Satellites = 2, Targets = 1, Pointing = FleetPointing.Mixed, SwathKm = 20 };

    [Theory]
    [InlineData(10, 45, 12, 46)]
    [InlineData(178, -17, 180, -15)]
    [InlineData(-90, 80, 90, 82)]
    public void A_pass_over_an_area_spans_the_windows_of_the_points_in_it(
        double west, double south, double east, double north)
    {
        var random = new Random(1);
        var points = Enumerable.Range(0, 100).Select(index => new Target
        {
            Id = $"P{index}",
            LatDeg = double.Lerp(south, north, random.NextDouble()),
            LonDeg = double.Lerp(west, east, random.NextDouble()),
            DurationS = 1,
        });
        var scenario = ScenarioGenerator.Invent(Usual) with
        {
            Targets = [SampleAreas.Area("area", SampleAreas.Box(west, south, east, north)), .. points],
        };

        var windows = scenario.ToInstance(Assert.Fail, 2, default).Windows.ToLookup(window => window.Target == 0);

        Assert.NotEmpty(windows[false]);
        Assert.All(windows[false], point => Assert.Contains(windows[true], pass =>
            pass.Satellite == point.Satellite && pass.StartS - 2 <= point.StartS && point.EndS <= pass.EndS + 2));
        Assert.All(windows[true], pass => Assert.InRange(pass.EndS - pass.StartS, 0.01, 600));
    }

    [Fact]
    public void An_area_without_a_pass_says_why()
    {
        var alps = SampleAreas.Area("alps", SampleAreas.Box(0, 40, 30, 50));
        var scenario = ScenarioGenerator.Invent(Usual with { MinSunElevationDeg = 10 }) with
        {
            Targets =
            [
                SampleAreas.Area("pole", SampleAreas.Box(0, -90, 90, -89.9)),
                SampleAreas.Area("night", SampleAreas.Box(0, -83, 90, -82)),
                alps with { Deadline = Sample.Epoch.AddHours(-1) },
                alps with { Id = "radar", Sensor = "radar" },
            ],
        };

        Assert.Equal(
            [Reason.NeverInView, Reason.OnlyInDarkness, Reason.OutsideItsTimes, Reason.NoSensor],
            scenario.ToInstance(_ => { }, 2, default).Targets.Select(target => target.NoWindow));
    }

    [Fact]
    public void Areas_stations_outages_and_cloud_move_neither_orbits_nor_points()
    {
        var options = Usual with { Targets = 50, Area = Area.World };
        var plain = ScenarioGenerator.Invent(options);

        var full = ScenarioGenerator.Invent(options with { Areas = 3, Stations = 2, Outages = 4, CloudPercent = 30 });

        Assert.Equal(plain.Fleet.Select(each => each.Elements), full.Fleet.Select(each => each.Elements));
        Assert.Equal(plain.Targets, full.Targets.Where(target => !target.IsArea));
        Assert.Equal((53, 2, 4), (full.Targets.Length, full.Stations.Length, full.Outages.Length));
        Assert.Equal(30, full.Clouds!.Places.SelectMany(place => place.Percents).Average(), 2.0);
    }
}
