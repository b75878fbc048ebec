using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;

namespace SatSched.Solver.Resources;

/// <summary>
/// A satellite's horizon as its orbits, with their first turns, and the times before, between and after them. Where two
/// orbits overlap, the stage between them is the overlap. Starts and ends both rise.
/// </summary>
internal sealed class Stages
{
    /// <param name="orbits">At least one.</param>
    public Stages(Satellite satellite, IReadOnlyList<Orbit> orbits, double horizonS)
    {
        double longestTurnS = Slew.Of(satellite).SecondsFor(satellite.IsAgile ? 180 : 2 * satellite.MaxRollDeg);
        (StartsS, EndsS) = (new double[(2 * orbits.Count) + 1], new double[(2 * orbits.Count) + 1]);

        // Orbits of an instance that was made by hand need not be in time order.
        double startS = horizonS, endS = 0;
        for (int place = 0, back = orbits.Count - 1; back >= 0; place++, back--)
        {
            EndsS[OfOrbit(place)] = endS = Math.Max(endS, orbits[place].EndS);
            StartsS[OfOrbit(back)] = startS = Math.Min(startS, orbits[back].StartS - longestTurnS);
        }

        for (int stage = 0; stage < Count; stage += 2)
        {
            double beforeS = stage > 0 ? EndsS[stage - 1] : 0;
            double afterS = stage + 1 < Count ? StartsS[stage + 1] : horizonS;
            (StartsS[stage], EndsS[stage]) = (Math.Min(beforeS, afterS), Math.Max(beforeS, afterS));
        }
    }

    public double[] StartsS { get; }

    public double[] EndsS { get; }

    public int Count => StartsS.Length;

    /// <param name="place">Among the satellite's orbits.</param>
    public static int OfOrbit(int place) => (2 * place) + 1;

    /// <summary>Those that hold a time of the horizon.</summary>
    public (int First, int Last) At(double timeS) => (
        Math.Min(Count - 1, Bisection.FirstAbove<double>(EndsS, timeS, static endS => endS)),
        Math.Max(0, Bisection.FirstAbove<double>(StartsS, timeS, static startS => startS) - 1));
}
