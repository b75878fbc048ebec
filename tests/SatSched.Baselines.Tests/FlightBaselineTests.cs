using SatSched.Actors;
using SatSched.Baselines.Annealing;
using SatSched.Baselines.Check;
using SatSched.Baselines.Flight;
using SatSched.Orbits.Generation;

namespace SatSched.Baselines.Tests;

/// <summary>Both baselines verify their schedules, and throw if one is invalid.</summary>
public class FlightBaselineTests
{
    /// <summary>One of each squeeze and more with a battery, in which the squeeze binds and CP-SAT is quick.</summary>
    public static TheoryData<int> Seeds => [12, 13, 38, 15, 40, 17, 42, 7, 44, 21, 33, 46, 23];

    [OrToolsTheory]
    [MemberData(nameof(Seeds))]
    public async Task The_optimum_of_an_agile_or_mixed_fleet_lies_between_the_profit_and_the_bound(int seed)
    {
        using var solver = new LocalSolver(threads: 1);

        var check = await BoundCheck.RunFlightAsync(solver, seed, iterations: 60);

        Assert.True(check is { IsOptimumProven: true, Holds: true, Binds: true }, check.ToString());
    }

    /// <summary>One of each squeeze, in which it binds and CP-SAT is quick.</summary>
    [OrToolsTheory]
    [InlineData(35)]
    [InlineData(78)]
    [InlineData(93)]
    [InlineData(24)]
    [InlineData(53)]
    [InlineData(96)]
    [InlineData(34)]
    public async Task The_optimum_with_stations_and_varying_worth_lies_between_the_profit_and_the_bound(int seed)
    {
        using var solver = new LocalSolver(threads: 1);

        var check = await BoundCheck.RunOperationsAsync(solver, seed, iterations: 60);

        Assert.True(check is { IsOptimumProven: true, Holds: true, Binds: true }, check.ToString());
    }

    [OrToolsTheory]
    [MemberData(nameof(Seeds))]
    public void The_annealing_comes_near_the_optimum_and_never_passes_it(int seed)
    {
        var instance = FlightCases.From(seed).Instance;

        double profit = AnnealingSearch.Solve(instance, 1, double.PositiveInfinity, mostRounds: 500).Schedule.Profit;

        double optimum = FlightModel.Solve(instance, 60).UpperBound!.Value;
        Assert.InRange(profit, 0.8 * optimum, optimum + 1e-9);
    }

    [Theory]
    [InlineData(0, "Battery", null)]
    [InlineData(80, "Loose", null)]
    [InlineData(80, "Tight", 5.0)]
    public void The_annealing_improves_on_its_start_and_merges_targets(double swathKm, string limits, double? stepS)
    {
        var options = new GeneratorOptions
        {
            Satellites = 2,
            Targets = 600,
            Layout = Layout.Clustered,
            Pointing = FleetPointing.Mixed,
            Limits = Enum.Parse<Limits>(limits),
            SwathKm = swathKm,
            TimeStepS = stepS,
        };
        var instance = ScenarioGenerator.Generate(options, 1, default);

        var result = AnnealingSearch.Solve(instance, 1, double.PositiveInfinity, mostRounds: 300);

        Assert.True(result.Schedule.Profit > result.Trace[0].Profit);
        var merged = result.Schedule.Observations.Where(each => each.Targets.Length > 1).ToList();
        Assert.Contains(merged, each => each.Aim is null);
        Assert.Equal(swathKm > 0, merged.Exists(each => each.Aim is not null));
    }
}
