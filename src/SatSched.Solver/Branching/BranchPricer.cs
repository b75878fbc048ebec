using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Rolling;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Branching;

/// <summary>Makes passes of the bound over the windows that a branch leaves, all in one place.</summary>
internal sealed class BranchPricer(Problem problem)
{
    private const int Passes = 40;
    private const double FirstStep = 0.06;
    private const double LastStep = 0.008;

    private static readonly PricingGrid Grid = new(Fineness: 24, Counted: true, ExactWork: 50_000);

    private readonly PricedLimits _limits = new(problem);
    private readonly OrbitPricer _pricer = new(problem.Priorities);
    private readonly RollingOrbit[] _orbits = [.. problem.Orbits.Cast<RollingOrbit>().Select(orbit => orbit.Unpadded)];
    private readonly List<int> _captured = [];

    /// <param name="enough">As in the order.</param>
    public BranchReply Tighten(Branch branch, double enough, CancellationToken cancellation)
    {
        var windows = Array.ConvertAll(_orbits, orbit => orbit.Windows.ToArray());
        foreach (var split in branch.Splits.Items)
        {
            foreach (ref var window in windows[split.Orbit].AsSpan())
            {
                window = split.Narrow(_orbits[split.Orbit], window);
            }
        }

        var descent = new PriceDescent(_limits, problem.Priorities, branch.Prices.Items.ToArray());
        double[][] earned = Array.ConvertAll(windows, own => new double[own.Length]);
        double[] demand = new double[descent.Prices.Length];
        double least = double.PositiveInfinity;
        for (int pass = 0; pass < Passes && least >= enough; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            double progress = (double)pass / Passes, sum = Pass(descent, windows, demand, earned, progress);
            if (sum < least)
            {
                (least, branch) = (sum, new(Math.Min(branch.Bound, sum), branch.Splits, new(descent.Prices)));
            }

            descent.Descend(demand, Generation.Between(FirstStep, LastStep, progress));
        }

        var next = least >= enough ? SplitChoice.Best(_orbits, windows, earned) : null;
        return new(branch, new(next is { } side ? [side, side with { Side = -side.Side }] : []));
    }

    /// <summary>The bound at the present prices.</summary>
    /// <param name="earned">By orbit and window. Gets the price of each on a best path, times the weight.</param>
    private double Pass(PriceDescent descent, RollWindow[][] windows, double[] demand, double[][] earned, double weight)
    {
        Array.Clear(demand);
        float[] prices = descent.FixForPass(Grid.Counted);
        double sum = descent.ValueOfSupply(), overstated = 0;
        foreach (var orbit in _orbits)
        {
            var tariff = _limits.TariffOf(orbit, descent.Prices);
            var query = PathQuery.ForBound(orbit.Limits, tariff.All, Grid);
            _captured.Clear();
            var use = _pricer.BestPath(
                windows[orbit.Index], orbit.EndRanks, prices, query, tariff.OfOrbit, Grid.ExactWork, _captured);
            (sum, overstated) = (sum + use.Value, overstated + _pricer.Overstated);
            _limits.AddDemand(demand, orbit.Index, [use]);
            foreach (int window in _captured)
            {
                int target = orbit.Windows[window].Target;
                demand[target]++;
                earned[orbit.Index][window] += weight * prices[target];
            }
        }

        return PriceDescent.BoundFrom(sum, overstated);
    }
}
