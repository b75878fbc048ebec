using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling;

/// <summary>
/// Takes a previous plan's strips over. One that newer elements have left beside its points follows them.
/// </summary>
internal sealed class PlannedStrips(RollingPlanner planner, Problem problem)
{
    /// <summary>A window this near to where a strip was is the one that it was made for.</summary>
    private const double NearS = 30;

    public SatellitePlan Adopt(IReadOnlyList<PlannedObservation> planned, SatellitePlan empty)
    {
        var orbits = planner.Orbits.ToDictionary(orbit => orbit.Number);
        List<Strip> strips = [];
        var totals = default(StripTotals);
        double seconds = 0;
        foreach (var (observation, points) in planned)
        {
            if (orbits.GetValueOrDefault(observation.Orbit) is not { } orbit)
            {
                continue;
            }

            var strip =
                Over(points, orbit, new(orbit.Index, observation.StartS, observation.EndS, observation.RollDeg));
            var before = strips.Count > 0 ? strips[^1] : planner.Opening;
            var with = (strips.Count > 0 && before.Orbit == strip.Orbit ? totals : default).With(strip);
            double turnS = planner.Limits.TransitionS(before.RollDeg, strip.RollDeg);
            var allowance = new Allowance(orbit.Limits);
            if (CanBeFlown(strip, orbit) && before.Orbit <= strip.Orbit
                && strip.StartS - before.EndS >= turnS - Problem.Slack
                && allowance.CoversOrbit(with) && allowance.CoversHorizon(seconds + strip.Seconds))
            {
                strips.Add(strip);
                (totals, seconds) = (with, seconds + strip.Seconds);
            }
        }

        var levels = new StripLevels(planner, empty);
        while (levels.FirstOverrun(CollectionsMarshal.AsSpan(strips)) is var (_, overrun))
        {
            strips.RemoveAt(overrun.Until - 1);
        }

        return empty.With<Strip>(CollectionsMarshal.AsSpan(strips));
    }

    private Strip Over(HashSet<int> points, RollingOrbit orbit, Strip strip)
    {
        RollWindow[] windows =
        [
            .. orbit.Windows.Skip(orbit.FirstWindowFrom(strip.StartS - NearS))
                .TakeWhile(window => window.StartS < strip.EndS + NearS)
                .Where(window => window.Target >= 0 && window.LowDeg <= window.HighDeg
                    && points.Contains(problem.Targets.OwnerOf(window.Target))),
        ];
        if (Array.TrueForAll(windows, window => window.IsCapturedBy(strip)))
        {
            return strip;
        }

        double lowDeg = windows.Max(window => window.LowDeg), highDeg = windows.Min(window => window.HighDeg);
        return new(
            strip.Orbit,
            windows[0].StartS,
            windows.Max(window => window.OffS),
            Math.Min(Math.Max(strip.RollDeg, lowDeg), highDeg));
    }

    /// <summary>The satellite's limits, the time step and the outages may all have changed.</summary>
    private bool CanBeFlown(Strip strip, RollingOrbit orbit)
    {
        var (limits, trajectory) = (planner.Limits, problem.Instance.TrajectoryOf(orbit.Satellite)!);
        var free = planner.Hours.Around((strip.StartS + strip.EndS) / 2);
        return strip.Seconds >= limits.MinOnS - Problem.Slack && strip.Seconds <= limits.MaxOnS + Problem.Slack
            && free.StartS <= strip.StartS && strip.EndS <= free.EndS && IsOnStep(strip.StartS) && IsOnStep(strip.EndS)
            && Array.Exists(limits.Bands, band =>
                band.LowDeg - Problem.Slack <= strip.RollDeg && strip.RollDeg <= band.HighDeg + Problem.Slack)
            && trajectory.OrbitAt(strip.StartS) <= orbit.Number && orbit.Number <= trajectory.OrbitAt(strip.EndS);

        bool IsOnStep(double timeS) => problem.Instance.Terms.TimeStepS is not { } stepS
            || Math.Abs(timeS - PlanTerms.TimeOf(Math.Round(timeS / stepS), stepS)) <= Problem.Slack;
    }
}
