using System.Runtime.CompilerServices;

namespace SatSched.Core.Omissions;

/// <summary>A drain on a level beyond the schedule's, or a saving if negative.</summary>
internal readonly record struct Load(double StartS, double EndS, double PerS);

/// <summary>
/// Whether a level that stops at a capacity, and may not fall below zero, can bear more load. It knows at each time
/// the level, and the least that the rest of the schedule needs, so only the stretch that changes is followed again.
/// </summary>
internal sealed class LevelMargin
{
    private readonly Reason _reason;
    private readonly double _capacity;
    private readonly double[] _timesS, _levels, _netPerS, _needed;

    /// <param name="netPerS">From each time to the next, whether or not the capacity leaves room for it.</param>
    public LevelMargin(
        Reason reason, double capacity, double leastFinal, double[] timesS, double[] levels, double[] netPerS)
    {
        (_reason, _capacity, _timesS, _levels, _netPerS) = (reason, capacity, timesS, levels, netPerS);
        _needed = new double[timesS.Length];
        _needed[^1] = leastFinal;
        for (int piece = netPerS.Length - 1; piece >= 0; piece--)
        {
            _needed[piece] = Needed(piece, timesS[piece]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Obstacle? ObstacleTo(params ReadOnlySpan<Load> loads)
    {
        double timeS = _timesS[^1], lastS = 0;
        foreach (var load in loads)
        {
            if (load.PerS != 0 && load.StartS < load.EndS)
            {
                (timeS, lastS) = (Math.Min(timeS, load.StartS), Math.Max(lastS, load.EndS));
            }
        }

        (timeS, lastS) = (Math.Max(0, timeS), Math.Min(lastS, _timesS[^1]));
        if (timeS >= lastS)
        {
            return null;
        }

        int found = _timesS.AsSpan().BinarySearch(timeS), piece = found < 0 ? ~found - 1 : found;
        double level = Math.Min(_capacity, _levels[piece] + (_netPerS[piece] * (timeS - _timesS[piece])));
        double extra = 0, lack = 0;
        while (timeS < lastS)
        {
            while (_timesS[piece + 1] <= timeS)
            {
                piece++;
            }

            double untilS = Math.Min(lastS, _timesS[piece + 1]), extraPerS = 0;
            foreach (var (startS, endS, perS) in loads)
            {
                double changeS = timeS < startS ? startS : endS;
                untilS = timeS < changeS && changeS < untilS ? changeS : untilS;
                extraPerS += startS <= timeS && timeS < endS ? perS : 0;
            }

            double seconds = untilS - timeS;
            level = double.MinNative(_capacity, level + ((_netPerS[piece] - extraPerS) * seconds));
            (timeS, extra, lack) = (untilS, extra + (extraPerS * seconds), double.MaxNative(lack, -level));
        }

        lack = Math.Max(lack, Needed(piece, timeS) - level);
        extra = Math.Min(extra, _capacity + lack);
        return lack > Obstacle.Slack
            ? new Obstacle(_reason, Shortfall: new(_capacity, _capacity + lack - extra, extra))
            : null;
    }

    private double Needed(int piece, double timeS) =>
        Math.Max(0, _needed[piece + 1] - (_netPerS[piece] * (_timesS[piece + 1] - timeS)));
}
