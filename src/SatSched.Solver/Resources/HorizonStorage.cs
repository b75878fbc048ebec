using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Resources;

/// <summary>Storage over the whole horizon, in seconds on.</summary>
internal sealed class HorizonStorage(double seconds, double toleranceS) : Resource(new(PerSecond: 1))
{
    /// <param name="stored">Before the first new observation.</param>
    public static HorizonStorage? Of(Satellite satellite, double stored) =>
        satellite is { Storage: { } storage, StoragePerS: > 0 and var rate }
            ? new(Math.Max(0, storage - stored) / rate, Problem.RuleTolerance / rate)
            : null;

    public override IEnumerable<Budget> Budgets(IReadOnlyList<Orbit> orbits) =>
        [new(orbits[0].Index, orbits[^1].Index, Rates, seconds + toleranceS, BottleneckKind.Storage)];

    public override Overrun? FirstOverrun(ReadOnlySpan<Draw> draws) =>
        Used(draws) is var used && used > seconds + (toleranceS / 2) ? new(0, draws.Length, used - seconds) : null;

    public override double RoomAt(ReadOnlySpan<Draw> draws, int orbit, double timeS) =>
        seconds + (toleranceS / 4) - Used(draws);

    private static double Used(ReadOnlySpan<Draw> draws)
    {
        double used = 0;
        foreach (ref readonly var draw in draws)
        {
            used += draw.EndS - draw.StartS;
        }

        return used;
    }
}
