using System.Runtime.CompilerServices;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Pricing;

/// <summary>
/// Moves a level's prices against the demand. A rise from one stage to the next costs the opening there and a fall the
/// closing, so prices form plateaus, which a gradient would only roughen. This step is exact instead: it minimises the
/// level's part of the bound plus a square of the move. The stages above any price are the best runs at that price, so
/// the prices are found by bisection.
/// </summary>
/// <param name="former">By stage, the present prices.</param>
/// <param name="gains">By stage, how far a unit of excess demand moves its price. Positive.</param>
internal sealed class LevelStep(Level level, double[] former, double[] demand, double[] gains)
{
    private const int Bisections = 20;

    private readonly double[] _prices = new double[former.Length];
    private readonly bool[] _isAbove = new bool[former.Length];

    // By stage: whether the stage before is above, on the best way to have this one above, and below.
    private readonly (bool IfAbove, bool IfBelow)[] _before = new (bool, bool)[former.Length];

    /// <param name="ceiling">No price goes above it.</param>
    public double[] Take(double ceiling)
    {
        Bisect(0, former.Length, 0, ceiling, false, false, Bisections);
        return _prices;
    }

    /// <summary>For stages whose prices lie between two, and whose neighbours' are above or below both.</summary>
    private void Bisect(int from, int until, double low, double high, bool leftIsAbove, bool rightIsAbove, int depth)
    {
        if (depth == 0)
        {
            Array.Fill(_prices, low, from, until - from);
            return;
        }

        double middle = (low + high) / 2;
        FindRuns(from, until, middle, leftIsAbove, rightIsAbove);
        for (int first = from, end = from; first < until; first = end)
        {
            bool isAbove = _isAbove[first];
            while (end < until && _isAbove[end] == isAbove)
            {
                end++;
            }

            Bisect(
                first,
                end,
                isAbove ? middle : low,
                isAbove ? high : middle,
                first == from ? leftIsAbove : !isAbove,
                end == until ? rightIsAbove : !isAbove,
                depth - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRuns(int from, int until, double price, bool leftIsAbove, bool rightIsAbove)
    {
        var (above, below) = leftIsAbove ? (0, double.PositiveInfinity) : (double.PositiveInfinity, 0.0);
        for (int stage = from; stage < until; stage++)
        {
            double opened = below + level.Openings[stage], closed = above + (stage > 0 ? level.Closings[stage - 1] : 0);
            _before[stage] = (above <= opened, closed < below);
            above = Math.Min(above, opened) + ((price - former[stage]) / gains[stage]) - demand[stage];
            below = Math.Min(below, closed);
        }

        bool isAbove = rightIsAbove ? above < below + level.Openings[until] : above + level.Closings[until - 1] < below;
        for (int stage = until - 1; stage >= from; stage--)
        {
            _isAbove[stage] = isAbove;
            isAbove = isAbove ? _before[stage].IfAbove : _before[stage].IfBelow;
        }
    }
}
