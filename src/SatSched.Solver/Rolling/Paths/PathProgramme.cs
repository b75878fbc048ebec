using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using static SatSched.Solver.Rolling.Paths.RollFront;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>
/// The dynamic programme over time and roll: the sequence of strips along one orbit whose captured worth, less its
/// tariff, is greatest. It sweeps through time with a <see cref="RollFront"/>. A strip is a jump within one cell, from
/// one node's start to another's end. Only values are kept; the path is found again from them afterwards.
/// </summary>
internal sealed class PathProgramme
{
    private readonly PathGrid _grid = new();
    private readonly RollFront _front = new();

    // Only with a ramp: that of the turns that reach the full rate.
    private readonly RollFront _coasting = new();
    private readonly StripStarts _starts = new();
    private readonly PaddedStripStarts _paddedStarts = new();
    private readonly BestPath _path = new();

    // By layer and entry: the best value with a strip opened at the entry's start, and closed at its end. When the
    // count of strips is held, layer n holds paths of at most n + 1 strips; otherwise one layer feeds itself.
    private Vector256<int>[] _opened = [];
    private Vector256<int>[] _closed = [];

    private bool _counted;

    // The cells of slew that a transition gets for nothing, to cover the rounding of both its rolls.
    private int _freeCells;

    public PathGrid Grid => _grid;

    public int Layers { get; private set; }

    /// <summary>That of the last path.</summary>
    public double Value => _path.Use.Value;

    /// <param name="offers">In order of start.</param>
    /// <param name="query">Everything else.</param>
    public BestPath Solve(ReadOnlySpan<Offer> offers, in PathQuery query)
    {
        _path.Clear();
        _grid.Load(offers, query);
        if (_grid.NodeCount == 0)
        {
            return _path;
        }

        int layers = Layers = Math.Max(1, query.MostStrips);
        (_counted, _freeCells) = (query.MostStrips > 0, query.Optimistic ? 1 : 0);
        if (_opened.Length < layers * _grid.EntryCount)
        {
            _opened = new Vector256<int>[layers * _grid.Entries.Length];
            _closed = new Vector256<int>[_opened.Length];
        }

        for (int layer = 0; layer < layers; layer++)
        {
            Sweep(layer);
        }

        TraceBack(offers, layers - 1, query);
        return _path;
    }

    /// <summary>The layer of the paths that leave room for so many more strips.</summary>
    public int LayerWithout(int strips) => _counted ? Layers - 1 - strips : 0;

    /// <summary>By cell, the units of the best path whose last strip ends with a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> Closed(in PathGrid.Node node, int band, int layer) =>
        _closed[(layer * _grid.EntryCount) + _grid.EntryOf[node.Slot + band]];

    /// <summary>By cell, the units of the best path after which a strip can start with a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> Standing(in PathGrid.Node node, int band, int layer) =>
        _opened[(layer * _grid.EntryCount) + _grid.EntryOf[node.Slot + band]] - Vector256.Create(node.StartCredit);

    /// <summary>The layer whose strips come before those of this one; negative when none does.</summary>
    private int LayerBefore(int layer) => _counted ? layer - 1 : layer;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int layer)
    {
        var grid = _grid;
        var nodes = grid.Nodes.AsSpan(0, grid.NodeCount);
        var opened = _opened.AsSpan(layer * grid.EntryCount, grid.EntryCount);
        int[] byEnd = grid.ByEnd, entryOf = grid.EntryOf;
        _front.Reset(grid.Bands, grid.SlewCost, grid.NadirCell, grid.OpeningCost);
        _starts.Reset(grid);
        if (grid.ShortestPaidS > 0)
        {
            _paddedStarts.Reset(grid);
        }

        if (grid.RampS > 0)
        {
            _coasting.Reset(grid.Bands, grid.SlewCost, grid.NadirCell, grid.OpeningCost);
        }

        int ended = 0, ramped = 0;
        for (int started = 0; started < nodes.Length; started++)
        {
            ref var node = ref nodes[started];
            for (; byEnd[ended] < started && nodes[byEnd[ended]].ReadyS <= node.StartS; ended++)
            {
                Close(nodes[byEnd[ended]], layer, mayBeFollowed: true);
            }

            _front.IdleUntil(node.StartTick);
            var credit = Vector256.Create(node.StartCredit);
            for (int band = node.LowBand; band <= node.HighBand; band++)
            {
                var standing = _freeCells > 0 ? _front.BandWithNeighbours(band) : _front.Band(band);
                opened[entryOf[node.Slot + band]] = standing + credit;
            }

            if (grid.RampS > 0 && LayerBefore(layer) >= 0)
            {
                OpenAfterCoasting(node, layer, ref ramped, ended);
            }
        }

        for (; ended < nodes.Length; ended++)
        {
            Close(nodes[byEnd[ended]], layer, mayBeFollowed: false);
        }
    }

    /// <summary>Lets the strips that start with this node follow a long turn too.</summary>
    /// <param name="ramped">How many nodes, in order of end, such a turn may follow already.</param>
    /// <param name="ended">How many are closed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OpenAfterCoasting(in PathGrid.Node node, int layer, ref int ramped, int ended)
    {
        var grid = _grid;
        for (; ramped < ended && grid.Nodes[grid.ByEnd[ramped]].ReadyS + grid.RampS <= node.StartS; ramped++)
        {
            ref var last = ref grid.Nodes[grid.ByEnd[ramped]];
            long tick = grid.FullRateTick(last.ReadyS + grid.RampS);
            for (int band = last.LowBand; band <= last.HighBand; band++)
            {
                _coasting.Raise(band, Closed(last, band, LayerBefore(layer)), tick);
            }
        }

        _coasting.IdleUntil(grid.FullRateTick(node.StartS));
        for (int band = node.LowBand; band <= node.HighBand; band++)
        {
            ref var opened = ref _opened[(layer * grid.EntryCount) + grid.EntryOf[node.Slot + band]];
            opened = Vector256.Max(opened, _coasting.BandWithNeighbours(band) + Vector256.Create(node.StartCredit));
        }
    }

    /// <summary>Values the strips that end with this node, and lets the front go on from them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Close(in PathGrid.Node node, int layer, bool mayBeFollowed)
    {
        var grid = _grid;
        ref var entries = ref MemoryMarshal.GetArrayDataReference(grid.Entries);
        ref var opened = ref _opened[layer * grid.EntryCount];
        int before = mayBeFollowed ? LayerBefore(layer) : -1;
        for (int band = node.LowBand; band <= node.HighBand; band++)
        {
            nint own = grid.EntryOf[node.Slot + band];
            var best = grid.ShortestPaidS > 0
                ? _paddedStarts.Best(grid, _opened.AsSpan(layer * grid.EntryCount), band, (int)own, node.EndRank, node.EndS)
                : _starts.Best(grid, ref opened, band, own, node.EndRank, node.EndS);
            _closed[(layer * grid.EntryCount) + own] = Vector256.ConditionalSelect(
                Vector256.GreaterThan(Unsafe.Add(ref entries, own).Worth, Vector256<int>.Zero),
                best - Vector256.Create(node.EndCharge),
                Vector256.Create(Unreachable));
            if (before >= 0)
            {
                _front.Raise(band, _closed[(before * grid.EntryCount) + own], node.ReadyTick);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceBack(ReadOnlySpan<Offer> offers, int layer, in PathQuery query)
    {
        var grid = _grid;
        (int place, int cell, int units) = BestEnd(layer);
        long cellsSlewed = 0, cellsBetweenStrips = 0;
        double seconds = 0;
        while (place >= 0)
        {
            ref var last = ref grid.Nodes[grid.ByEnd[place]];
            int firstEntry = FirstOfStrip(last, cell, layer);
            ref var first = ref grid.Nodes[grid.Entries[firstEntry].Node];
            int bandEnd = grid.BandStarts[(cell / Lanes) + 1];
            for (int index = firstEntry; index < bandEnd && grid.Entries[index].StartS < last.EndS; index++)
            {
                ref var entry = ref grid.Entries[index];
                if (entry.EndRank <= last.EndRank && entry.Worth[cell % Lanes] > 0)
                {
                    _path.Add(offers[grid.Nodes[entry.Node].Offer].Window);
                }
            }

            _path.EndStrip();
            seconds += Math.Max(last.EndS - first.StartS, grid.ShortestPaidS);
            int standing = _opened[(layer * grid.EntryCount) + firstEntry][cell % Lanes] - first.StartCredit;
            layer = LayerBefore(layer);
            (place, int cellBefore) = Predecessor(first, place, cell, standing, layer);
            int moved = Math.Max(0, Math.Abs(cell - cellBefore) - _freeCells);
            cellsSlewed += moved;
            cellsBetweenStrips += place >= 0 ? moved : 0;
            cell = cellBefore;
        }

        double turnS = (_path.Strips * query.PauseS)
            + (cellsBetweenStrips * query.StepDeg / query.Limits.Slew.RateDegPerS);
        _path.Use = new PathUse(units / grid.UnitsPerValue, seconds, cellsSlewed * query.StepDeg, _path.Strips, turnS);
    }

    /// <summary>Where the best path ends, as a place in order of end and a cell; place -1 for the empty path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Place, int Cell, int Units) BestEnd(int layer)
    {
        var grid = _grid;
        (int Place, int Cell, int Units) best = (-1, 0, 0);
        for (int place = grid.NodeCount - 1; place >= 0; place--)
        {
            ref var node = ref grid.Nodes[grid.ByEnd[place]];
            for (int band = node.LowBand; band <= node.HighBand; band++)
            {
                var units = Closed(node, band, layer);
                if (Vector256.GreaterThanAny(units, Vector256.Create(best.Units)))
                {
                    for (int lane = 0; lane < Lanes; lane++)
                    {
                        best = units[lane] > best.Units ? (place, (band * Lanes) + lane, units[lane]) : best;
                    }
                }
            }
        }

        return best;
    }

    /// <summary>The entry at which the best strip that ends with this node, in this cell, starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FirstOfStrip(in PathGrid.Node last, int cell, int layer)
    {
        var grid = _grid;
        (int band, int lane) = Math.DivRem(cell, Lanes);
        int own = grid.EntryOf[last.Slot + band], index = own, mostCredit = grid.MostCredit(last.EndS);
        while (index + 1 < grid.BandStarts[band + 1] && grid.Entries[index + 1].StartS < last.EndS)
        {
            index++;
        }

        for (int missing = Closed(last, band, layer)[lane] + last.EndCharge; ; index--)
        {
            missing -= grid.Entries[index].EndRank <= last.EndRank ? grid.Entries[index].Worth[lane] : 0;
            int padding = Math.Max(0, grid.Nodes[grid.Entries[index].Node].StartCredit - mostCredit);
            if (index <= own && missing + padding == _opened[(layer * grid.EntryCount) + index][lane])
            {
                return index;
            }
        }
    }

    /// <summary>The end of the strip that let the satellite stand in this cell with this value, or place -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Place, int Cell) Predecessor(in PathGrid.Node first, int place, int cell, int standing, int layer)
    {
        var grid = _grid;
        if (layer < 0 || standing == -grid.OpeningCost * Math.Max(0, Math.Abs(cell - grid.NadirCell) - _freeCells))
        {
            return (-1, grid.NadirCell);
        }

        while (true)
        {
            ref var node = ref grid.Nodes[grid.ByEnd[--place]];
            if (node.ReadyS > first.StartS)
            {
                continue;
            }

            long ticks = first.StartTick - node.ReadyTick;
            if (grid.RampS > 0 && node.ReadyS + grid.RampS is var rampedS && rampedS <= first.StartS)
            {
                ticks = Math.Max(ticks, grid.FullRateTick(first.StartS) - grid.FullRateTick(rampedS));
            }

            var reach = Vector256.Create((int)Math.Min(ticks, int.MaxValue));
            for (int band = node.LowBand; band <= node.HighBand; band++)
            {
                var moved = Vector256.Max(Distances(band, cell) - Vector256.Create(_freeCells), Vector256<int>.Zero);
                var arrives =
                    Vector256.Equals(Closed(node, band, layer) - (moved * grid.SlewCost), Vector256.Create(standing));
                uint lanes = (arrives & Vector256.LessThanOrEqual(moved, reach)).ExtractMostSignificantBits();
                if (lanes != 0)
                {
                    return (place, (band * Lanes) + BitOperations.TrailingZeroCount(lanes));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Distances(int band, int cell) =>
        Vector256.Abs(Vector256.Create((band * Lanes) - cell) + Vector256<int>.Indices);
}
