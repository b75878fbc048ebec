using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Rolling;

/// <summary>
/// Holds strips to the battery and the recorder, which <see cref="RollingLimits"/> does not cover. Not thread-safe.
/// </summary>
/// <param name="plan">Gives the antenna times.</param>
internal sealed class StripLevels(RollingPlanner planner, SatellitePlan plan)
{
    private readonly Resource[] _levels = Array.ConvertAll(planner.Levels, level => level.Given(plan));
    private readonly List<Draw> _draws = [];

    public Recorder? Recorder => _levels.LastOrDefault() as Recorder;

    /// <summary>It is overwritten by the next call.</summary>
    public ReadOnlySpan<Draw> DrawsOf(ReadOnlySpan<Strip> strips)
    {
        _draws.Clear();
        double rollDeg = planner.Opening.RollDeg;
        foreach (ref readonly var strip in strips)
        {
            _draws.Add(new(strip.Orbit, strip.StartS, strip.EndS, planner.Limits.TransitionS(rollDeg, strip.RollDeg)));
            rollDeg = strip.RollDeg;
        }

        return CollectionsMarshal.AsSpan(_draws);
    }

    /// <summary>Null if the strips, which are in time order, fit.</summary>
    public (Resource Resource, Overrun Overrun)? FirstOverrun(ReadOnlySpan<Strip> strips)
    {
        var draws = _levels.Length > 0 ? DrawsOf(strips) : [];
        foreach (var level in _levels)
        {
            if (level.FirstOverrun(draws) is { } overrun)
            {
                return (level, overrun);
            }
        }

        return null;
    }
}
