using SatSched.Solver.Model;
using SatSched.Solver.Rolling;

namespace SatSched.Solver.Paper;

/// <summary>A problem as the paper has it, in which every satellite rolls.</summary>
internal static class RollingFleet
{
    public static RollingPlanner Rolling(this Problem problem, int satellite) =>
        (RollingPlanner)problem.Planners[satellite];

    public static RollingOrbit OrbitOf(this Problem problem, in Strip strip) =>
        (RollingOrbit)problem.Orbits[strip.Orbit];
}
