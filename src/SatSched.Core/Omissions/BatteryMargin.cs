using System.Runtime.CompilerServices;
using SatSched.Core.Flying;
using static SatSched.Core.Flying.BatteryCurve;

namespace SatSched.Core.Omissions;

/// <summary>
/// Whether a battery can bear one more observation, or a longer one. It knows at each time the level, and the least
/// level that the rest of the schedule needs, so only the stretch that changes is followed again.
/// </summary>
internal sealed class BatteryMargin
{
    private readonly Timeline _timeline;
    private readonly double _capacityWh;
    private readonly double[] _timesS, _levelsWh, _netW, _neededWh;

    private BatteryMargin(Timeline timeline, BatteryCurve curve)
    {
        (_timeline, _capacityWh, _netW) = (timeline, timeline.Satellite.BatteryWh!.Value, [.. curve.NetW]);
        _timesS = [.. curve.Levels.Select(level => level.TimeS)];
        _levelsWh = [.. curve.Levels.Select(level => level.Wh)];
        _neededWh = new double[_timesS.Length];
        _neededWh[^1] = timeline.Satellite.FinalBatteryWh;
        for (int piece = _netW.Length - 1; piece >= 0; piece--)
        {
            _neededWh[piece] = NeededWh(piece, _timesS[piece]);
        }
    }

    /// <summary>Null for a satellite without a battery.</summary>
    public static BatteryMargin? Of(Timeline timeline) => timeline.Battery is { } curve ? new(timeline, curve) : null;

    /// <summary>For a new observation before the one at a place, whose turn changes to take so long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Obstacle? ObstacleToInserting(int next, double startS, double endS, double turnS, double nextTurnS)
    {
        var (slewW, imagingW) = (_timeline.Satellite.SlewW, _timeline.Satellite.ImagingW);
        return ObstacleTo([new(startS - turnS, startS, slewW), new(startS, endS, imagingW), Turn(next, nextTurnS)]);
    }

    /// <summary>For the observation at a place, on for longer, with the turn before it unchanged in length.</summary>
    public Obstacle? ObstacleToStretching(int at, double startS, double endS, double nextTurnS)
    {
        var (slewW, imagingW) = (_timeline.Satellite.SlewW, _timeline.Satellite.ImagingW);
        var (_, host, _, turnS) = _timeline.Entries[at];
        return ObstacleTo(
        [
            new(startS - turnS, host.StartS - turnS, slewW),
            new(startS, host.StartS, imagingW - slewW),
            new(host.EndS, endS, imagingW),
            Turn(at + 1, nextTurnS),
        ]);
    }

    /// <summary>What a turn draws more, or less, when it takes another time.</summary>
    private Load Turn(int at, double turnS)
    {
        if (at >= _timeline.Entries.Length)
        {
            return default;
        }

        var (_, observation, _, oldS) = _timeline.Entries[at];
        double watts = turnS > oldS ? _timeline.Satellite.SlewW : -_timeline.Satellite.SlewW;
        return new(observation.StartS - Math.Max(turnS, oldS), observation.StartS - Math.Min(turnS, oldS), watts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Obstacle? ObstacleTo(ReadOnlySpan<Load> loads)
    {
        double timeS = _timesS[^1], lastS = 0;
        foreach (var load in loads)
        {
            if (load.Watts != 0 && load.StartS < load.EndS)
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
        double wh = Math.Min(_capacityWh, _levelsWh[piece] + (_netW[piece] * (timeS - _timesS[piece]) / HourS));
        double extraWh = 0, shortWh = 0;
        while (timeS < lastS)
        {
            while (_timesS[piece + 1] <= timeS)
            {
                piece++;
            }

            double untilS = Math.Min(lastS, _timesS[piece + 1]), extraW = 0;
            foreach (var (startS, endS, watts) in loads)
            {
                double changeS = timeS < startS ? startS : endS;
                untilS = timeS < changeS && changeS < untilS ? changeS : untilS;
                extraW += startS <= timeS && timeS < endS ? watts : 0;
            }

            double hours = (untilS - timeS) * (1 / HourS);
            wh = double.MinNative(_capacityWh, wh + ((_netW[piece] - extraW) * hours));
            (timeS, extraWh, shortWh) = (untilS, extraWh + (extraW * hours), double.MaxNative(shortWh, -wh));
        }

        shortWh = Math.Max(shortWh, NeededWh(piece, timeS) - wh);
        extraWh = Math.Min(extraWh, _capacityWh + shortWh);
        return shortWh > Obstacle.Slack
            ? new Obstacle(Reason.Battery, Shortfall: new(_capacityWh, _capacityWh + shortWh - extraWh, extraWh))
            : null;
    }

    private double NeededWh(int piece, double timeS) =>
        Math.Max(0, _neededWh[piece + 1] - (_netW[piece] * (_timesS[piece + 1] - timeS) / HourS));

    /// <summary>Power drawn beyond the schedule's, or saved if negative.</summary>
    private readonly record struct Load(double StartS, double EndS, double Watts);
}
