using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Rolling;

/// <summary>
/// Solves one orbit's part of the relaxed problem: over its cells for a proof, and with a beam over its tiles.
/// </summary>
/// <param name="priorities">By target.</param>
internal sealed class OrbitPricer(double[] priorities)
{
    /// <summary>
    /// Over cells, each step of roll that the bound allows a strip is ground that it gets for nothing.
    /// </summary>
    private const double LeastFineness = 96;

    private readonly PathProgramme _programme = new();
    private readonly TileWorths _tiles = new();
    private readonly List<RollWindow> _windows = [];
    private Offer[] _offers = [];

    /// <summary>Appends the targets on the orbit's best path to <paramref name="captured"/>.</summary>
    public PathUse Price(
        RollingOrbit orbit, ReadOnlySpan<float> prices, Tariff tariff, PricingGrid grid, List<int> captured)
    {
        if (orbit.Limits.StripsPerOrbit == 0)
        {
            return default;
        }

        var query = PathQuery.ForBound(orbit.Unpadded.Limits, tariff, grid);
        if (orbit.Cells is not { } cells)
        {
            return Price(orbit.Unpadded.Windows, orbit.Unpadded.EndRanks, prices, query, captured);
        }

        if (grid.Beam is null)
        {
            _windows.Clear();
            _windows.AddRange(orbit.Unpadded.Windows.Where(window => window.Target >= 0));
            cells.AppendWindows(prices, _windows);
            var windows = CollectionsMarshal.AsSpan(_windows);
            double fineness = Math.Clamp(grid.Fineness, LeastFineness, 2 * LeastFineness);
            query = query with { StepDeg = orbit.Limits.StepDeg(fineness) };
            return Price(windows, RollingOrbit.Sort(windows), prices, query, captured);
        }

        _tiles.Sum(cells, prices, priorities);
        int first = captured.Count;
        query = query with { Optimistic = false, StepDeg = orbit.Limits.StepDeg(2 * OrbitCells.TilesPerView) };
        var use = Price(orbit.Windows, orbit.EndRanks, prices, query, captured);
        _tiles.PutCellsForTiles(cells, prices, priorities, captured, first);
        return use;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PathUse Price(
        Span<RollWindow> windows, int[] endRanks, ReadOnlySpan<float> prices, in PathQuery query, List<int> captured)
    {
        if (_offers.Length < windows.Length)
        {
            _offers = new Offer[windows.Length * 3 / 2];
        }

        int count = 0;
        double worth = 0;
        bool hasInstant = false;
        for (int index = 0; index < windows.Length; index++)
        {
            ref readonly var window = ref windows[index];
            double price = window.Target >= 0
                ? prices[window.Target] - Earning.Shortfall(priorities[window.Target], window.Worth)
                : _tiles[~window.Target];
            if (price > 0)
            {
                _offers[count++] =
                    new Offer(index, endRanks[index], window.StartS, window.EndS, window.LowDeg, window.HighDeg, price);
                worth += price;
                hasInstant |= window.OffS != window.EndS;
            }
        }

        // Windows of next to no length could be taken out of order within the rules' tolerance, which no sweep
        // through time would see. The worth of them all is a bound that needs no order.
        if (hasInstant)
        {
            foreach (var offer in _offers.AsSpan(0, count))
            {
                captured.Add(windows[offer.Window].Target);
            }

            return new PathUse(worth, 0, 0, 0);
        }

        var path = _programme.Solve(_offers.AsSpan(0, count), query);
        foreach (int member in path.Members)
        {
            captured.Add(windows[member].Target);
        }

        return path.Use;
    }
}
