using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Resources;

/// <summary>A limit that starts afresh in each orbit.</summary>
/// <param name="tolerance">The rules', in its unit.</param>
internal sealed class OrbitBudget(BottleneckKind kind, Tariff rates, double limit, double tolerance) : Resource(rates)
{
    /// <summary>
    /// A greater limit on an orbit's strips costs too many sweeps, and a price holds it nearly as well.
    /// </summary>
    public const int MostCounted = 8;

    private bool CanBeCounted { get; init; }

    /// <summary>By an orbit's index, what is taken before the search begins.</summary>
    private Dictionary<int, double> Taken { get; init; } = [];

    /// <summary>In seconds on.</summary>
    public static OrbitBudget? OfStorage(Satellite satellite) =>
        satellite is { StoragePerOrbit: { } storage, StoragePerS: > 0 and var rate }
            ? new(BottleneckKind.StoragePerOrbit, new(PerSecond: 1), storage / rate, Problem.RuleTolerance / rate)
            : null;

    /// <summary>
    /// A draw does not say how far it rolls, so a rolling satellite's planner holds this limit itself.
    /// </summary>
    public static OrbitBudget? OfEnergy(Satellite satellite) =>
        satellite is { IsAgile: false, EnergyPerOrbit: { } energy } && satellite.EnergyPerS + satellite.EnergyPerDeg > 0
            ? new(
                BottleneckKind.EnergyPerOrbit,
                new(satellite.EnergyPerS, satellite.EnergyPerDeg),
                energy,
                Problem.RuleTolerance)
            : null;

    public static OrbitBudget? OfObservations(Satellite satellite) => satellite.MaxObservationsPerOrbit is { } most
        ? new(BottleneckKind.ObservationsPerOrbit, new(PerObservation: 1), most, most > 0 ? 0 : Problem.RuleTolerance)
        {
            CanBeCounted = !satellite.IsAgile && most <= MostCounted,
        }
        : null;

    /// <param name="used">By an orbit's index, what history and the frozen part have used.</param>
    public OrbitBudget Less(Dictionary<int, OrbitUse> used, Func<OrbitUse, double> amount) =>
        new(kind, Rates, limit, tolerance)
        {
            CanBeCounted = CanBeCounted,
            Taken = used.ToDictionary(orbit => orbit.Key, orbit => amount(orbit.Value)),
        };

    public override IEnumerable<Budget> Budgets(IReadOnlyList<Orbit> orbits) => orbits.Select(orbit =>
        new Budget(orbit.Index, orbit.Index, Rates, Math.Max(LimitIn(orbit.Index) + tolerance, double.Epsilon), kind)
        {
            CanBeCounted = CanBeCounted,
        });

    public override Overrun? FirstOverrun(ReadOnlySpan<Draw> draws)
    {
        for (int from = 0, until = 0; from < draws.Length; from = until)
        {
            double used = 0;
            for (; until < draws.Length && draws[until].Orbit == draws[from].Orbit; until++)
            {
                used += AmountOf(draws[until]);
            }

            if (used - LimitIn(draws[from].Orbit) is var excess && excess > tolerance / 2)
            {
                return new(from, until, excess);
            }
        }

        return null;
    }

    public override double RoomAt(ReadOnlySpan<Draw> draws, int orbit, double timeS)
    {
        double room = LimitIn(orbit) + (tolerance / 4);
        foreach (ref readonly var draw in draws)
        {
            room -= draw.Orbit == orbit ? AmountOf(draw) : 0;
        }

        return room;
    }

    private double LimitIn(int orbit) => Taken.Count == 0 ? limit : Math.Max(0, limit - Taken.GetValueOrDefault(orbit));
}
