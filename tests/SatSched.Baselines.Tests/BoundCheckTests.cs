using SatSched.Actors;
using SatSched.Baselines.Check;

namespace SatSched.Baselines.Tests;

public class BoundCheckTests
{
    private const int CasesEach = 4;

    // The exact model needs half a minute for a few cases. None of them is in these rounds.
    private const int FirstRound = 12;

    public static TheoryData<string> Squeezes => [.. Enum.GetNames<Squeeze>()];

    [OrToolsTheory]
    [MemberData(nameof(Squeezes))]
    public async Task The_optimum_lies_between_the_profit_and_the_bound(string squeeze)
    {
        using var solver = new LocalSolver(threads: 1);
        var checks = new List<BoundCheck>();
        for (int round = FirstRound; round < FirstRound + CasesEach; round++)
        {
            int seed = (round * Squeezes.Count) + (int)Enum.Parse<Squeeze>(squeeze);
            checks.Add(await BoundCheck.RunAsync(solver, seed, iterations: 100));
        }

        Assert.All(checks, check => Assert.True(check is { IsOptimumProven: true, Holds: true }, check.ToString()));
        Assert.InRange(checks.Count(check => check.Binds), CasesEach / 2, CasesEach);
    }

    [Theory]
    [InlineData(9, 11.0, true)]
    [InlineData(10, 10.0, true)]
    [InlineData(9, 9.999, false)]
    [InlineData(10.001, 11.0, false)]
    [InlineData(9, null, false)]
    public void A_profit_above_the_optimum_or_a_bound_below_it_fails(double profit, double? bound, bool holds) =>
        Assert.Equal(holds, new BoundCheck(BoundCase.From(0), new(profit, bound, []), new(10, 10, []), 0).Holds);
}
