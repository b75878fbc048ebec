using SatSched.Core;
using SatSched.Core.Propagation;
using SatSched.Orbits.Generation;

namespace SatSched.Orbits.Tests;

public class ScenarioGeneratorTests
{
    private static readonly GeneratorOptions PaperSize = new() { Satellites = 3, Targets = 400 };

    [Fact]
    public void A_seed_gives_one_instance_on_any_number_of_threads()
    {
        var options = new GeneratorOptions { Satellites = 7, Targets = 1500, Hours = 6, Layout = Layout.Clustered };
        var first = Generate(options);

        Assert.All([2, 5], threads =>
        {
            var again = ScenarioGenerator.Generate(options, threads, default);
            Assert.Equal(first.Satellites.ToArray(), again.Satellites.ToArray());
            Assert.Equal(first.Targets.ToArray(), again.Targets.ToArray());
            Assert.Equal(first.Windows.ToArray(), again.Windows.ToArray());
        });
        Assert.Empty(first.Targets.Intersect(Generate(options with { Seed = 2 }).Targets));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void At_the_size_of_the_paper_storage_cannot_hold_all_that_is_in_view(int seed)
    {
        var instance = Generate(PaperSize with { Seed = seed });

        var inView = instance.Windows.DistinctBy(window => window.Target).ToList();
        Assert.InRange(instance.Windows.Length, 2 * 400, 4 * 400);
        Assert.True(inView.Sum(w => w.EndS - w.StartS) > instance.Satellites.Sum(satellite => satellite.Storage));
    }

    [Theory]
    [InlineData(nameof(Limits.Storage), 600.0, null, 260.0, null)]
    [InlineData(nameof(Limits.Loose), null, 400.0, 520.0, null)]
    [InlineData(nameof(Limits.Tight), null, 30.0, 55.0, null)]
    [InlineData(nameof(Limits.Observations), null, null, null, 4)]
    public void The_chosen_limits_are_the_only_ones(
        string limits, double? storage, double? orbitStorage, double? orbitEnergy, int? observations) =>
        Assert.All(
            ScenarioGenerator.Invent(PaperSize with { Limits = Enum.Parse<Limits>(limits) }).Fleet
                .Select(spacecraft => spacecraft.Satellite),
            s => Assert.Equal(
                (storage, orbitStorage, orbitEnergy, observations),
                (s.Storage, s.StoragePerOrbit, s.EnergyPerOrbit, s.MaxObservationsPerOrbit)));

    [Theory]
    [InlineData(nameof(Area.Region), 2, 20, 45, 30)]
    [InlineData(nameof(Area.World), 10, -56, 72, 360)]
    public void Targets_keep_to_their_area_and_clustered_ones_fill_less_of_it(
        string area, int cellDeg, double south, double north, double widthDeg)
    {
        var options = PaperSize with { Area = Enum.Parse<Area>(area) };
        var scattered = ScenarioGenerator.Invent(options).Targets;
        var clustered = ScenarioGenerator.Invent(options with { Layout = Layout.Clustered }).Targets;

        Assert.All(scattered.Concat(clustered), target => Assert.InRange(target.LatDeg!.Value, south, north));
        Assert.InRange(
            scattered.Max(t => t.LonDeg!.Value) - scattered.Min(t => t.LonDeg!.Value), 0.9 * widthDeg, widthDeg);
        Assert.InRange(Cells(clustered), 5, Cells(scattered) / 2);

        int Cells(IEnumerable<Target> targets) =>
            targets.DistinctBy(target => ((int?)(target.LatDeg / cellDeg), (int?)(target.LonDeg / cellDeg))).Count();
    }

    [Fact]
    public void Five_orbits_in_six_turn_with_the_Sun()
    {
        var fleet = ScenarioGenerator.Invent(PaperSize with { Satellites = 12 }).Fleet;

        var degreesPerDay = fleet.Select(spacecraft =>
            1440 * double.RadiansToDegrees(GravityDrift.Of(MeanOrbit.Of(spacecraft.Elements)).NodeRate));

        Assert.Equal(10, degreesPerDay.Count(rate => Math.Abs(rate - 0.9856) < 0.01));
    }

    [Theory]
    [InlineData(0, 10, "satellites")]
    [InlineData(3, int.MaxValue, "targets")]
    public void A_count_out_of_range_is_refused(int satellites, int targets, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(() => Generate(new() { Satellites = satellites, Targets = targets })).Cause);

    private static Instance Generate(GeneratorOptions options) => ScenarioGenerator.Generate(options, 1, default);
}
