using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Paper;

/// <summary>
/// One iteration's ants, passed from satellite to satellite with their captured sets. Groups start at different
/// satellites, so that the workers are busy side by side and no satellite always chooses first.
/// </summary>
internal sealed class ColonyIteration(
    Problem problem, AntSettings settings, FleetPheromone pheromone, TaskPrices prices, int ants, int antsPerOrder)
{
    private readonly Tour[] _tours = [.. Enumerable.Range(0, ants).Select(_ => new Tour(problem))];
    private readonly Packed<float> _worths = prices.WorthsToAnts();

    /// <summary>The ant with the most profit so far; of equals, the first.</summary>
    public Tour Leader => _tours.MaxBy(tour => tour.Profit)!;

    public IEnumerable<Round> Rounds()
    {
        int[] satellites = [.. problem.Orbits.Select(orbit => orbit.Satellite).Distinct()];
        int[][] groups = [.. Enumerable.Range(0, ants).GroupBy(StartOf).SelectMany(group => group.Chunk(antsPerOrder))];
        for (int leg = 0; leg < satellites.Length; leg++)
        {
            AntOrder[] orders = [.. groups.Select(group =>
                OrderFor(group, satellites[(StartOf(group[0]) + pheromone.Version + leg) % satellites.Length]))];
            while (orders.Length > 0)
            {
                var round = new Round(orders);
                yield return round;
                orders = TakeReplies(orders, round);
            }
        }

        int StartOf(int ant) => (int)((long)ant * satellites.Length / ants);
    }

    private AntOrder OrderFor(int[] group, int satellite) => new(
        satellite,
        settings,
        pheromone.NewsFor(satellite),
        group[0],
        [.. group.Select(ant => _tours[ant].Captured.Pack())],
        _worths,
        prices.TariffsOf(satellite));

    /// <summary>Returns the orders that must go out again, with the whole pheromone.</summary>
    private AntOrder[] TakeReplies(AntOrder[] orders, Round round)
    {
        var again = new List<AntOrder>();
        foreach (var (order, reply) in orders.Zip(round.Replies))
        {
            if (reply is PheromoneMissing)
            {
                again.Add(order with { News = pheromone.SnapshotFor(order.Satellite) });
                continue;
            }

            foreach (var (index, leg) in ((AntsWalked)reply!).Legs.Index())
            {
                _tours[order.FirstAnt + index].Add(order.Satellite, leg);
            }
        }

        return [.. again];
    }
}
