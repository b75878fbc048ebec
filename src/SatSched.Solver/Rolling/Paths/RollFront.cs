using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>
/// For each roll cell, the best value with which the satellite can stand there, settled, at the current tick. A tick is
/// the time that it takes to slew across one cell. Cells are read and written in bands of one vector.
/// </summary>
internal sealed class RollFront
{
    /// <summary>Below every real value, and safe to add any real value to.</summary>
    public const int Unreachable = -(1 << 30);

    public const int Lanes = 8;

    // The cells lie in the middle third of each array; the rest is padding that a shifted load may read.
    private int[] _values = [];
    private int[] _spare = [];
    private int _cells;
    private int _slewCost;
    private long _tick;

    // Ticks since a value was last raised. Once it has had time to cross all cells, idling changes nothing.
    private long _quietTicks;

    /// <param name="bands">How many vectors of cells there are.</param>
    /// <param name="slewCost">The cost of moving one cell.</param>
    /// <param name="fromCell">Where the satellite stands at first, with all the time it needs to leave.</param>
    /// <param name="openingCost">The cost of moving one cell from there; no more than the other.</param>
    public void Reset(int bands, int slewCost, int fromCell, int openingCost)
    {
        int cells = bands * Lanes;
        if (_values.Length < 3 * cells)
        {
            (_values, _spare) = (new int[3 * cells], new int[3 * cells]);
        }

        if (cells != _cells)
        {
            _values.AsSpan(0, 3 * cells).Fill(Unreachable);
            _spare.AsSpan(0, 3 * cells).Fill(Unreachable);
        }

        (_cells, _slewCost, _tick, _quietTicks) = (cells, slewCost, long.MinValue / 2, cells);
        for (int band = 0; band < bands; band++)
        {
            var distance = Vector256.Abs(Vector256.Create((band * Lanes) - fromCell) + Vector256<int>.Indices);
            (distance * -openingCost).StoreUnsafe(ref Cell(band * Lanes));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> Band(int band) => Vector256.LoadUnsafe(ref Cell(band * Lanes));

    /// <summary>The band as if one cell of slew were free and instant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> BandWithNeighbours(int band) => Vector256.Max(
        Band(band),
        Vector256.Max(
            Vector256.LoadUnsafe(ref Cell((band * Lanes) - 1)), Vector256.LoadUnsafe(ref Cell((band * Lanes) + 1))));

    /// <summary>Offers values from a tick on, no earlier than the current one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(int band, Vector256<int> values, long tick)
    {
        // Idling only raises the front, so values that lose to it now lose to it then.
        if (Vector256.GreaterThanAny(values, Band(band)))
        {
            IdleUntil(tick);
            if (Vector256.GreaterThanAny(values, Band(band)))
            {
                Vector256.Max(values, Band(band)).StoreUnsafe(ref Cell(band * Lanes));
                _quietTicks = 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void IdleUntil(long tick)
    {
        if (tick > _tick && _quietTicks < _cells)
        {
            Spread((int)Math.Min(tick - _tick, _cells - _quietTicks));
        }

        _tick = tick;
    }

    /// <summary>Lets every value move up to so many cells. Strides double, so n ticks take log n passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int ticks)
    {
        int cells = _cells;
        for (int reach = 0; reach < ticks;)
        {
            int stride = Math.Min(reach + 1, ticks - reach);
            var cost = Vector256.Create(_slewCost * stride);
            ref int stay = ref Cell(0);
            ref int fromLeft = ref Cell(-stride);
            ref int fromRight = ref Cell(stride);
            ref int next = ref _spare[cells];
            for (nuint cell = 0; cell < (nuint)cells; cell += Lanes)
            {
                var moved =
                    Vector256.Max(Vector256.LoadUnsafe(ref fromLeft, cell), Vector256.LoadUnsafe(ref fromRight, cell));
                Vector256.Max(Vector256.LoadUnsafe(ref stay, cell), moved - cost).StoreUnsafe(ref next, cell);
            }

            (_values, _spare) = (_spare, _values);
            reach += stride;
        }

        _quietTicks += ticks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Cell(int cell) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_values), _cells + cell);
}
