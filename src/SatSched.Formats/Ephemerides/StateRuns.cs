using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Ephemerides;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using static System.FormattableString;

namespace SatSched.Formats.Ephemerides;

/// <summary>A state, its line in the file, and the number of leap seconds before it.</summary>
internal readonly record struct PlacedState(int Line, int Leaps, TimedState State);

/// <summary>Cuts a block's states where they may not be interpolated, and refuses those that no orbit has.</summary>
internal static class StateRuns
{
    /// <summary>A step no longer than this is never taken for missing states.</summary>
    private const double OrdinaryStepS = 300;

    /// <summary>The largest burn, or error of the velocity, that a step may hide.</summary>
    private const double SlackKmPerS = 0.03;

    /// <summary>Ten times the pull of the Earth's bulge, and a fraction of the Coriolis force.</summary>
    private const double SlackKmPerS2 = 1.5e-4;

    /// <param name="warn">Given the kind of flaw, its line and the cause.</param>
    public static List<ImmutableArray<TimedState>> Of(
        OemBlock block, List<PlacedState> states, Action<string, int, string> warn)
    {
        if (states.FindIndex(each => !each.State.IsInOrbit) is >= 0 and var odd)
        {
            throw block.Fault(states[odd].Line, "the state is in no orbit about the Earth; it must be in km and km/s");
        }

        var steps = states.Zip(states.Skip(1)).ToList();
        double usualS = Median(steps.Select(step => step.Second.State.TimeS - step.First.State.TimeS));
        double longestS = Math.Min(Math.Max(OrdinaryStepS, 3 * usualS), states[0].State.PeriodS / 4);
        List<List<TimedState>> runs = [[states[0].State]];
        List<double> strayForces = [];
        foreach (var (before, next) in steps)
        {
            double stepS = next.State.TimeS - runs[^1][^1].TimeS;
            if (stepS < 0)
            {
                throw block.Fault(next.Line, "the state is earlier than the one before it; they must be in time order");
            }

            if (stepS > longestS)
            {
                warn("step", next.Line, Invariant($"the state comes {stepS:F0} s after the one before it, which is ")
                    + "too long to interpolate, so that time is a gap");
            }

            // Two states for one time are a repetition, or the two sides of a manoeuvre.
            if (stepS > longestS || next.Leaps != before.Leaps
                || (stepS < EphemerisChecks.LeastStepS && next.State.Inertial != before.State.Inertial))
            {
                runs.Add([next.State]);
            }
            else if (stepS >= EphemerisChecks.LeastStepS)
            {
                CheckStep(block, before.State, next, strayForces);
                runs[^1].Add(next.State);
            }
        }

        return Median(strayForces) <= SlackKmPerS2
            ? [.. runs.Where(run => run.Count > 1).Select(run => run.ToImmutableArray())]
            : throw block.Fault("REF_FRAME", "but the states do not move as an orbit does in that frame; "
                + "are Earth-fixed and inertial axes mixed up?");
    }

    /// <param name="strayForces">Gains the acceleration that gravity does not explain, if the step can tell.</param>
    private static void CheckStep(OemBlock block, TimedState before, PlacedState next, List<double> strayForces)
    {
        var (from, to, stepS) = (before.Inertial, next.State.Inertial, next.State.TimeS - before.TimeS);
        var (pullFrom, pullTo) = (Gravity(from.Position), Gravity(to.Position));
        var moved = (stepS / 2 * (from.Velocity + to.Velocity)) + (stepS * stepS / 12 * (pullFrom - pullTo));
        double radiusKm = Math.Min(from.Position.Length, to.Position.Length);
        double turned = stepS * Math.Max(from.Velocity.Length, to.Velocity.Length) / radiusKm;
        double offKm = (to.Position - from.Position - moved).Length;
        if (offKm > 1 + (SlackKmPerS * stepS) + (radiusKm * PortableMath.Cube(turned) * turned * turned / 50))
        {
            throw block.Fault(next.Line, Invariant($"the state is {offKm:F0} km from where the one before it leads; ")
                + "one of them is damaged, or a new segment must start here");
        }

        if (stepS >= 1 && turned < 1)
        {
            var middle = Polynomial.Hermite([before, next.State], before.TimeS + (stepS / 2)).Position;
            var pull = 1.0 / 6 * (pullFrom + (4 * Gravity(middle)) + pullTo);
            strayForces.Add(((1 / stepS * (to.Velocity - from.Velocity)) - pull).Length);
        }
    }

    private static Vector Gravity(Vector position) =>
        -Wgs72.GravityKm3PerS2 / PortableMath.Cube(position.Length) * position;

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is { Count: > 0 } sorted ? sorted[(sorted.Count - 1) / 2] : 0;
}
