using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Propagation;
using SatSched.Solver.Model;

namespace SatSched.Solver.Resources;

/// <summary>A level that the Sun raises up to a ceiling, in watt-seconds.</summary>
internal sealed class Battery(Satellite satellite, Trajectory trajectory)
    : Resource(new(PerSecond: satellite.ImagingW, PerTurnSecond: satellite.SlewW))
{
    private const double HourS = 3600;

    /// <summary>A plan does not count on the light at a shadow's very edge, which another model may not give.</summary>
    private const double ShadowMarginS = 0.5;

    /// <summary>
    /// Runs of more orbits than this are priced only at lengths that double, and at the horizon's ends.
    /// </summary>
    private const int LongestOfEveryLength = 24;

    private readonly double _capacity = satellite.BatteryWh!.Value * HourS;
    private readonly double _initial = (satellite.InitialBatteryWh ?? satellite.BatteryWh!.Value) * HourS;
    private readonly double _final = satellite.FinalBatteryWh * HourS;
    private readonly IdleCharge _sure = new(satellite, trajectory, ShadowMarginS);
    private readonly IdleCharge _true = new(satellite, trajectory, 0);

    /// <summary>Null if observations draw nothing from a battery.</summary>
    public static Battery? Of(Satellite satellite, Trajectory? trajectory) =>
        satellite.BatteryWh is not null && satellite.ImagingW + satellite.SlewW > 0
            ? new(satellite, trajectory!)
            : null;

    /// <summary>A run of orbits can use what it may start with, and gain, less what it must leave.</summary>
    public override IEnumerable<Budget> Budgets(IReadOnlyList<Orbit> orbits)
    {
        double longestTurnS = Slew.Of(satellite).SecondsFor(satellite.IsAgile ? 180 : 2 * satellite.MaxRollDeg);
        double[] opening = [.. orbits.Select(orbit => MostBefore(orbit.StartS - longestTurnS))];
        double[] closing = [.. orbits.Select(orbit => MostAfter(orbit.EndS))];
        for (int first = 0; first < orbits.Count; first++)
        {
            var (before, after) = (double.NegativeInfinity, double.NegativeInfinity);
            for (int last = first, length = 1; last < orbits.Count; last++, length++)
            {
                // Orbits of an instance that was made by hand need not be in time order.
                (before, after) = (Math.Max(before, opening[last]), Math.Max(after, closing[last]));
                if (length <= LongestOfEveryLength || int.IsPow2(length) || first == 0 || last == orbits.Count - 1)
                {
                    double supply = Math.Max(0, before + after) + (2 * Problem.RuleTolerance * HourS);
                    yield return new(orbits[first].Index, orbits[last].Index, Rates, supply, BudgetScope.Satellite);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Overrun? FirstOverrun(ReadOnlySpan<Draw> draws)
    {
        var level = new Level(_sure, _capacity, _initial);
        int from = 0;
        for (int index = 0; index <= draws.Length && !draws.IsEmpty; index++)
        {
            // What is drawn from here on cannot be mended by drawing less before the battery was last full.
            level.Spilled = 0;
            level.RunTo(index < draws.Length ? draws[index].StartS - draws[index].TurnS : _sure.EndS, 0);
            if (level.Least < 0 || (index == draws.Length && level.Now < _final))
            {
                double missing = Math.Max(-level.Least, index == draws.Length ? _final - level.Now : 0);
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
        var level = new Level(_sure, _capacity, _initial);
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

        level.RunTo(_sure.EndS, 0);
        return Math.Min(level.LeastUnbounded, level.Now + level.Spilled - _final);
    }

    /// <summary>The highest possible level at a time, less the idle gain up to then.</summary>
    private double MostBefore(double timeS)
    {
        if (timeS < 0)
        {
            // The part of a first turn that lies before the horizon is free.
            return _initial - (timeS * Rates.PerTurnSecond);
        }

        double most = Math.Min(_initial, _capacity - _true.GainWs(timeS));
        for (int corner = _true.After(timeS) - 1; corner >= 0; corner--)
        {
            most = Math.Min(most, _capacity - _true.GainsWs[corner]);
        }

        return most;
    }

    /// <summary>The idle gain up to a time, less the level that is then needed to idle to the horizon's end.</summary>
    private double MostAfter(double timeS)
    {
        double most = Math.Min(_true.GainWs(timeS), _true.GainsWs[^1] - _final);
        for (int corner = _true.After(timeS); corner < _true.GainsWs.Length; corner++)
        {
            most = Math.Min(most, _true.GainsWs[corner]);
        }

        return most;
    }

    /// <summary>Follows the level forward in time.</summary>
    private struct Level(IdleCharge charge, double capacity, double initial)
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
            while (_timeS < untilS && _stretch < charge.Watts.Length)
            {
                double edgeS = charge.TimesS[_stretch + 1], nextS = double.MinNative(edgeS, untilS);
                double unbounded = Now + ((charge.Watts[_stretch] - loadW) * (nextS - _timeS));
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
