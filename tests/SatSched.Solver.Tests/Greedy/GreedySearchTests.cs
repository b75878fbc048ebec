using SatSched.Solver.Greedy;
using SatSched.Solver.Rolling;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Greedy;

public class GreedySearchTests
{
    [Fact]
    public void Of_two_targets_in_conflict_the_higher_priority_wins() =>
        Assert.Equal([new Strip(0, 2, 7, 17.5)], Solve((0, 5, -20, 3), (2, 7, 20, 4)));

    [Fact]
    public void Neighbours_join_at_a_roll_that_captures_them_all() =>
        Assert.Equal([new Strip(0, 0, 17, 11.5)], Solve((0, 5, 10, 1), (6, 11, 12, 9), (12, 17, 14, 2)));

    [Fact]
    public void A_strip_rolls_to_where_its_neighbour_can_be_reached() => Assert.Equal(
        [10.5, 17.5],
        Solve((0, 5, 10, 1), (22, 27, 20, 9)).Select(strip => Math.Round(strip.RollDeg, 6)));

    private static Strip[] Solve(params (double, double, double, int)[] windows)
    {
        var problem = Driving.Pass(windows);
        return new GreedySearch(problem).RunToEnd(problem).Best.Single().As<Strip>().ToArray();
    }
}
