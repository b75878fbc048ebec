using SatSched.Solver.Model;
using SatSched.Solver.Paths;
using SatSched.Solver.Searching;

namespace SatSched.Solver.Hybrid;

/// <summary>Asks a satellite's worker to rebuild that satellite's part of one ant's schedule.</summary>
/// <param name="Satellite">Whose part.</param>
/// <param name="Ant">Whose schedule.</param>
/// <param name="Sweep">The settings of this sweep.</param>
/// <param name="Targets">The ant's view of the targets; one object for all its orders of a round.</param>
/// <param name="Strips">The satellite's present strips, in time order.</param>
/// <param name="Kept">The targets that it captures and that no other satellite is sure to go on capturing.</param>
/// <param name="Tariffs">The ant's resource prices, by track.</param>
/// <param name="HorizonPrice">The part of each tariff that is for storage over the horizon, per second.</param>
/// <param name="Pheromone">On the satellite's chances, as <see cref="SparseBytes"/>.</param>
/// <param name="Recent">As in the ant's last reply from this satellite.</param>
internal sealed record ConstructionOrder(
    int Satellite,
    int Ant,
    Sweep Sweep,
    TargetView Targets,
    Packed<Strip> Strips,
    Packed<int> Kept,
    Packed<Tariff> Tariffs,
    double HorizonPrice,
    Packed<byte> Pheromone,
    Packed<byte> Recent) : WorkOrder(Satellite)
{
    public override WorkReply Run(Workbench bench, CancellationToken cancellation) =>
        bench.WithTool(tools => new SatelliteBuilder(tools.Problem), builder => builder.Build(this, cancellation));
}

/// <summary>A satellite's local best.</summary>
/// <param name="Satellite">As in the order.</param>
/// <param name="Ant">As in the order.</param>
/// <param name="Strips">Valid by themselves, in time order.</param>
/// <param name="Captured">The targets that they capture, as often as they do.</param>
/// <param name="Recent">The chances that its paths keep in the <see cref="AntWindow"/>.</param>
/// <param name="Demand">By track, what the programme's path asked for before it was held to the limits.</param>
internal sealed record ConstructionReply(
    int Satellite, int Ant, Packed<Strip> Strips, Packed<int> Captured, Packed<byte> Recent, Packed<PathUse> Demand)
    : WorkReply;

/// <param name="Prices">By target.</param>
/// <param name="Taken">The <see cref="TargetSet"/> that the ant's schedule captures.</param>
internal sealed record TargetView(Packed<float> Prices, Packed<ulong> Taken);

/// <summary>The settings of one visit of the ants to every satellite.</summary>
/// <param name="Seed">The search's.</param>
/// <param name="Number">Counts the search's sweeps.</param>
/// <param name="Pressure">How far a target's worth departs from its price: up if it is free, down if it is not.</param>
/// <param name="CellsPerView">The programme's resolution.</param>
/// <param name="ScoutEvery">A track looks beyond the ant window once in so many sweeps.</param>
/// <param name="Attraction">The share by which full pheromone raises a chance's worth.</param>
/// <param name="Settles">Whether storage over the horizon is free, so that none is left unused.</param>
/// <param name="LocalSearch">Whether paths are improved, or only trimmed to the limits.</param>
/// <param name="TypicalPriority">The instance's.</param>
/// <param name="TypicalPerSecond">The instance's.</param>
internal sealed record Sweep(
    long Seed,
    int Number,
    double Pressure,
    double CellsPerView,
    int ScoutEvery,
    double Attraction,
    bool Settles,
    bool LocalSearch,
    double TypicalPriority,
    double TypicalPerSecond);
