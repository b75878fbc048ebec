using System.Runtime.InteropServices;

namespace SatSched.Solver.Model;

/// <summary>What observations take of a resource, or pay for it in units of priority. None is negative.</summary>
/// <param name="PerSecond">For the time on.</param>
/// <param name="PerDegree">For an orbit's roll, counted from 0.</param>
/// <param name="PerObservation">For each switch-on.</param>
/// <param name="PerTurnSecond">For the time spent turning and settling.</param>
internal readonly record struct Tariff(
    double PerSecond = 0, double PerDegree = 0, double PerObservation = 0, double PerTurnSecond = 0)
{
    /// <summary>Without the time spent turning.</summary>
    public double Of(double seconds, double degrees, int observations) =>
        (PerSecond * seconds) + (PerDegree * degrees) + (PerObservation * observations);

    public double Of(in PathUse use) => Of(use.Seconds, use.Degrees, use.Observations) + (PerTurnSecond * use.TurnS);

    public Tariff Times(double factor) =>
        new(PerSecond * factor, PerDegree * factor, PerObservation * factor, PerTurnSecond * factor);

    public Tariff Plus(in Tariff other) => new(
        PerSecond + other.PerSecond,
        PerDegree + other.PerDegree,
        PerObservation + other.PerObservation,
        PerTurnSecond + other.PerTurnSecond);
}

/// <summary>What one orbit of a path earns and uses.</summary>
/// <param name="Value">The worth captured less the tariff paid, rounded up.</param>
/// <param name="Seconds">The time on.</param>
/// <param name="Degrees">The roll that was charged.</param>
/// <param name="Observations">The switch-ons.</param>
/// <param name="TurnS">The turning and settling that was charged.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)] // Sent as bytes, so it has no padding.
internal readonly record struct PathUse(
    double Value, double Seconds, double Degrees, int Observations, double TurnS = 0)
{
    public PathUse Plus(in PathUse other) => new(
        Value + other.Value,
        Seconds + other.Seconds,
        Degrees + other.Degrees,
        Observations + other.Observations,
        TurnS + other.TurnS);
}
