using System.Runtime.CompilerServices;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Benchmarks.Kernels;

/// <summary><see cref="RollFront"/> one cell at a time, with the same doubling strides and short cuts.</summary>
internal sealed class ScalarFront
{
    // The cells lie in the middle third of each array.
    private int[] _values = [];
    private int[] _spare = [];
    private int _cells;
    private int _slewCost;
    private long _tick;
    private long _quietTicks;

    public int this[int cell] => _values[_cells + cell];

    public void Reset(int cells, int slewCost, int fromCell)
    {
        if (cells != _cells)
        {
            _values = [.. Enumerable.Repeat(RollFront.Unreachable, 3 * cells)];
            _spare = [.. _values];
        }

        (_cells, _slewCost, _tick, _quietTicks) = (cells, slewCost, long.MinValue / 2, cells);
        for (int cell = 0; cell < cells; cell++)
        {
            _values[cells + cell] = -slewCost * Math.Abs(cell - fromCell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(int cell, int value, long tick)
    {
        if (value > this[cell])
        {
            IdleUntil(tick);
            if (value > this[cell])
            {
                (_values[_cells + cell], _quietTicks) = (value, 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void IdleUntil(long tick)
    {
        int ticks = (int)Math.Max(0, Math.Min(tick - _tick, _cells - _quietTicks));
        for (int reach = 0; reach < ticks;)
        {
            int stride = Math.Min(reach + 1, ticks - reach), cost = _slewCost * stride;
            var next = _spare.AsSpan(_cells, _cells);
            var stay = _values.AsSpan(_cells, next.Length);
            var left = _values.AsSpan(_cells - stride, next.Length);
            var right = _values.AsSpan(_cells + stride, next.Length);
            for (int cell = 0; cell < next.Length; cell++)
            {
                next[cell] = Math.Max(stay[cell], Math.Max(left[cell], right[cell]) - cost);
            }

            (_values, _spare) = (_spare, _values);
            reach += stride;
        }

        (_tick, _quietTicks) = (tick, _quietTicks + ticks);
    }
}
