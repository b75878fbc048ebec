using SatSched.Core;
using SatSched.Solver.Branching;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;
using SatSched.Solver.Rolling;
using SatSched.Solver.Tests.Hybrid;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Branching;

public class BranchTreeTests
{
    [Fact]
    public void Splits_prove_what_prices_alone_cannot()
    {
        // Each satellite takes the pair on its left or that on its right. Half of each would capture all four.
        (int Satellite, int Target, double RollDeg)[] seen =
            [(0, 0, -20), (0, 1, -20), (0, 2, 20), (0, 3, 20), (1, 0, -20), (1, 2, -20), (1, 1, 20), (1, 3, 20)];
        var problem = new Problem(Sample.Instance(
            [Sample.Satellite("A"), Sample.Satellite("B")],
            Enumerable.Range(0, 4).Select(target => Sample.Target($"T{target}", 10)),
            seen.Select(each => new Window(each.Satellite, each.Target, 0, 100, 105, each.RollDeg))));

        var early = Searches.Create(problem, new SearchOptions { Iterations = 100 }).RunToEnd(problem);
        var late = Searches.Create(problem, new SearchOptions { Iterations = 400 }).RunToEnd(problem);

        Assert.Equal((30, 40), (early.BestProfit, early.UpperBound));
        Assert.Equal((30, 30), (late.BestProfit, late.UpperBound));
    }

    /// <summary>No schedule is known here, so branches are split for as long as their paths disagree.</summary>
    [Fact]
    public void The_optimum_stays_under_the_bound_of_the_branches()
    {
        int split = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            var problem = new Problem(TinyInstance.From(seed));
            var (limits, tree, bench) = (new PricedLimits(problem), new BranchTree(), new Workbench(problem));
            double optimum = Exhaustive.Optimum(problem.Instance);
            tree.Start(limits.OpeningPrices());
            for (int round = 0; round < 6 && tree.Ask(3, 0, enough: 0) is { Length: > 0 } orders; round++)
            {
                tree.Absorb([.. orders.Select(order => (BranchReply)order.Run(bench, default))]);
                Assert.True(tree.Bound >= optimum - 1e-9, $"Seed {seed}: bound {tree.Bound}, optimum {optimum}");
                split += orders.Count(order => !order.Branch.Splits.Items.IsEmpty);
            }
        }

        Assert.InRange(split, 50, int.MaxValue);
    }

    [Fact]
    public void Every_strip_of_a_schedule_keeps_to_one_side_of_any_split()
    {
        var problem = new Problem(AwkwardInstance.Busy(windows: 400));
        var best = Searches.Create(problem, new SearchOptions { Iterations = 10 }).RunToEnd(problem).Best;
        var (random, strips) = (new Random(1), best.SelectMany(plan => plan.As<Strip>().ToArray()).ToArray());
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            var near = strips[random.Next(strips.Length)];
            var split = new RollSplit(
                near.Orbit, near.StartS + random.Next(-30, 30), near.RollDeg + (20 * (random.NextDouble() - 0.5)), 1);
            bool[] keeps = [KeepsTo(split), KeepsTo(split with { Side = -1 })];

            Assert.Contains(true, keeps);
            refused += keeps.Count(kept => !kept);
        }

        Assert.InRange(refused, 500, 2000);

        bool KeepsTo(RollSplit split)
        {
            var orbit = (RollingOrbit)problem.Orbits[split.Orbit];
            return strips.Where(strip => strip.Orbit == split.Orbit).All(strip => orbit.Windows.All(window =>
                window.IsCapturedBy(strip) == split.Narrow(orbit, window).IsCapturedBy(strip)));
        }
    }

    [Fact]
    public void A_search_restored_while_it_branches_ends_the_same()
    {
        var problem = new Problem(AwkwardInstance.Busy(windows: 150));
        var (options, bench) = (new SearchOptions { Iterations = 220 }, new Workbench(problem));
        var (search, resumed) = (Searches.Create(problem, options), Searches.Create(problem, options));
        int branches = 0;
        while (branches < 3)
        {
            Assert.False(search.IsFinished);
            search.Step(order =>
            {
                branches += order is BranchOrder ? 1 : 0;
                return order.Run(bench, default);
            });
        }

        resumed.Restore(new BinaryReader(new MemoryStream(search.Saved())));

        Assert.Equal(search.RunToEnd(problem).Saved(), resumed.RunToEnd(problem).Saved());
    }
}
