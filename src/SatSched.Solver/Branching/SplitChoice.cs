using System.Runtime.CompilerServices;
using SatSched.Solver.Rolling;

namespace SatSched.Solver.Branching;

/// <summary>
/// Finds where an orbit's best paths disagree most: the split whose two sides each rule out much of what they earned.
/// </summary>
internal static class SplitChoice
{
    // A split nearer than this to the end of a window's rolls might not rule it out.
    private const double LeastRoomDeg = 1e-3;

    /// <param name="windows">By orbit, as the branch leaves them.</param>
    /// <param name="earned">By orbit and window, what the best paths of some passes took from it.</param>
    /// <returns>Null if the paths never disagreed on a roll.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RollSplit? Best(RollingOrbit[] orbits, RollWindow[][] windows, double[][] earned)
    {
        (RollSplit? Split, double Score) best = (null, 0);
        foreach (var orbit in orbits)
        {
            var (own, earnings) = (windows[orbit.Index], earned[orbit.Index]);
            int[] used = [.. Enumerable.Range(0, own.Length).Where(window => earnings[window] > 0)];
            var ends = new (double RollDeg, int Window)[2 * used.Length];
            foreach (int centre in used)
            {
                // From the moment, a window can be served only within a range of rolls.
                double timeS = (own[centre].StartS - orbit.Limits.Slew.SettleS + own[centre].EndS) / 2;
                double above = 0, below = 0;
                for (int index = 0; index < used.Length; index++)
                {
                    ref var window = ref own[used[index]];
                    double reach = RollSplit.ReachDeg(orbit, window, timeS);
                    ends[2 * index] = (window.LowDeg - reach, ~used[index]);
                    ends[(2 * index) + 1] = (window.HighDeg + reach, used[index]);
                    above += earnings[used[index]];
                }

                Array.Sort(ends);
                for (int index = 0, stillAbove = used.Length; index + 1 < ends.Length; index++)
                {
                    var (rollDeg, window) = ends[index];
                    above -= window < 0 ? earnings[~window] : 0;
                    stillAbove -= window < 0 ? 1 : 0;
                    below += window < 0 ? 0 : earnings[window];
                    double room = ends[index + 1].RollDeg - rollDeg;
                    if (above * below > best.Score && room > LeastRoomDeg && stillAbove > 0)
                    {
                        best = (new(orbit.Index, timeS, rollDeg + (room / 2), 1), above * below);
                    }
                }
            }
        }

        return best.Split;
    }
}
