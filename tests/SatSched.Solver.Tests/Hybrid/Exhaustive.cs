using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Tests.Hybrid;

/// <summary>
/// The optimum of a <see cref="TinyInstance"/>, from the rules alone, by trying every sequence of observations.
/// </summary>
internal static class Exhaustive
{
    public static double Optimum(Instance instance)
    {
        HashSet<int> sets = [0];
        foreach (var (index, satellite) in instance.Satellites.Index())
        {
            var own = TargetSets(satellite, [.. instance.Windows.Where(window => window.Satellite == index)]);
            sets = [.. sets.SelectMany(set => own.Select(more => set | more))];
        }

        return sets.Max(set =>
            instance.Targets.Where((_, target) => ((set >> target) & 1) == 1).Sum(target => target.Priority));
    }

    /// <summary>Every set of targets, as bits, that the satellite can capture.</summary>
    private static HashSet<int> TargetSets(Satellite satellite, Window[] windows)
    {
        var shots = Shots(satellite, windows).Distinct().ToArray();
        HashSet<int> sets = [];
        Extend([], 0);
        return sets;

        void Extend(Shot[] sequence, int set)
        {
            sets.Add(set);
            foreach (var shot in shots)
            {
                if ((shot.Targets & ~set) != 0 && (sequence is not [.., var last] || Follows(satellite, last, shot))
                    && IsWithinLimits(satellite, [.. sequence, shot]))
                {
                    Extend([.. sequence, shot], set | shot.Targets);
                }
            }
        }
    }

    private static IEnumerable<Shot> Shots(Satellite satellite, Window[] windows)
    {
        for (double roll = -satellite.MaxRollDeg; roll <= satellite.MaxRollDeg; roll += TinyInstance.LatticeDeg)
        {
            var seen = windows.Where(window =>
                Math.Abs(roll - window.RollDeg) <= satellite.FovDeg / 2 && window.MinRollDeg <= roll
                    && roll <= window.MaxRollDeg).ToArray();
            foreach (var first in seen)
            {
                foreach (var last in seen.Where(last =>
                    last.Orbit == first.Orbit && last.EndS - first.StartS <= satellite.MaxOnS))
                {
                    int targets = seen
                        .Where(window =>
                            window.Orbit == first.Orbit && window.StartS >= first.StartS && window.EndS <= last.EndS)
                        .Aggregate(0, (set, window) => set | (1 << window.Target));
                    yield return new Shot(first.Orbit, first.StartS, last.EndS, roll, targets);
                }
            }
        }
    }

    private static bool Follows(Satellite satellite, Shot before, Shot after) =>
        after.StartS - before.EndS >= satellite.SettleS
            + (Math.Abs(after.RollDeg - before.RollDeg) / satellite.SlewRateDegPerS);

    private static bool IsWithinLimits(Satellite satellite, Shot[] sequence) =>
        !(sequence.Sum(shot => shot.EndS - shot.StartS) * satellite.StoragePerS > satellite.Storage)
        && sequence.GroupBy(shot => shot.Orbit).All(orbit =>
        {
            double seconds = orbit.Sum(shot => shot.EndS - shot.StartS);
            var rolls = orbit.Select(shot => shot.RollDeg);
            double degrees = rolls.Zip(rolls.Prepend(0), (to, from) => Math.Abs(to - from)).Sum();
            return !(orbit.Count() > satellite.MaxObservationsPerOrbit
                || seconds * satellite.StoragePerS > satellite.StoragePerOrbit
                || (seconds * satellite.EnergyPerS) + (degrees * satellite.EnergyPerDeg) > satellite.EnergyPerOrbit);
        });

    private readonly record struct Shot(int Orbit, double StartS, double EndS, double RollDeg, int Targets);
}
