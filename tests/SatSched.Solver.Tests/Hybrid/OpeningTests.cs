using SatSched.Orbits.Generation;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Hybrid;

public class OpeningTests
{
    private static readonly Problem Fleet = new(ScenarioGenerator.Generate(
        new() { Satellites = 24, Targets = 1200, Layout = Layout.Clustered, Limits = Limits.Tight, Hours = 6 },
        threads: 1,
        CancellationToken.None));

    [Fact]
    public void Three_iterations_earn_more_than_greedy()
    {
        var greedy = Searches.Create(Fleet, new() { Algorithm = Algorithm.Greedy }).RunToEnd(Fleet);

        var hybrid = Searches.Create(Fleet, new() { Iterations = 3 }).RunToEnd(Fleet);

        Assert.InRange(hybrid.BestProfit, 1.02 * greedy.BestProfit, hybrid.UpperBound!.Value);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.05, false)]
    public void A_pass_that_proves_nothing_waits_while_the_ants_may_reach_the_gap(double gap, bool makesPass)
    {
        var agile = new Problem(ScenarioGenerator.Generate(
            new() { Satellites = 2, Targets = 400, Pointing = FleetPointing.Agile }, 1, CancellationToken.None));

        var first = Searches.Create(agile, new() { Gap = gap }).Iterate(null).First();

        Assert.Equal((RoundKind.Errands, makesPass), (first.Kind, first.Orders.Count > 0));
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(0.01, true)]
    [InlineData(0.1, false)]
    public void The_bound_waits_only_if_time_is_short(double? timeSpent, bool makesPass)
    {
        var first = Searches.Create(Fleet, new()).Iterate(timeSpent).First();

        Assert.Equal((RoundKind.Errands, makesPass), (first.Kind, first.Orders.Count > 0));
    }
}
