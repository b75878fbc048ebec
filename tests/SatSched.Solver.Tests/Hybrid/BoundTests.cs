using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Hybrid;

public class BoundTests
{
    private const int Instances = 500;

    [Fact]
    public void The_optimum_of_a_tiny_instance_lies_between_profit_and_bound()
    {
        int solved = 0, proved = 0, belowAllVisible = 0;
        for (int seed = 0; seed < Instances; seed++)
        {
            var problem = new Problem(TinyInstance.From(seed));
            double optimum = Exhaustive.Optimum(problem.Instance);
            var search = Searches.Create(problem, new SearchOptions { Iterations = 60 }).RunToEnd(problem);
            var schedule = problem.ToSchedule(search.Best, search.UpperBound);

            Assert.Empty(Verifier.Verify(problem.Instance, schedule));
            Assert.True(
                schedule.Profit <= optimum + 1e-9 && optimum <= schedule.UpperBound + 1e-9,
                $"Seed {seed}: profit {schedule.Profit}, optimum {optimum}, bound {schedule.UpperBound}");
            solved += schedule.Profit >= optimum - 1e-9 ? 1 : 0;
            proved += schedule.UpperBound <= optimum * 1.001 ? 1 : 0;
            belowAllVisible += schedule.UpperBound < new PricedLimits(problem).VisiblePriority - 1e-9 ? 1 : 0;
        }

        // An empty schedule and an endless bound would pass the above.
        Assert.InRange(solved, 0.98 * Instances, Instances);
        Assert.InRange(proved, 0.6 * Instances, Instances);
        Assert.InRange(belowAllVisible, 0.3 * Instances, Instances);
    }

    [Theory]
    [InlineData(1.3, false, 0)]
    [InlineData(7.0, true, 0)]
    [InlineData(384.0, true, 0)]
    [InlineData(1.3, false, 100_000)]
    [InlineData(7.0, true, 100_000)]
    [InlineData(7.0, true, 8)]
    public void The_bound_holds_on_any_grid(double cellsPerView, bool counted, int exactWork)
    {
        for (int seed = Instances; seed < Instances + 100; seed++)
        {
            var problem = new Problem(TinyInstance.From(seed));

            Assert.InRange(Bound(problem, new PricingGrid(cellsPerView, counted, ExactWork: exactWork)),
                Exhaustive.Optimum(problem.Instance) - 1e-9, 1e3);
        }
    }

    /// <summary>Each case is valid only through the rules' tolerance, which a bound must not round away.</summary>
    [Theory]
    [InlineData("roll")]
    [InlineData("transition")]
    [InlineData("on-time")]
    [InlineData("storage")]
    [InlineData("instants")]
    public void The_bound_covers_a_schedule_that_uses_up_the_tolerance(string rule)
    {
        const double Hair = 0.9e-6;
        var satellite = Sample.Satellite() with { MaxOnS = 10 };
        (satellite, Window[] windows, Observation[] observations) = rule switch
        {
            "roll" =>
                (satellite, [Seen(0, 0, 5, 0), Seen(1, 0, 5, 5 + (2 * Hair))], [Shot(0, 5, 2.5 + Hair, "T0", "T1")]),
            "transition" => (satellite, [Seen(0, 0, 5, 0), Seen(1, 15 - (3 * Hair), 20, 0)],
                [Shot(0, 5 - Hair, 0, "T0"), Shot(15 - (2 * Hair), 20, 0, "T1")]),
            "on-time" => (satellite, [Seen(0, 0, 5, 0), Seen(1, 6, 10 + (3 * Hair), 0)],
                [Shot(Hair, 10 + (2 * Hair), 0, "T0", "T1")]),
            "storage" =>
                (satellite with { StoragePerS = 1e-3, Storage = 0.01 }, [Seen(0, 0, 5, 0), Seen(1, 50, 55.0009, 0)],
                [Shot(0, 5, 0, "T0"), Shot(50, 55.0009, 0, "T1")]),
            _ => (satellite with { SettleS = 0, SlewRateDegPerS = 1e6, FovDeg = 0 },
                new[] { Seen(0, 0, 1e-9, 0), Seen(1, 0, 1e-9, 0.5) },
                new[] { Shot(0, 1e-9, 0, "T0"), Shot(1e-7, 2e-7, 0.5, "T1") }),
        };
        var instance = Sample.Instance([satellite], [Sample.Target("T0"), Sample.Target("T1")], windows);

        Assert.Empty(Verifier.Verify(instance, new Schedule(2, null, [.. observations])));
        Assert.Equal(2, Bound(new Problem(instance), new PricingGrid(384, Counted: true)));
        Assert.Equal(2, Bound(new Problem(instance), new PricingGrid(8, Counted: true, ExactWork: 1000)));

        static Window Seen(int target, double startS, double endS, double rollDeg) =>
            new(0, target, 0, startS, endS, rollDeg);
        static Observation Shot(double startS, double endS, double rollDeg, params string[] targets) =>
            new("A", 0, startS, endS, rollDeg, [.. targets]);
    }

    private static double Bound(Problem problem, PricingGrid grid)
    {
        var bound = new LagrangianBound(problem, new PricedLimits(problem));
        var bench = new Workbench(problem);
        for (int pass = 0; pass < 60; pass++)
        {
            bound.Absorb(
                [.. bound.Ask(grid).Select(order => (PricingReply)order.Run(bench, default))], 2.0 / (pass + 4));
        }

        return bound.Value;
    }
}
