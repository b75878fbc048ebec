using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static SatSched.Solver.Rolling.Paths.RollFront;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>What a solved <see cref="PathProgramme"/> says that parts of paths are worth at most.</summary>
internal static class PathEstimates
{
    /// <summary>The value of the best path whose last strip ends with a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double BestEndingWith(this PathProgramme programme, in PathGrid.Node node, int layer)
    {
        var units = programme.Closed(node, node.LowBand, layer);
        for (int band = node.LowBand + 1; band <= node.HighBand; band++)
        {
            units = Vector256.Max(units, programme.Closed(node, band, layer));
        }

        return Greatest(units) / programme.Grid.UnitsPerValue;
    }

    /// <summary>The most that the strips before a node's start are worth, at any roll near it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double BestBefore(this PathProgramme programme, in PathGrid.Node first)
    {
        var units = Vector256.Create(Unreachable);
        for (int band = first.LowBand; band <= first.HighBand; band++)
        {
            units = Vector256.Max(units, programme.Standing(first, band, programme.Layers - 1));
        }

        return Greatest(units) / programme.Grid.UnitsPerValue;
    }

    /// <summary>The same within some rolls, less the slew from there into the easy ones among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double BestBefore(this PathProgramme programme, int node, int layer, RollRange rolls, RollRange easy)
    {
        var grid = programme.Grid;
        ref var first = ref grid.Nodes[node];
        int low = grid.CellOf(first, rolls.LowDeg), high = grid.CellOf(first, rolls.HighDeg);

        // One cell is free, for the rounding of both rolls.
        var easyLow = Vector256.Create(grid.CellOf(first, easy.LowDeg) - 1);
        var easyHigh = Vector256.Create(grid.CellOf(first, easy.HighDeg) + 1);
        var units = Vector256.Create(Unreachable);
        for (int band = low / Lanes; band <= high / Lanes; band++)
        {
            var cells = Vector256.Create(band * Lanes) + Vector256<int>.Indices;
            var moved = Vector256.Max(Vector256<int>.Zero, Vector256.Max(easyLow - cells, cells - easyHigh));
            var standing = programme.Standing(first, band, layer) - (moved * grid.SlewCost);
            var outside =
                Vector256.LessThan(cells, Vector256.Create(low)) | Vector256.GreaterThan(cells, Vector256.Create(high));
            units = Vector256.ConditionalSelect(outside, units, Vector256.Max(units, standing));
        }

        return Greatest(units) / grid.UnitsPerValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Greatest(Vector256<int> values)
    {
        var half = Vector128.Max(values.GetLower(), values.GetUpper());
        half = Vector128.Max(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
        return Math.Max(half[0], half[1]);
    }
}
