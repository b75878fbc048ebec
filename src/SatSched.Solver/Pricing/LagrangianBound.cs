using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Pricing;

/// <summary>
/// The proof. At any prices, no schedule earns more than the orbits' best paths, plus each target's priority above its
/// price, plus the best contacts and the value of all resources. Each pass takes that sum, and steps the prices so as
/// to lower it.
/// </summary>
internal sealed class LagrangianBound
{
    // Covers the rounding of a sum of up to some millions of terms, none negative.
    private const double SummingError = 1e-9;
    private const int LeastOrders = 16;

    // Before this many, the prices say little about the limits.
    private const int PassesToTell = 15;

    // How much of the past each limit's running mean and running square of the gradient keep.
    private const double Momentum = 0.7;
    private const double Memory = 0.9;
    private const double LevelMomentum = 0.5;

    private readonly Problem _problem;
    private readonly PricedLimits _limits;
    private readonly FleetLevels _levels;
    private readonly ContactPricer _contacts;
    private readonly bool _wholePriorities;
    private readonly Orbit[][] _runs;
    private double[] _prices;
    private double[] _mean;
    private double[] _square;
    private double _forgotten = 1;

    public LagrangianBound(Problem problem, PricedLimits limits)
    {
        (_problem, _limits) = (problem, limits);
        (_levels, _contacts) = (new(problem, limits), new(problem, limits));
        _prices = limits.OpeningPrices();
        (_mean, _square) = (new double[_prices.Length], new double[_prices.Length]);
        _wholePriorities =
            !problem.Targets.HaveWorths && problem.Priorities.All(double.IsInteger) && limits.VisiblePriority < 1e15;
        Value = limits.VisiblePriority;

        // Few satellites are split into runs of orbits, so that a pass has enough orders to keep all threads busy.
        int parts = (LeastOrders / Math.Max(1, problem.Planners.Length)) + 1;
        _runs = [.. problem.Planners.Where(planner => planner.Orbits.Count > 0)
            .SelectMany(planner => planner.Orbits.Chunk(
                planner.Traits.PricesOrbitsApart ? (planner.Orbits.Count + parts - 1) / parts : int.MaxValue))
            .OrderByDescending(run => run.Sum(orbit => orbit.WindowCount))];
    }

    /// <summary>The least bound proven so far.</summary>
    public double Value { get; private set; }

    /// <summary>Those absorbed so far.</summary>
    public int Passes { get; private set; }

    /// <summary>The orders of one pass, heaviest first.</summary>
    public PricingOrder[] Ask(PricingGrid grid)
    {
        for (int limit = _limits.Targets; grid.Counted && limit < _prices.Length; limit++)
        {
            _prices[limit] = _limits.BudgetOf(limit).CanBeCounted ? 0 : _prices[limit];
        }

        // The bound must use exactly the prices that the workers see.
        float[] targetPrices = new float[_limits.Targets];
        for (int target = 0; target < targetPrices.Length; target++)
        {
            _prices[target] = targetPrices[target] = (float)_prices[target];
        }

        var shared = new Packed<float>(targetPrices);
        return Array.ConvertAll(_runs, run => new PricingOrder(
            run[0].Satellite,
            run[0].Index,
            new(Array.ConvertAll(run, orbit => _levels.AddTo(_limits.TariffOf(orbit, _prices), orbit).All)),
            shared,
            grid));
    }

    /// <param name="replies">One for each order of the pass, in a fixed order.</param>
    /// <param name="step">The share by which a price may move.</param>
    /// <param name="proves">False for a pass with a beam.</param>
    public void Absorb(IEnumerable<PricingReply> replies, double step, bool proves = true)
    {
        double[] demand = new double[_prices.Length];
        double sum = 0;
        foreach (var reply in replies)
        {
            _limits.AddDemand(demand, reply.FirstOrbit, reply.Uses.Items);
            _levels.AddUses(reply.FirstOrbit, reply.Uses.Items);
            foreach (var use in reply.Uses.Items)
            {
                sum += use.Value;
            }

            foreach (int target in reply.Captured.Items)
            {
                demand[target]++;
            }
        }

        sum = (sum + ValueOfSupply() + _levels.ValueOfSupply() + _contacts.Value(_levels)) * (1 + SummingError);
        Value = proves ? Math.Min(Value, _wholePriorities ? Math.Floor(sum) : sum) : Value;
        Passes++;
        Descend(demand, step);
        _contacts.Choose(_levels, Math.Min(1, 2 * step), new RandomStream(Passes), _levels.AddContact);
        _levels.Move(step, LevelMomentum);
    }

    /// <param name="plans">The best.</param>
    public Bottleneck[] Bottlenecks(IReadOnlyList<SatellitePlan> plans) => Passes < PassesToTell
        ? []
        : new BottleneckEstimates(_problem, _limits, _levels).Dearest(_prices, _contacts, plans, Value);

    public void Save(BinaryWriter writer)
    {
        writer.Write(Passes);
        writer.Write(Value);
        writer.Write(_forgotten);
        writer.WriteArray<double>(_prices);
        writer.WriteArray<double>(_mean);
        writer.WriteArray<double>(_square);
        _levels.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        (Passes, Value, _forgotten) = (reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble());
        (_prices, _mean, _square) =
            (reader.ReadArray<double>(), reader.ReadArray<double>(), reader.ReadArray<double>());
        _levels.Restore(reader);
    }

    private double ValueOfSupply()
    {
        double sum = 0;
        for (int limit = 0; limit < _prices.Length; limit++)
        {
            if (double.IsFinite(_limits.Supply[limit]))
            {
                sum += limit < _limits.Targets
                    ? Math.Max(0, _problem.Priorities[limit] - _prices[limit])
                    : _prices[limit] * _limits.Supply[limit];
            }
        }

        return sum;
    }

    /// <summary>A subgradient step, scaled for each limit by its recent gradients and its price.</summary>
    private void Descend(double[] demand, double step)
    {
        _forgotten *= Memory;
        for (int limit = 0; limit < _prices.Length; limit++)
        {
            if (double.IsFinite(_limits.Supply[limit]))
            {
                double rise = limit < _limits.Targets ? 1 - demand[limit] : _limits.Excess(limit, demand[limit]);
                _mean[limit] = (Momentum * _mean[limit]) + ((1 - Momentum) * rise);
                _square[limit] = (Memory * _square[limit]) + ((1 - Memory) * rise * rise);
                double direction = _mean[limit] / (Math.Sqrt(_square[limit] / (1 - _forgotten)) + 0.1);
                double size = _prices[limit] + _limits.Floor[limit];
                _prices[limit] = Math.Clamp(_prices[limit] + (step * direction * size), 0, _limits.Ceiling(limit));
            }
        }
    }
}
