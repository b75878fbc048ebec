using System.Runtime.CompilerServices;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>
/// The limits of an orbit that an <see cref="ExactPathSearch"/> keeps to. One without a price seldom binds, and is left
/// out, since each one that is held makes more paths worth telling apart.
/// </summary>
internal readonly record struct HeldLimits(
    double Seconds, double Energy, double EnergyPerS, double EnergyPerDeg, int Strips)
{
    /// <param name="own">The part of the query's tariff that stands for the orbit's own limits.</param>
    public static HeldLimits Of(in PathQuery query, in Tariff own)
    {
        var limits = query.Limits;
        bool holdsEnergy = own.PerDegree > 0 || (own.PerSecond > 0 && limits.EnergyPerDeg == 0);
        return new(
            own.PerSecond > 0 ? limits.MostSecondsPerOrbit(Problem.RuleTolerance) : double.PositiveInfinity,
            holdsEnergy ? limits.EnergyPerOrbit + Problem.RuleTolerance : double.PositiveInfinity,
            limits.EnergyPerS,
            limits.EnergyPerDeg,
            own.PerObservation > 0 || query.MostStrips > 0 ? limits.StripsPerOrbit : int.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allow(double seconds, double degrees) =>
        seconds <= Seconds && (EnergyPerS * seconds) + (EnergyPerDeg * degrees) <= Energy;

    /// <summary>Whether a path that uses this much more than another has as much room left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreNoNearer(double seconds, double degrees, int strips) =>
        (seconds <= 0 || double.IsInfinity(Seconds))
        && ((EnergyPerS * seconds) + (EnergyPerDeg * degrees) <= 0 || double.IsInfinity(Energy))
        && (strips <= 0 || Strips == int.MaxValue);
}
