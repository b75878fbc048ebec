using System.Runtime.CompilerServices;
using SatSched.Solver.Rolling.Paths;
using static SatSched.Solver.Rolling.Paths.RollFront;

namespace SatSched.Benchmarks.Kernels;

/// <summary>
/// <see cref="PathProgramme"/> one cell at a time, on the same grid, for a query that holds no count of strips. It
/// visits only the cells that capture a node and finds no path, only its value; both favour this twin.
/// </summary>
internal sealed class ScalarProgramme
{
    private readonly PathGrid _grid = new();
    private readonly ScalarFront _front = new();

    // By entry and lane.
    private int[] _opened = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ValueOf(ReadOnlySpan<Offer> offers, in PathQuery query)
    {
        _grid.Load(offers, query);
        if (_grid.NodeCount == 0)
        {
            return 0;
        }

        if (_opened.Length < _grid.EntryCount * Lanes)
        {
            _opened = new int[_grid.EntryCount * Lanes];
        }

        _front.Reset(_grid.Bands * Lanes, _grid.SlewCost, _grid.NadirCell);
        int best = 0, opened = 0;
        foreach (int ending in _grid.ByEnd.AsSpan(0, _grid.NodeCount))
        {
            ref var node = ref _grid.Nodes[ending];
            while (opened < _grid.NodeCount && (opened <= ending || _grid.Nodes[opened].StartS < node.ReadyS))
            {
                Open(_grid.Nodes[opened++], query.Optimistic);
            }

            for (int cell = node.LowCell; cell <= node.HighCell; cell++)
            {
                int closed = Close(node, cell);
                _front.Raise(cell, closed, node.ReadyTick);
                best = Math.Max(best, closed);
            }
        }

        return best / _grid.UnitsPerValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(in PathGrid.Node node, bool optimistic)
    {
        _front.IdleUntil(node.StartTick);
        for (int cell = node.LowCell; cell <= node.HighCell; cell++)
        {
            int standing = optimistic
                ? Math.Max(_front[cell], Math.Max(_front[cell - 1], _front[cell + 1]))
                : _front[cell];
            _opened[(_grid.EntryOf[node.Slot + (cell / Lanes)] * Lanes) + (cell % Lanes)] = standing + node.StartCredit;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Close(in PathGrid.Node node, int cell)
    {
        (int band, int lane) = Math.DivRem(cell, Lanes);
        var entries = _grid.Entries;
        int own = _grid.EntryOf[node.Slot + band], index = own, captured = 0, best = Unreachable;
        int bandStart = _grid.BandStarts[band], bandEnd = _grid.BandStarts[band + 1];
        double earliestS = node.EndS - _grid.LongestStripS;
        while (index + 1 < bandEnd && entries[index + 1].StartS < node.EndS)
        {
            index++;
        }

        for (; index >= own || (index >= bandStart && entries[index].StartS >= earliestS); index--)
        {
            int worth = entries[index].Worth[lane];
            captured += entries[index].EndRank <= node.EndRank ? worth : 0;
            if (index <= own && worth > 0)
            {
                best = Math.Max(best, captured + _opened[(index * Lanes) + lane]);
            }
        }

        return best - node.EndCharge;
    }
}
