using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Rolling;
using SatSched.Solver.Rolling.Paths;
using SatSched.Solver.Tests.Hybrid;

namespace SatSched.Solver.Tests.Rolling;

public class ExactPathSearchTests
{
    /// <summary>With one orbit and a target for each window, the best path at the priorities is the optimum.</summary>
    [Theory]
    [InlineData(1.3, true)]
    [InlineData(24.0, false)]
    public void At_any_prices_on_its_limits_it_finds_the_optimum_of_one_orbit(double cellsPerView, bool counted)
    {
        int tightened = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            var problem = new Problem(OneOrbit(seed));
            if (problem.Orbits is not [RollingOrbit orbit])
            {
                continue;
            }

            var (limits, random) = (new PricedLimits(problem), new Random(seed));
            double[] prices = [.. limits.Supply.Select(_ => 0.01 + random.NextDouble())];
            var descent = new PriceDescent(limits, problem.Priorities, prices);
            descent.FixForPass(counted);
            var tariff = limits.TariffOf(orbit, descent.Prices);
            var query = PathQuery.ForBound(orbit.Limits, tariff.All, new(cellsPerView, counted));
            var (pricer, captured) = (new OrbitPricer(problem.Priorities), new List<int>());
            float[] worths = [.. problem.Priorities.Select(priority => (float)priority)];

            var use = pricer.BestPath(orbit.Windows, orbit.EndRanks, worths, query, tariff.OfOrbit, 1 << 20, captured);

            double optimum = Exhaustive.Optimum(problem.Instance);
            Assert.Equal(optimum, use.Value + tariff.OfOrbit.Worth - pricer.Overstated, 1e-4);
            Assert.Equal(optimum, captured.Sum(window => worths[orbit.Windows[window].Target]), 1e-4);
            tightened += pricer.Overstated > 0.01 ? 1 : 0;
        }

        Assert.InRange(tightened, 100, 400);
    }

    private static Instance OneOrbit(int seed)
    {
        var tiny = TinyInstance.From(seed);
        return Sample.Instance(
            [tiny.Satellites[0] with { Storage = null }],
            tiny.Targets,
            tiny.Windows.Take(8).Select((window, index) => window with { Satellite = 0, Target = index, Orbit = 0 }));
    }
}
