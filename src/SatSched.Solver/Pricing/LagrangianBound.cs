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
    private const int LeastOrders = 16;

    // Before this many, the prices say little about the limits.
    private const int PassesToTell = 15;

    private const double LevelMomentum = 0.5;

    private readonly Problem _problem;
    private readonly PricedLimits _limits;
    private readonly FleetLevels _levels;
    private readonly ContactPricer _contacts;
    private readonly bool _wholePriorities;
    private readonly Orbit[][] _runs;
    private readonly PriceDescent _descent;

    /// <param name="openingPrices">By limit, if not the usual ones.</param>
    public LagrangianBound(Problem problem, PricedLimits limits, double[]? openingPrices = null)
    {
        (_problem, _limits) = (problem, limits);
        (_levels, _contacts) = (new(problem, limits), new(problem, limits));
        _descent = new(limits, problem.Priorities, openingPrices ?? limits.OpeningPrices());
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

    /// <summary>By limit.</summary>
    public double[] Prices => _descent.Prices;

    /// <summary>Those absorbed so far.</summary>
    public int Passes { get; private set; }

    /// <summary>The most that a schedule can earn, if none earns more than a sum.</summary>
    public double Rounded(double sum) => _wholePriorities ? Math.Floor(sum) : sum;

    /// <summary>The sum below which a bound says that no schedule is much better than one of this profit.</summary>
    public double EnoughFor(double profit) => _wholePriorities ? Math.Floor(profit) + 1 : profit * (1 + 1e-5);

    /// <summary>The orders of one pass, heaviest first.</summary>
    public PricingOrder[] Ask(PricingGrid grid)
    {
        var shared = new Packed<float>(_descent.FixForPass(grid.Counted));
        return Array.ConvertAll(_runs, run => new PricingOrder(
            run[0].Satellite,
            run[0].Index,
            new(Array.ConvertAll(run, orbit => _levels.AddTo(_limits.TariffOf(orbit, Prices), orbit).All)),
            shared,
            grid)
        {
            OwnPrices = grid.ExactWork > 0
                ? new(Array.ConvertAll(run, orbit => _limits.TariffOf(orbit, Prices).OfOrbit))
                : null,
        });
    }

    /// <param name="replies">One for each order of the pass, in a fixed order.</param>
    /// <param name="step">The share by which a price may move.</param>
    /// <param name="proves">False for a pass with a beam.</param>
    public void Absorb(IEnumerable<PricingReply> replies, double step, bool proves = true)
    {
        double[] demand = new double[Prices.Length];
        double sum = 0, overstated = 0;
        foreach (var reply in replies)
        {
            overstated += reply.Overstated;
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

        sum += _descent.ValueOfSupply() + _levels.ValueOfSupply() + _contacts.Value(_levels);
        sum = PriceDescent.BoundFrom(sum, overstated);
        Value = proves ? Math.Min(Value, Rounded(sum)) : Value;
        Passes++;
        _descent.Descend(demand, step);
        _contacts.Choose(_levels, Math.Min(1, 2 * step), new RandomStream(Passes), _levels.AddContact);
        _levels.Move(step, LevelMomentum);
    }

    /// <param name="plans">The best.</param>
    public Bottleneck[] Bottlenecks(IReadOnlyList<SatellitePlan> plans) => Passes < PassesToTell
        ? []
        : new BottleneckEstimates(_problem, _limits, _levels).Dearest(Prices, _contacts, plans, Value);

    public void Save(BinaryWriter writer)
    {
        writer.Write(Passes);
        writer.Write(Value);
        _descent.Save(writer);
        _levels.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        (Passes, Value) = (reader.ReadInt32(), reader.ReadDouble());
        _descent.Restore(reader);
        _levels.Restore(reader);
    }
}
