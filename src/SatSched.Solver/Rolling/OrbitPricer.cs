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

    // A finer grid would make the exact search's estimates dearer than what they save.
    private const double FinenessOfEstimates = 64;

    // Over more strips than this the estimates' errors add up, and a fine grid does nearly as well as the exact search.
    private const int FewStrips = 12;

    // The path of an unfinished exact search moves the prices if it is worth this share of its bound.
    private const double NearlyBest = 0.9;

    private readonly PathProgramme _programme = new();
    private readonly ExactPathSearch _exact = new();
    private readonly TileWorths _tiles = new();
    private readonly List<RollWindow> _windows = [];
    private Offer[] _offers = [];

    /// <summary>By how much the last path's value is known to exceed that of any valid one.</summary>
    public double Overstated { get; private set; }

    /// <summary>Appends the targets on the orbit's best path to <paramref name="captured"/>.</summary>
    public PathUse Price(
        RollingOrbit orbit, ReadOnlySpan<float> prices, in OrbitTariff tariff, PricingGrid grid, List<int> captured)
    {
        int first = captured.Count;
        Span<RollWindow> windows = orbit.Unpadded.Windows;
        int[] endRanks = orbit.Unpadded.EndRanks;
        var query = PathQuery.ForBound(orbit.Unpadded.Limits, tariff.All, grid);
        bool usesTiles = orbit.Cells is not null && grid.Beam is not null;
        if (usesTiles)
        {
            _tiles.Sum(orbit.Cells!, prices, priorities);
            query = query with { Optimistic = false, StepDeg = orbit.Limits.StepDeg(2 * OrbitCells.TilesPerView) };
            windows = orbit.Windows;
            endRanks = orbit.EndRanks;
        }
        else if (orbit.Cells is { } cells)
        {
            _windows.Clear();
            _windows.AddRange(orbit.Unpadded.Windows.Where(window => window.Target >= 0));
            cells.AppendWindows(prices, _windows);
            windows = CollectionsMarshal.AsSpan(_windows);
            endRanks = WindowOrder.Sort(windows);
            double fineness = Math.Clamp(grid.Fineness, LeastFineness, 2 * LeastFineness);
            query = query with { StepDeg = orbit.Limits.StepDeg(fineness) };
        }

        int exactWork = orbit.Cells is null ? grid.ExactWork : 0;
        var use = BestPath(windows, endRanks, prices, query, tariff.OfOrbit, exactWork, captured);
        foreach (ref int member in CollectionsMarshal.AsSpan(captured)[first..])
        {
            member = windows[member].Target;
        }

        if (usesTiles)
        {
            _tiles.PutCellsForTiles(orbit.Cells!, prices, priorities, captured, first);
        }

        return use;
    }

    /// <summary>Appends the indices of the windows on the best path to <paramref name="captured"/>.</summary>
    /// <param name="exactWork">As in a <see cref="PricingGrid"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PathUse BestPath(
        ReadOnlySpan<RollWindow> windows,
        int[] endRanks,
        ReadOnlySpan<float> prices,
        in PathQuery query,
        in OwnPrices own,
        int exactWork,
        List<int> captured)
    {
        Overstated = 0;
        if (query.Limits.StripsPerOrbit == 0)
        {
            return default;
        }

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
            if (price > 0 && window.LowDeg <= window.HighDeg + (4 * Problem.RuleTolerance))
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
                captured.Add(offer.Window);
            }

            return new PathUse(worth, 0, 0, 0);
        }

        if (exactWork > 0)
        {
            return ExactPath(_offers.AsSpan(0, count), query, own, exactWork, captured);
        }

        var path = _programme.Solve(_offers.AsSpan(0, count), query);
        captured.AddRange(path.Members);
        return path.Use;
    }

    private PathUse ExactPath(
        ReadOnlySpan<Offer> offers, in PathQuery query, in OwnPrices own, int work, List<int> captured)
    {
        var coarse = query with { StepDeg = Math.Max(query.StepDeg, query.Limits.StepDeg(FinenessOfEstimates)) };
        var path = _programme.Solve(offers, coarse);
        var use = path.Use;
        bool isLong = use.Observations > FewStrips;
        var exact = _exact.Solve(_programme, offers, coarse, own, isLong ? work / 8 : work);
        bool isNearlyBest = _exact.IsComplete || exact.Use.Value > NearlyBest * _exact.Bound;
        if (!_exact.IsComplete && isLong && query.StepDeg < coarse.StepDeg)
        {
            path = _programme.Solve(offers, query);
            (use, isNearlyBest) = (path.Use, false);
        }

        captured.AddRange(isNearlyBest ? exact.Members : path.Members);
        Overstated = Math.Max(0, use.Value + own.Worth - _exact.Bound);

        // The orbit's own prices serve the estimates, so they follow what the programme's path asks for.
        return isNearlyBest && own.Worth == 0 ? exact.Use with { Value = use.Value } : use;
    }
}
