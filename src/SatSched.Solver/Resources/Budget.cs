using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Resources;

/// <summary>Who can use what an orbit leaves of a budget.</summary>
internal enum BudgetScope
{
    /// <summary>Nobody: it is lost.</summary>
    Orbit,

    /// <summary>The satellite's other orbits.</summary>
    Satellite,

    Fleet,
}

/// <summary>A linear limit on what a run of orbits uses together.</summary>
/// <param name="FirstOrbit">Index into <see cref="Problem.Orbits"/>.</param>
/// <param name="LastOrbit">The last that draws on it.</param>
/// <param name="Rates">What their observations take.</param>
/// <param name="Supply">How much there is, with the rules' tolerance.</param>
internal sealed record Budget(int FirstOrbit, int LastOrbit, Tariff Rates, double Supply, BottleneckKind Kind)
{
    public BudgetScope Scope => Kind switch
    {
        BottleneckKind.MaxObservations => BudgetScope.Fleet,
        BottleneckKind.Storage => BudgetScope.Satellite,
        _ => BudgetScope.Orbit,
    };

    /// <summary>Whether a counted pass of the bound holds it exactly, so that it needs no price there.</summary>
    public bool CanBeCounted { get; init; }

    /// <summary>What a unit of it earns from a typical lone target.</summary>
    public double TypicalPrice(double typicalPriority, double typicalPerSecond) =>
        Math.Max(Rates.PerSecond + Rates.PerTurnSecond, Rates.PerDegree) is > 0 and var rate
            ? typicalPerSecond / rate
            : 5 * typicalPriority;
}
