using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Paper;

/// <summary>
/// What the ants know of scarcity. A resource that the satellites' best paths overrun gets dearer, and a target that
/// several of them take gets cheaper, since an ant may leave it to another.
/// </summary>
internal sealed class TaskPrices(Problem problem, PricedLimits limits)
{
    /// <summary>The share of a target's priority above its price that an ant counts too.</summary>
    private const double Pull = 0.05;

    private double[] _prices = limits.OpeningPrices();

    public Packed<float> WorthsToAnts() => Worths(Pull);

    public Packed<Tariff> TariffsOf(int satellite) =>
        new([.. problem.Planners[satellite].Orbits.Select(orbit => limits.TariffOf(orbit, _prices).All)]);

    /// <summary>A round for the best path of each satellite, after which the prices move.</summary>
    public IEnumerable<Round> Move(int iteration, bool merging)
    {
        var worths = Worths(pull: 0);
        var satellites = problem.Orbits.Select(orbit => orbit.Satellite).Distinct();
        var round = new Round([.. satellites.Select(each => new BestPathOrder(each, merging, worths, TariffsOf(each)))]);
        yield return round;

        double[] demand = new double[_prices.Length];
        foreach (var reply in round.RepliesOf<PricingReply>())
        {
            limits.AddDemand(demand, reply.FirstOrbit, reply.Uses.Items);
            foreach (int target in reply.Captured.Items)
            {
                demand[target]++;
            }
        }

        double step = 3.0 / (10 + iteration);
        for (int limit = 0; limit < _prices.Length; limit++)
        {
            if (double.IsFinite(limits.Supply[limit]))
            {
                double rise = limit < limits.Targets ? 1 - demand[limit] : limits.Excess(limit, demand[limit]);
                double move = step * Math.Clamp(rise, -1, 1) * (_prices[limit] + limits.Floor[limit]);
                _prices[limit] = Math.Clamp(_prices[limit] + move, 0, limits.Ceiling(limit));
            }
        }
    }

    public void Save(BinaryWriter writer) => writer.WriteArray<double>(_prices);

    public void Restore(BinaryReader reader) => _prices = reader.ReadArray<double>();

    private Packed<float> Worths(double pull) => new(
        [.. problem.Priorities.Zip(_prices, (priority, price) => (float)(price + (pull * (priority - price))))]);
}
