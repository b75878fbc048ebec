using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Resources;

/// <summary>An observation as a resource sees it.</summary>
/// <param name="Orbit">Index into <see cref="Problem.Orbits"/>.</param>
/// <param name="TurnS">The turning and settling that end at its start.</param>
internal readonly record struct Draw(int Orbit, double StartS, double EndS, double TurnS);

/// <summary>The draws from one place up to another take too much of a resource, by this amount.</summary>
internal readonly record struct Overrun(int From, int Until, double Amount);

/// <summary>Something that one satellite's observations use up.</summary>
/// <param name="rates">How much of it they take.</param>
internal abstract class Resource(Tariff rates)
{
    public Tariff Rates { get; } = rates;

    /// <summary>Those that limit the satellite.</summary>
    /// <param name="orbits">The satellite's.</param>
    public static Resource[] AllOf(Instance instance, int index, IReadOnlyList<Orbit> orbits)
    {
        var satellite = instance.Satellites[index];
        var (battery, outset) = (Battery.Of(instance, index), instance.OutsetOf(index));
        var used = orbits.Where(orbit => outset.Orbits.ContainsKey(orbit.Number))
            .ToDictionary(orbit => orbit.Index, orbit => outset.Orbits[orbit.Number]);
        return
        [
            .. new Resource?[]
            {
                OrbitBudget.OfStorage(satellite)?.Less(used, use => use.OnS),
                instance.Downlinks(satellite) ? null : HorizonStorage.Of(satellite, outset.Stored),

                // Paths count an orbit's roll from 0, which may overstate the first turn by the roll that it has.
                OrbitBudget.OfEnergy(satellite)?.Less(
                    used, use => use.Energy - (satellite.EnergyPerDeg * Math.Abs(use.RollDeg))),
                OrbitBudget.OfObservations(satellite)?.Less(used, use => use.Observations),
                battery,
                Recorder.Of(instance, index, battery),
            }.OfType<Resource>(),
        ];
    }

    /// <summary>Linear limits that every valid plan keeps to, for prices to be put on.</summary>
    /// <param name="orbits">The satellite's, of which there is at least one.</param>
    public virtual IEnumerable<Budget> Budgets(IReadOnlyList<Orbit> orbits) => [];

    /// <summary>What is priced in place of budgets, if the resource is refilled.</summary>
    public virtual Level? LevelOver(Stages stages) => null;

    /// <summary>That level, with a little more of each thing that limits it.</summary>
    public virtual IEnumerable<(BottleneckKind Kind, Level Level)> GrownLevels(Stages stages) => [];

    /// <summary>The resource under the plan's antenna times, for one thread to use.</summary>
    public virtual Resource Given(SatellitePlan plan) => this;

    /// <summary>Null if the draws, which are in time order, fit.</summary>
    public abstract Overrun? FirstOverrun(ReadOnlySpan<Draw> draws);

    /// <summary>About how much more could be taken at a time in an orbit.</summary>
    public abstract double RoomAt(ReadOnlySpan<Draw> draws, int orbit, double timeS);

    public double AmountOf(in Draw draw) =>
        Rates.Of(draw.EndS - draw.StartS, 0, 1) + (Rates.PerTurnSecond * draw.TurnS);
}
