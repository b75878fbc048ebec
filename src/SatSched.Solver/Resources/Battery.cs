using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Propagation;
using SatSched.Core.Replanning;
using SatSched.Solver.Model;

namespace SatSched.Solver.Resources;

/// <summary>A level that the Sun raises up to a ceiling, in watt-seconds.</summary>
/// <param name="outset">What a previous plan leaves. Null stands for none.</param>
internal sealed class Battery(Satellite satellite, Trajectory trajectory, Outset? outset = null)
    : Resource(new(PerSecond: satellite.ImagingW, PerTurnSecond: satellite.SlewW))
{
    private const double HourS = 3600;

    /// <summary>A plan does not count on the light at a shadow's very edge, which another model may not give.</summary>
    private const double ShadowMarginS = 0.5;

    private readonly IdleCharge _true = new(satellite, trajectory, 0, outset);

    public double CapacityWs { get; } = satellite.BatteryWh!.Value * HourS;

    public double InitialWs { get; } =
        (outset?.BatteryWh ?? satellite.InitialBatteryWh ?? satellite.BatteryWh!.Value) * HourS;

    public double FinalWs { get; } = satellite.FinalBatteryWh * HourS;

    /// <summary>What a plan may count on.</summary>
    public IdleCharge SureCharge { get; } = new(satellite, trajectory, ShadowMarginS, outset);

    /// <summary>Null if neither observations nor contacts draw on a battery.</summary>
    public static Battery? Of(Instance instance, int index) =>
        instance.Satellites[index] is { BatteryWh: not null } satellite
        && satellite.ImagingW + satellite.SlewW + (instance.Downlinks(satellite) ? satellite.DownlinkW : 0) > 0
            ? new(satellite, instance.TrajectoryOf(index)!, instance.OutsetOf(index))
            : null;

    /// <summary>A run of stages can use what it may start with, and gain, less what it must leave.</summary>
    public override Level LevelOver(Stages stages)
    {
        // What a previous plan has left may not even do for idling, and a plan that adds nothing is valid all the same.
        var idle = new Charge(_true, CapacityWs, InitialWs);
        idle.RunTo(_true.EndS, 0);
        double spare = Math.Max(0, Math.Max(-idle.Least, FinalWs - idle.Now)) + (2 * Problem.RuleTolerance * HourS);
        return new(
            Rates,
            satellite.DownlinkW,
            Array.ConvertAll(stages.StartsS, startS => MostBefore(startS) + spare),
            Array.ConvertAll(stages.EndsS, MostAfter));
    }

    public override IEnumerable<(BottleneckKind Kind, Level Level)> GrownLevels(Stages stages)
    {
        const double Factor = 1 + Bottleneck.Growth;
        var larger = satellite with
        {
            BatteryWh = Factor * satellite.BatteryWh,
            InitialBatteryWh = Factor * satellite.InitialBatteryWh,
        };
        yield return (BottleneckKind.Battery, LevelOf(larger));
        yield return (BottleneckKind.Charge, LevelOf(satellite with { ChargeW = Factor * satellite.ChargeW }));

        Level LevelOf(Satellite grown) => new Battery(grown, trajectory, outset?.FreeS > 0 ? outset : null).LevelOver(stages);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Overrun? FirstOverrun(ReadOnlySpan<Draw> draws)
    {
        var level = new Charge(SureCharge, CapacityWs, InitialWs);
        int from = 0;
        for (int index = 0; index <= draws.Length && !draws.IsEmpty; index++)
        {
            // What is drawn from here on cannot be mended by drawing less before the battery was last full.
            level.Spilled = 0;
            level.RunTo(index < draws.Length ? draws[index].StartS - draws[index].TurnS : SureCharge.EndS, 0);
            level.Least = index == 0 ? level.Now : level.Least;
            if (level.Least < 0 || (index == draws.Length && level.Now < FinalWs))
            {
                double missing = Math.Max(-level.Least, index == draws.Length ? FinalWs - level.Now : 0);
                return index > from ? new(from, index, missing) : new(0, draws.Length, missing);
            }

            from = level.Spilled > 0 ? index : from;
            if (index < draws.Length)
            {
                level.RunTo(draws[index].StartS, Rates.PerTurnSecond);
                level.RunTo(draws[index].EndS, Rates.PerSecond);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double RoomAt(ReadOnlySpan<Draw> draws, int orbit, double timeS)
    {
        var level = new Charge(SureCharge, CapacityWs, InitialWs);
        bool isPast = false;
        for (int index = 0; index <= draws.Length; index++)
        {
            if (!isPast && (index == draws.Length || draws[index].StartS > timeS))
            {
                double turnStartS = index < draws.Length ? draws[index].StartS - draws[index].TurnS : timeS;
                level.RunTo(Math.Min(timeS, turnStartS), 0);
                (isPast, level.Spilled, level.LeastUnbounded) = (true, 0, level.Now);
            }

            if (index < draws.Length)
            {
                level.RunTo(draws[index].StartS - draws[index].TurnS, 0);
                level.RunTo(draws[index].StartS, Rates.PerTurnSecond);
                level.RunTo(draws[index].EndS, Rates.PerSecond);
            }
        }

        level.RunTo(SureCharge.EndS, 0);
        return Math.Min(level.LeastUnbounded, level.Now + level.Spilled - FinalWs);
    }

    /// <summary>The highest possible level at a time, less the idle gain up to then.</summary>
    private double MostBefore(double timeS)
    {
        if (timeS < 0)
        {
            // The part of a first turn that lies before the horizon is free.
            return InitialWs - (timeS * Rates.PerTurnSecond);
        }

        double most = Math.Min(InitialWs, CapacityWs - _true.GainWs(timeS));
        for (int corner = _true.After(timeS) - 1; corner >= 0; corner--)
        {
            most = Math.Min(most, CapacityWs - _true.GainsWs[corner]);
        }

        return most;
    }

    /// <summary>The idle gain up to a time, less the level that is then needed to idle to the horizon's end.</summary>
    private double MostAfter(double timeS)
    {
        double most = Math.Min(_true.GainWs(timeS), _true.GainsWs[^1] - FinalWs);
        for (int corner = _true.After(timeS); corner < _true.GainsWs.Length; corner++)
        {
            most = Math.Min(most, _true.GainsWs[corner]);
        }

        return most;
    }

    /// <summary>Follows the level forward in time.</summary>
    private struct Charge(IdleCharge idle, double capacity, double initial)
    {
        private double _timeS;
        private int _stretch;

        public double Now = initial;
        public double Least = initial;

        /// <summary>The charge that the ceiling has turned away.</summary>
        public double Spilled;

        /// <summary>The least level if that charge had been kept.</summary>
        public double LeastUnbounded = initial;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void RunTo(double untilS, double loadW)
        {
            while (_timeS < untilS && _stretch < idle.Watts.Length)
            {
                double edgeS = idle.TimesS[_stretch + 1], nextS = double.MinNative(edgeS, untilS);
                double unbounded = Now + ((idle.Watts[_stretch] - loadW) * (nextS - _timeS));
                Now = double.MinNative(unbounded, capacity);
                Spilled += unbounded - Now;
                Least = double.MinNative(Least, Now);
                LeastUnbounded = double.MinNative(LeastUnbounded, Now + Spilled);
                _stretch += nextS == edgeS ? 1 : 0;
                _timeS = nextS;
            }
        }
    }
}
