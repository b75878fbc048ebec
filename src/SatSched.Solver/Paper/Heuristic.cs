using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Rolling;

namespace SatSched.Solver.Paper;

/// <summary>
/// One satellite's tasks and their eta^beta, where eta = profit^2 * effective data ratio * exp(-lost / patience).
/// The time lost is the wait beyond the earliest allowed task, plus a share of the slew.
/// </summary>
internal sealed class Heuristic
{
    /// <summary>In patiences. Later tasks would weigh next to nothing, and are not looked at.</summary>
    public const int LookAhead = 4;

    private const int StepsPerPatience = 32;

    /// <summary>Of the spacing of typical strips.</summary>
    private const double PatienceShare = 0.25;

    /// <summary>Small, since the wait already holds most of the slew.</summary>
    private const double SlewShare = 0.1;

    /// <summary>A longer gap between windows is an ocean or a night, and offers nothing to wait for.</summary>
    private const double LongestBusyGapS = 60;

    private readonly double[] _worth;
    private readonly double[] _falloff;
    private readonly double[] _patienceS;
    private readonly int _firstOrbit;

    public Heuristic(Problem problem, int satellite, AntSettings settings)
    {
        Tasks = MultiTaskMerging.TasksOf(problem, satellite, settings.Merging);
        double mostProfit = Tasks.Select(task => task.Profit).DefaultIfEmpty().Max();
        _worth = [.. Tasks.Select(task => PortableMath.Pow(
            task.Profit / mostProfit * (task.Profit / mostProfit) * task.EffectiveDataRatio, settings.Beta))];
        _falloff = [.. Enumerable.Range(0, 2 * LookAhead * StepsPerPatience)
            .Select(step => PortableMath.Exp(-settings.Beta * step / StepsPerPatience))];

        var orbits = problem.Rolling(satellite).Orbits;
        double busyS = orbits.Sum(BusyS);
        _firstOrbit = orbits[0].Index;
        _patienceS = [.. orbits.Select(orbit => PatienceOf(orbit, busyS))];
    }

    /// <summary>In order of start.</summary>
    public MergedTask[] Tasks { get; }

    /// <summary>How long a wait is worth on this orbit: longer where the limits allow only a few strips.</summary>
    public double PatienceS(int orbit) => _patienceS[orbit - _firstOrbit];

    public double EtaToBeta(int task, double waitS, double slewS, double patienceS)
    {
        double steps = (waitS + (SlewShare * slewS)) / patienceS * StepsPerPatience;
        return _worth[task] * _falloff[(int)Math.Min(steps, _falloff.Length - 1)];
    }

    private static double BusyS(RollingOrbit orbit) =>
        orbit.Windows.Zip(orbit.Windows.Skip(1), (a, b) => Math.Min(b.StartS - a.StartS, LongestBusyGapS)).Sum();

    /// <summary>Strips are spaced as closely as transitions allow, or as widely as the limits force.</summary>
    private static double PatienceOf(RollingOrbit orbit, double satelliteBusyS)
    {
        var limits = orbit.Limits;
        double onS = orbit.Windows.Average(window => window.EndS - window.StartS), slewDeg = limits.MaxRollDeg / 4;
        double energy = (limits.EnergyPerS * onS) + (limits.EnergyPerDeg * slewDeg);
        double inOrbit = Math.Min(
            Math.Min(limits.StripsPerOrbit, limits.SecondsPerOrbit / onS),
            energy > 0 ? limits.EnergyPerOrbit / energy : double.PositiveInfinity);
        double spreadS = Math.Max(
            BusyS(orbit) / Math.Max(1, inOrbit), satelliteBusyS / Math.Max(1, limits.SecondsOverHorizon / onS));
        return PatienceShare * Math.Max(onS + limits.TransitionS(0, slewDeg), spreadS);
    }
}
