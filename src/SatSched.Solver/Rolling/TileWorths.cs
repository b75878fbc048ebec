using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling;

/// <summary>What each tile of one orbit is worth: the sum over its cells.</summary>
internal sealed class TileWorths
{
    private const float OnPath = -1;

    private float[] _worths = [];

    public ref float this[int tile] => ref _worths[tile];

    public void Reset(OrbitCells cells)
    {
        _worths = _worths.Length < cells.Tiles.Count ? new float[2 * cells.Tiles.Count] : _worths;
        Array.Clear(_worths, 0, cells.Tiles.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(OrbitCells cells, ReadOnlySpan<float> prices, double[] priorities)
    {
        Reset(cells);
        foreach (ref readonly var cell in cells.All.AsSpan())
        {
            _worths[cell.Tile] += float.MaxNative(0, NetPrice(cell, prices, priorities));
        }
    }

    /// <summary>Replaces the tiles among targets, from a place on, by their cells. It spoils the worths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PutCellsForTiles(
        OrbitCells cells, ReadOnlySpan<float> prices, double[] priorities, List<int> targets, int first)
    {
        int kept = first;
        foreach (int target in CollectionsMarshal.AsSpan(targets)[first..])
        {
            if (target < 0)
            {
                _worths[~target] = OnPath;
            }
            else
            {
                targets[kept++] = target;
            }
        }

        CollectionsMarshal.SetCount(targets, kept);
        foreach (ref readonly var cell in cells.All.AsSpan())
        {
            if (_worths[cell.Tile] == OnPath && NetPrice(cell, prices, priorities) >= 0)
            {
                targets.Add(cell.Cell);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float NetPrice(in PassedCell cell, ReadOnlySpan<float> prices, double[] priorities) =>
        prices[cell.Cell] - (cell.Worth == Earning.Whole ? 0 : (float)(priorities[cell.Cell] - cell.Worth));
}
