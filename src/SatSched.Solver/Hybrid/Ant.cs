using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// One schedule in the making, with prices of its own. Each satellite's plan is valid by itself, so the whole is a
/// valid schedule unless antennas are changing hands. The prices steer the satellites away from the same targets.
/// </summary>
internal sealed class Ant(int number, Problem problem, PricedLimits limits, double[] openingPrices)
{
    private readonly SatellitePlan[] _plans = [.. problem.Antennas.FirstPlans];
    private readonly FleetLevels _levels = new(problem, limits);
    private readonly AntCaptures _captures = new(problem);
    private readonly Packed<byte>[] _recent = [.. problem.Planners.Select(_ => SparseBytes.AllZero)];
    private readonly double[] _demand = new double[limits.Supply.Length];
    private double[] _prices = [.. openingPrices];
    private Packed<float>? _targetPrices;

    /// <summary>By satellite. They change as the ant goes on.</summary>
    public IReadOnlyList<SatellitePlan> Plans => _plans;

    /// <summary>False from a new allotment of antennas until every satellite has been rebuilt under it.</summary>
    public bool IsValid => HasAntennasOf(Downlink.Allotted);

    private AntDownlink Downlink => field ??= new(problem, limits, _levels);

    public bool HasAntennasOf(IReadOnlyList<SatellitePlan> plans) =>
        _plans.Zip(plans).All(pair => pair.First.HasAntennasOf(pair.Second));

    public double Profit() => _captures.Profit();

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

            _plans[satellite] = plan;
            _captures.Place(satellite, new(CollectionsMarshal.AsSpan(targets)), new(CollectionsMarshal.AsSpan(worths)));
        }
    }

    /// <summary>The orders that rebuild some satellites side by side.</summary>
    public ConstructionOrder[] Visit(int[] satellites, Sweep sweep, WindowPheromone pheromone)
    {
        _targetPrices ??= new(Array.ConvertAll(_prices[..limits.Targets], price => (float)price));
        var view = _captures.ViewAt(_targetPrices);
        var kept = _captures.KeptBy(satellites);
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
        _captures.Place(reply.Satellite, reply.Captured, reply.Worths);
        (_plans[reply.Satellite], _recent[reply.Satellite]) = (reply.Plan, reply.Recent);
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
        var covers = _captures.Covers;
        for (int limit = 0; limit < _prices.Length; limit++)
        {
            if (double.IsFinite(limits.Supply[limit]))
            {
                double step = limit < limits.Targets
                    ? targetStep * Math.Max(1 - covers[limit], -2)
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
        _captures.Save(writer);
        Array.ForEach(_recent, recent => writer.WriteArray(recent.Items));
    }

    public void Restore(BinaryReader reader)
    {
        _prices = reader.ReadArray<double>();
        _levels.Restore(reader);
        Downlink.Restore(reader);
        SatellitePlan.Restore(reader).CopyTo(_plans, 0);
        _captures.Restore(reader);
        for (int satellite = 0; satellite < _plans.Length; satellite++)
        {
            _recent[satellite] = new(reader.ReadArray<byte>());
        }
    }

    private OrbitTariff TariffOf(Orbit orbit) => _levels.AddTo(limits.TariffOf(orbit, _prices), orbit);
}
