using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Resources;

/// <summary>
/// The limit on the whole fleet's observations. No satellite can hold it alone: its price steers them all, and
/// <see cref="Captures"/> drops any that are still too many.
/// </summary>
internal static class FleetObservations
{
    public static IEnumerable<Budget> Budgets(PlanTerms terms, Orbit[] orbits) =>
        terms.MaxNewObservations + Problem.RuleTolerance is { } most && orbits.Length > 0
            ? [new(0, orbits.Length - 1, new(PerObservation: 1), most, BottleneckKind.MaxObservations)]
            : [];
}
