using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// One schedule in the making, with prices of its own. Each satellite's plan is valid by itself, so the whole is a
/// valid schedule unless antennas are changing hands. The prices steer the satellites away from the same targets.
/// </summary>
internal sealed class Ant(int number, Problem problem, PricedLimits limits)
{
    private readonly SatellitePlan[] _plans = [.. problem.Antennas.FirstPlans];
    private readonly FleetLevels _levels = new(problem, limits);
    private readonly Packed<int>[] _captured = [.. problem.Planners.Select(_ => new Packed<int>([]))];
    private readonly Packed<float>[] _worths = [.. problem.Planners.Select(_ => new Packed<float>([]))];
    private readonly Packed<byte>[] _recent = [.. problem.Planners.Select(_ => SparseBytes.AllZero)];
    private readonly TargetSet _taken = new(limits.Targets);
    private readonly int[] _covers = new int[limits.Targets];
    private readonly double[] _demand = new double[limits.Supply.Length];
    private double[] _prices = limits.OpeningPrices();
    private Packed<float>? _targetPrices;
    private float[]? _bestWorths;

    /// <summary>By satellite. They change as the ant goes on.</summary>
    public IReadOnlyList<SatellitePlan> Plans => _plans;

    /// <summary>False from a new allotment of antennas until every satellite has been rebuilt under it.</summary>
    public bool IsValid => HasAntennasOf(Downlink.Allotted);

    private AntDownlink Downlink => field ??= new(problem, limits, _levels);

    public bool HasAntennasOf(IReadOnlyList<SatellitePlan> plans) =>
        _plans.Zip(plans).All(pair => pair.First.HasAntennasOf(pair.Second));

    public double Profit()
    {
        if (problem.Targets.HaveWorths)
        {
            return SumOfBestWorths();
        }

        double profit = 0;
        for (int target = 0; target < _covers.Length; target++)
        {
            profit += Math.Min(_covers[target], 1) * problem.Priorities[target];
        }

        return profit;
    }

    /// <param name="plans">Valid ones, under the first antenna times.</param>
    public void StartFrom(SatellitePlan[] plans)
    {
        foreach (var (satellite, plan) in plans.Index())
        {
            List<int> targets = [];
            var (planner, worths) = (problem.Planners[satellite], problem.NewWorths());
            for (int observation = 0; observation < planner.CountObservations(plan); observation++)
            {
                planner.AppendTargets(plan, observation, targets, worths);
            }

            Place(satellite, plan, new(CollectionsMarshal.AsSpan(targets)));
            _worths[satellite] = new(CollectionsMarshal.AsSpan(worths));
        }
    }

    /// <summary>The orders that rebuild some satellites side by side.</summary>
    public ConstructionOrder[] Visit(int[] satellites, Sweep sweep, WindowPheromone pheromone)
    {
        _targetPrices ??= new(Array.ConvertAll(_prices[..limits.Targets], price => (float)price));
        var view = new TargetView(_targetPrices, _taken.Pack());
        var kept = Keepers(satellites);
        return [.. satellites.Select((satellite, index) => new ConstructionOrder(
            satellite,
            number,
            sweep,
            view,
            Downlink.Update(satellite, _plans[satellite]),
            kept[index],
            new([.. problem.Planners[satellite].Orbits.Select(TariffOf)]),
            pheromone.Of(satellite),
            _recent[satellite]))];
    }

    public void Absorb(ConstructionReply reply)
    {
        Place(reply.Satellite, reply.Plan, reply.Captured);
        (_worths[reply.Satellite], _recent[reply.Satellite]) = (reply.Worths, reply.Recent);
        int firstOrbit = problem.Planners[reply.Satellite].Orbits[0].Index;
        limits.AddDemand(_demand, firstOrbit, reply.Demand.Items);
        _levels.AddUses(firstOrbit, reply.Demand.Items);
        Downlink.CountContacts(reply.Satellite, reply.Plan);
    }

    /// <param name="hold">How much more a satellite's present antenna times are worth to it than new ones.</param>
    public void Reallot(double hold)
    {
        Downlink.Reallot(hold);
        for (int satellite = 0; satellite < _plans.Length; satellite++)
        {
            if (!problem.Antennas.AreNeeded[satellite])
            {
                _plans[satellite] = Downlink.Update(satellite, _plans[satellite]);
            }
        }
    }

    /// <summary>The phase-two reset: only the windows of finished schedules stay in the ant window.</summary>
    public void ForgetPaths() => Array.Fill(_recent, SparseBytes.AllZero);

    /// <summary>
    /// After a sweep: a target that nobody captured gets dearer, one captured twice cheaper, and a resource follows
    /// what the best paths asked for.
    /// </summary>
    public void Reprice(double targetStep, double resourceStep)
    {
        for (int limit = 0; limit < _prices.Length; limit++)
        {
            if (double.IsFinite(limits.Supply[limit]))
            {
                double step = limit < limits.Targets
                    ? targetStep * Math.Max(1 - _covers[limit], -2)
                    : resourceStep * Math.Clamp(2.5 * limits.Excess(limit, _demand[limit]), -1, 1);
                double move = step * (_prices[limit] + limits.Floor[limit]);
                _prices[limit] = Math.Clamp(_prices[limit] + move, 0, limits.Ceiling(limit));
            }
        }

        _levels.Move(resourceStep, momentum: 0);
        Array.Clear(_demand);
        _targetPrices = null;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<double>(_prices);
        _levels.Save(writer);
        Downlink.Save(writer);
        SatellitePlan.Save(writer, _plans);
        for (int satellite = 0; satellite < _plans.Length; satellite++)
        {
            writer.WriteArray(_captured[satellite].Items);
            writer.WriteArray(_worths[satellite].Items);
            writer.WriteArray(_recent[satellite].Items);
        }
    }

    public void Restore(BinaryReader reader)
    {
        _prices = reader.ReadArray<double>();
        _levels.Restore(reader);
        Downlink.Restore(reader);
        foreach (var (satellite, plan) in SatellitePlan.Restore(reader).Index())
        {
            Place(satellite, plan, new(reader.ReadArray<int>()));
            _worths[satellite] = new(reader.ReadArray<float>());
            _recent[satellite] = new(reader.ReadArray<byte>());
        }
    }

    private OrbitTariff TariffOf(Orbit orbit) => _levels.AddTo(limits.TariffOf(orbit, _prices), orbit);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumOfBestWorths()
    {
        float[] best = _bestWorths ??= new float[limits.Targets];
        double profit = 0;
        Array.Clear(best);
        for (int satellite = 0; satellite < _plans.Length; satellite++)
        {
            var worths = _worths[satellite].Items;
            var targets = _captured[satellite].Items;
            for (int index = 0; index < targets.Length; index++)
            {
                ref float known = ref best[targets[index]];
                profit += double.MaxNative(0, (double)worths[index] - known);
                known = float.MaxNative(known, worths[index]);
            }
        }

        return profit;
    }

    /// <summary>
    /// Satellites that share a target and cannot see each other's moves would each leave it to the other. So it counts
    /// as the last one's own.
    /// </summary>
    private Packed<int>[] Keepers(int[] satellites)
    {
        var kept = new List<int>();
        var keepers = Array.ConvertAll(satellites, satellite =>
        {
            kept.Clear();
            foreach (int target in _captured[satellite].Items)
            {
                if (--_covers[target] == 0)
                {
                    kept.Add(target);
                }
            }

            return new Packed<int>(CollectionsMarshal.AsSpan(kept));
        });
        foreach (int satellite in satellites)
        {
            foreach (int target in _captured[satellite].Items)
            {
                _covers[target]++;
            }
        }

        return keepers;
    }

    private void Place(int satellite, SatellitePlan plan, Packed<int> captured)
    {
        foreach (int target in _captured[satellite].Items)
        {
            if (--_covers[target] == 0)
            {
                _taken.Remove(target);
            }
        }

        foreach (int target in captured.Items)
        {
            _covers[target]++;
            _taken.Add(target);
        }

        (_plans[satellite], _captured[satellite]) = (plan, captured);
    }
}
