using SatSched.Solver.Model;
using SatSched.Solver.Rolling;

namespace SatSched.Solver.Paper;

/// <summary>The paper's multi-task merging (MTMM).</summary>
internal static class MultiTaskMerging
{
    /// <summary>A satellite's tasks in order of start. Without merging, they are its single windows.</summary>
    public static MergedTask[] TasksOf(Problem problem, int satellite, bool merging) =>
    [
        .. problem.Rolling(satellite).Orbits
            .SelectMany(orbit => Enumerable.Range(0, orbit.Windows.Length)
                .SelectMany(first => RunsFrom(orbit, first, problem.Priorities)
                    .TakeWhile(task => merging || task.Count == 1)))
            .OrderBy(task => task.Strip.StartS),
    ];

    /// <summary>Each run from this window that skips none and meets the limits, at up to three angles.</summary>
    private static IEnumerable<MergedTask> RunsFrom(RollingOrbit orbit, int first, double[] priorities)
    {
        double startS = orbit.Windows[first].StartS, endS = startS;
        double lowDeg = double.NegativeInfinity, highDeg = double.PositiveInfinity;
        double profit = 0, weightedDeg = 0, usefulS = 0;
        var targets = new HashSet<int>();
        for (int last = first; last < orbit.Windows.Length; last++)
        {
            var member = orbit.Windows[last];
            lowDeg = Math.Max(lowDeg, member.LowDeg);
            highDeg = Math.Min(highDeg, member.HighDeg);
            endS = Math.Max(endS, member.EndS);
            if (lowDeg > highDeg || endS - startS > orbit.Limits.MaxOnS + Problem.Slack)
            {
                yield break;
            }

            if (targets.Add(member.Target))
            {
                profit += priorities[member.Target];
                weightedDeg += priorities[member.Target] * member.RollDeg;
                usefulS += member.EndS - member.StartS;
            }

            // At an edge of its range a task costs less slew from that side.
            double[] rollsDeg = [Math.Clamp(weightedDeg / profit, lowDeg, highDeg), lowDeg, highDeg];
            foreach (double rollDeg in rollsDeg.Distinct())
            {
                var strip = new Strip(orbit.Index, startS, endS, rollDeg);
                yield return new MergedTask(strip, first, last - first + 1, usefulS / strip.Seconds);
            }
        }
    }
}
