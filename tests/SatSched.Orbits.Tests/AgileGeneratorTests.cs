using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Orbits.Generation;

namespace SatSched.Orbits.Tests;

public class AgileGeneratorTests
{
    private static readonly GeneratorOptions Usual = new() { Satellites = 4, Targets = 50 };

    [Theory]
    [InlineData(nameof(FleetPointing.Agile), new[] { true, true, true, true })]
    [InlineData(nameof(FleetPointing.Mixed), new[] { true, false, true, false })]
    public void The_pointing_moves_neither_orbits_nor_targets(string pointing, bool[] agile)
    {
        var rolling = ScenarioGenerator.Invent(Usual);
        var other = ScenarioGenerator.Invent(Usual with { Pointing = Enum.Parse<FleetPointing>(pointing) });

        Assert.Equal(agile, other.Fleet.Select(each => each.Satellite.IsAgile));
        Assert.Equal(rolling.Fleet.Select(each => each.Elements), other.Fleet.Select(each => each.Elements));
        Assert.Equal(rolling.Targets.ToArray(), other.Targets.ToArray());
    }

    [Fact]
    public void An_idle_battery_always_keeps_its_final_reserve()
    {
        var options = Usual with { Satellites = 60, Hours = 48, Limits = Limits.Battery };

        var instance = ScenarioGenerator.Generate(options, 1, default);

        double lowestWh = Timeline.OfEach(instance, new(0, null, [])).Min(timeline => timeline.Battery!.Lowest.Wh);
        Assert.InRange(lowestWh, 15, 16);
    }

    [Theory]
    [InlineData(nameof(FleetPointing.Roll), 20, "only agile satellites have a swath")]
    [InlineData(nameof(FleetPointing.Agile), -1, "the swath is -1 and must be from 0 to 5000")]
    public void A_swath_that_cannot_be_is_refused(string pointing, double swathKm, string cause)
    {
        var options = Usual with { Pointing = Enum.Parse<FleetPointing>(pointing), SwathKm = swathKm };

        Assert.Contains(cause, Assert.Throws<InputException>(() => ScenarioGenerator.Invent(options)).Cause);
    }
}
