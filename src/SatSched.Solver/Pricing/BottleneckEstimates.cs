using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Pricing;

/// <summary>
/// What a little more of each limit would add to the bound, if the prices stayed as they are. They would fall, so
/// each is somewhat high.
/// </summary>
internal sealed class BottleneckEstimates(Problem problem, PricedLimits limits, FleetLevels levels)
{
    private const int MostNamed = 5;

    /// <summary>Of the bound. The prices waver by more than a smaller gain.</summary>
    private const double LeastShare = 0.001;

    /// <param name="prices">By limit.</param>
    /// <param name="plans">The best, whose contacts a faster downlink would serve.</param>
    public Bottleneck[] Dearest(
        double[] prices, ContactPricer contacts, IReadOnlyList<SatellitePlan> plans, double bound) =>
    [
        .. OfBudgets(prices).Concat(OfLevels()).Concat(plans.Select(OfDownlink)).Concat(OfAntennas(contacts))
            .Where(each => each.Gain > LeastShare * bound)
            .OrderByDescending(each => each.Gain)
            .Take(MostNamed),
    ];

    private IEnumerable<Bottleneck> OfBudgets(double[] prices) =>
        from limit in Enumerable.Range(limits.Targets, prices.Length - limits.Targets)
        let budget = limits.BudgetOf(limit)
        let id = budget.Scope == BudgetScope.Fleet ? null : IdOf(problem.Orbits[budget.FirstOrbit].Satellite)
        let more = budget.Kind == BottleneckKind.ObservationsPerOrbit ? 1 : Bottleneck.Growth * budget.Supply
        group prices[limit] * more by (budget.Kind, id) into gains
        select new Bottleneck(gains.Key.Kind, gains.Key.id, gains.Sum());

    private IEnumerable<Bottleneck> OfLevels() =>
        from satellite in Enumerable.Range(0, problem.Planners.Length)
        where limits.Stages[satellite] is not null
        let resources = problem.Planners[satellite].Resources.Where(each => each is Battery or Recorder)
        from pair in resources.Zip(levels.Of(satellite))
        from grown in pair.First.GrownLevels(limits.Stages[satellite]!)
        select new Bottleneck(
            grown.Kind, IdOf(satellite), pair.Second.ValueOfSupply(grown.Level) - pair.Second.ValueOfSupply());

    private Bottleneck OfDownlink(SatellitePlan plan, int satellite) => new(
        BottleneckKind.Downlink,
        IdOf(satellite),
        Bottleneck.Growth * (problem.Antennas.AreNeeded[satellite] ? problem.ContactsOf(plan, satellite) : []).Sum(
            each => each.Seconds * levels.OfContact(satellite, limits.Stages[satellite]!.At(each.MiddleS)).Earns));

    private IEnumerable<Bottleneck> OfAntennas(ContactPricer contacts) => contacts.GainsOfOneMoreAntenna(levels)
        .Select((gain, station) =>
            new Bottleneck(BottleneckKind.Antennas, problem.Instance.Terms.Stations[station].Id, gain));

    private string IdOf(int satellite) => problem.Instance.Satellites[satellite].Id;
}
