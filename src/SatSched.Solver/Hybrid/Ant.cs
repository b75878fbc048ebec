using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Paths;
using SatSched.Solver.Pricing;
using SatSched.Solver.Searching;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// One schedule in the making, with prices of its own. Each satellite's strips are valid by themselves, so the whole is
/// always a valid schedule; the prices steer the satellites away from capturing the same targets.
/// </summary>
internal sealed class Ant(int number, Problem problem, Market market)
{
    private readonly Packed<Strip>[] _strips = [.. problem.Limits.Select(_ => new Packed<Strip>([]))];
    private readonly Packed<int>[] _captured = [.. problem.Limits.Select(_ => new Packed<int>([]))];
    private readonly Packed<byte>[] _recent = [.. problem.Limits.Select(_ => SparseBytes.AllZero)];
    private readonly TargetSet _taken = new(market.Targets);
    private readonly int[] _covers = new int[market.Targets];
    private readonly double[] _demand = new double[market.Supply.Length];
    private double[] _prices = market.OpeningPrices();
    private Packed<float>? _targetPrices;

    public ReadOnlySpan<Packed<Strip>> StripsBySatellite => _strips;

    public IEnumerable<Strip> Strips => _strips.SelectMany(strips => strips.Items.ToArray());

    public double Profit()
    {
        double profit = 0;
        for (int target = 0; target < _covers.Length; target++)
        {
            profit += Math.Min(_covers[target], 1) * problem.Priorities[target];
        }

        return profit;
    }

    /// <summary>The orders that rebuild some satellites side by side.</summary>
    public ConstructionOrder[] Visit(int[] satellites, Sweep sweep, ChancePheromone pheromone)
    {
        _targetPrices ??= new(Array.ConvertAll(_prices[..market.Targets], price => (float)price));
        var view = new TargetView(_targetPrices, _taken.Pack());
        var kept = Keepers(satellites);
        return [.. satellites.Select((satellite, index) => new ConstructionOrder(
            satellite,
            number,
            sweep,
            view,
            _strips[satellite],
            kept[index],
            new(Array.ConvertAll(problem.TracksOf[satellite], track => market.TariffOf(track, _prices))),
            _prices[market.HorizonOf(satellite)],
            pheromone.Of(satellite),
            _recent[satellite]))];
    }

    public void Absorb(ConstructionReply reply)
    {
        Place(reply.Satellite, reply.Strips, reply.Captured);
        _recent[reply.Satellite] = reply.Recent;
        market.AddDemand(_demand, problem.TracksOf[reply.Satellite][0].Index, reply.Demand.Items);
    }

    /// <summary>The phase-two reset: only the chances of finished schedules stay in the window.</summary>
    public void ForgetPaths() => Array.Fill(_recent, SparseBytes.AllZero);

    /// <summary>
    /// After a sweep: a target that nobody captured gets dearer, one captured twice cheaper, and a resource follows
    /// what the programme asked for.
    /// </summary>
    public void Reprice(double targetStep, double resourceStep)
    {
        for (int good = 0; good < _prices.Length; good++)
        {
            if (double.IsFinite(market.Supply[good]))
            {
                double step = good < market.Targets
                    ? targetStep * Math.Max(1 - _covers[good], -2)
                    : resourceStep * Math.Clamp(2.5 * market.Excess(good, _demand[good]), -1, 1);
                double move = step * (_prices[good] + market.Floor[good]);
                _prices[good] = Math.Clamp(_prices[good] + move, 0, market.Ceiling(good));
            }
        }

        Array.Clear(_demand);
        _targetPrices = null;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<double>(_prices);
        for (int satellite = 0; satellite < _strips.Length; satellite++)
        {
            writer.WriteArray(_strips[satellite].Items);
            writer.WriteArray(_captured[satellite].Items);
            writer.WriteArray(_recent[satellite].Items);
        }
    }

    public void Restore(BinaryReader reader)
    {
        _prices = reader.ReadArray<double>();
        for (int satellite = 0; satellite < _strips.Length; satellite++)
        {
            Place(satellite, new(reader.ReadArray<Strip>()), new(reader.ReadArray<int>()));
            _recent[satellite] = new(reader.ReadArray<byte>());
        }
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

    private void Place(int satellite, Packed<Strip> strips, Packed<int> captured)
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

        (_strips[satellite], _captured[satellite]) = (strips, captured);
    }
}
