using System.Runtime.CompilerServices;
using SatSched.Core.Flying;
using static SatSched.Core.Flying.BatteryCurve;

namespace SatSched.Core.Omissions;

/// <summary>Whether a battery can bear one more observation, or a longer one.</summary>
internal sealed class BatteryMargin
{
    private readonly Timeline _timeline;
    private readonly LevelMargin _margin;

    /// <summary>In Wh a second.</summary>
    private readonly double _slewing, _imaging;

    private BatteryMargin(Timeline timeline, BatteryCurve curve)
    {
        var satellite = timeline.Satellite;
        (_timeline, _slewing, _imaging) = (timeline, satellite.SlewW / HourS, satellite.ImagingW / HourS);
        _margin = new(
            Reason.Battery,
            satellite.BatteryWh!.Value,
            satellite.FinalBatteryWh,
            [.. curve.Levels.Select(level => level.TimeS)],
            [.. curve.Levels.Select(level => level.Wh)],
            [.. curve.NetW.Select(watts => watts / HourS)]);
    }

    /// <summary>Null for a satellite without a battery.</summary>
    public static BatteryMargin? Of(Timeline timeline) => timeline.Battery is { } curve ? new(timeline, curve) : null;

    /// <summary>For a new observation before the one at a place, whose turn changes to take so long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Obstacle? ObstacleToInserting(int next, double startS, double endS, double turnS, double nextTurnS) =>
        _margin.ObstacleTo(new(startS - turnS, startS, _slewing), new(startS, endS, _imaging), Turn(next, nextTurnS));

    /// <summary>For the observation at a place, on for longer, with the turn before it unchanged in length.</summary>
    public Obstacle? ObstacleToStretching(int at, double startS, double endS, double nextTurnS)
    {
        var (_, host, _, turnS) = _timeline.Entries[at];
        return _margin.ObstacleTo(
            new(startS - turnS, host.StartS - turnS, _slewing),
            new(startS, host.StartS, _imaging - _slewing),
            new(host.EndS, endS, _imaging),
            Turn(at + 1, nextTurnS));
    }

    /// <summary>What a turn draws more, or less, when it takes another time.</summary>
    private Load Turn(int at, double turnS)
    {
        if (at >= _timeline.Entries.Length)
        {
            return default;
        }

        var (_, observation, _, oldS) = _timeline.Entries[at];
        double perS = turnS > oldS ? _slewing : -_slewing;
        return new(observation.StartS - Math.Max(turnS, oldS), observation.StartS - Math.Min(turnS, oldS), perS);
    }
}
