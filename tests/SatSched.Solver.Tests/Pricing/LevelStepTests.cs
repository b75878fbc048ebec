using SatSched.Solver.Pricing;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Tests.Pricing;

public class LevelStepTests
{
    [Fact]
    public void No_change_of_any_run_of_its_prices_does_better()
    {
        int plateaus = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            int count = random.Next(1, 9);
            double[] Any(double least, double most) =>
                [.. Enumerable.Range(0, count).Select(_ => double.Lerp(least, most, random.NextDouble()))];
            var (former, demand, gains) = (Any(0, 2), Any(-2, 4), Any(0.1, 1));
            var level = new Level(default, 0, Any(0, 2), Any(0, 1));

            double[] prices = new LevelStep(level, former, demand, gains).Take(ceiling: 10);

            var others =
                from first in Enumerable.Range(0, count)
                from last in Enumerable.Range(first, count - first)
                from change in (double[])[-0.01, 0.01]
                select prices.Select(
                    (price, stage) => Math.Max(0, price + (stage >= first && stage <= last ? change : 0)));
            Assert.All(others, other => Assert.True(Cost([.. other]) >= Cost(prices) - 1e-4, $"Seed {seed}"));
            plateaus += prices.Zip(prices.Skip(1)).Count(pair => pair.First == pair.Second && pair.First > 0);

            double Cost(double[] each) => each.Index().Sum(stage =>
                (Math.Max(0, stage.Item - each.ElementAtOrDefault(stage.Index - 1)) * level.Openings[stage.Index])
                + (Math.Max(0, stage.Item - each.ElementAtOrDefault(stage.Index + 1)) * level.Closings[stage.Index])
                + (Math.Pow(stage.Item - former[stage.Index], 2) / (2 * gains[stage.Index]))
                - (stage.Item * demand[stage.Index]));
        }

        Assert.InRange(plateaus, 100, int.MaxValue);
    }
}
