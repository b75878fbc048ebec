using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling.Improvement;

/// <summary>What an orbit's plan is held to and judged by.</summary>
/// <param name="Limits">The satellite's.</param>
/// <param name="SecondsAllowed">What storage leaves this orbit.</param>
/// <param name="Tariff">The going price of resources, by which moves are ranked.</param>
/// <param name="Charge">What the plan really pays for resources: little, since unused ones are lost.</param>
/// <param name="TypicalWorth">The size of an offer's worth.</param>
/// <param name="Improves">False to do no more than trim plans to the limits.</param>
internal readonly record struct OrbitTerms(
    RollingLimits Limits, double SecondsAllowed, Tariff Tariff, Tariff Charge, double TypicalWorth, bool Improves)
{
    /// <summary>About what its strips take from the battery or the recorder.</summary>
    public Tariff Drain { get; init; }

    /// <summary>The most that they may take. Null until one of those has been overrun.</summary>
    public double? DrainAllowed { get; init; }
}
