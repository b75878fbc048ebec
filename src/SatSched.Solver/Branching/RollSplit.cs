using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Rolling;

namespace SatSched.Solver.Branching;

/// <summary>
/// That at one moment of an orbit the satellite is on one side of a roll. Every schedule keeps to this or to its
/// opposite, if each turn is taken to be flown at the full rate as soon as the strip before it ends.
/// </summary>
/// <param name="Orbit">Index into <see cref="Problem.Orbits"/>.</param>
/// <param name="Side">1 for this roll or more, and -1 for this roll or less.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)] // Saved and sent as bytes, so it has no padding.
internal readonly record struct RollSplit(int Orbit, double TimeS, double RollDeg, int Side)
{
    /// <summary>How far the satellite can roll between a moment and a strip that captures the window.</summary>
    public static double ReachDeg(RollingOrbit orbit, in RollWindow window, double timeS)
    {
        var slew = orbit.Limits.Slew;
        double apartS = Math.Max(0, Math.Max(window.StartS - slew.SettleS - timeS, timeS - window.EndS));

        // Each turn on the way may use the rules' tolerance.
        return slew.RateDegPerS * (apartS + ((orbit.WindowCount + 4) * Problem.RuleTolerance));
    }

    /// <summary>The window with only those of its rolls that this leaves. There may be none.</summary>
    public RollWindow Narrow(RollingOrbit orbit, in RollWindow window) => Side > 0
        ? window with { LowDeg = Math.Max(window.LowDeg, RollDeg - ReachDeg(orbit, window, TimeS)) }
        : window with { HighDeg = Math.Min(window.HighDeg, RollDeg + ReachDeg(orbit, window, TimeS)) };
}
