using SatSched.Solver.Model;
using SatSched.Solver.Paper;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Hybrid;

/// <summary>Asks a satellite's worker to rebuild that satellite's part of one ant's schedule.</summary>
/// <param name="Satellite">Whose part.</param>
/// <param name="Ant">Whose schedule.</param>
/// <param name="Sweep">The settings of this sweep.</param>
/// <param name="Targets">The ant's view of the targets; one object for all its orders of a round.</param>
/// <param name="Plan">The satellite's present one.</param>
/// <param name="Kept">Those that count as its own.</param>
/// <param name="Tariffs">The ant's resource prices, by orbit.</param>
/// <param name="Pheromone">On the satellite's windows, as <see cref="SparseBytes"/>.</param>
/// <param name="Recent">As in the ant's last reply from this satellite.</param>
internal sealed record ConstructionOrder(
    int Satellite,
    int Ant,
    Sweep Sweep,
    TargetView Targets,
    SatellitePlan Plan,
    KeptTargets Kept,
    Packed<OrbitTariff> Tariffs,
    Packed<byte> Pheromone,
    Packed<byte> Recent) : WorkOrder(Satellite)
{
    public override WorkReply Run(Workbench bench, CancellationToken cancellation) =>
        bench.WithTool(tools => new Valuation(tools.Problem), valuation =>
        {
            var demand = new PathUse[Tariffs.Items.Length];
            valuation.Open(this);
            var plan = bench.Problem.Planners[Satellite].Rebuild(this, valuation, demand, bench, cancellation);
            valuation.List(plan);
            var recent = valuation.AntWindow.Close();
            return new ConstructionReply(
                Satellite, Ant, plan, new(valuation.Captured), new(valuation.Worths), recent, new(demand));
        });
}

/// <summary>A satellite's local best.</summary>
/// <param name="Satellite">As in the order.</param>
/// <param name="Ant">As in the order.</param>
/// <param name="Plan">Its new one.</param>
/// <param name="Captured">The targets that it captures, as often as it does.</param>
/// <param name="Worths">What each of those earns. None where worth does not vary.</param>
/// <param name="Recent">The windows that its paths keep in the <see cref="AntWindow"/>.</param>
/// <param name="Demand">By orbit, what its best path asked for before it was held to the limits.</param>
internal sealed record ConstructionReply(
    int Satellite,
    int Ant,
    SatellitePlan Plan,
    Packed<int> Captured,
    Packed<float> Worths,
    Packed<byte> Recent,
    Packed<PathUse> Demand) : WorkReply;

/// <param name="Prices">By target.</param>
/// <param name="Taken">The <see cref="TargetSet"/> that the ant's schedule captures.</param>
/// <param name="Best">By target, the worth of its best capture, or 0. None where worth does not vary.</param>
internal sealed record TargetView(Packed<float> Prices, Packed<ulong> Taken, Packed<float> Best);

/// <summary>The settings of one visit of the ants to every satellite.</summary>
/// <param name="Seed">The search's.</param>
/// <param name="Number">Counts the search's sweeps.</param>
/// <param name="Pressure">How far a target's worth departs from its price: up if it is free, down if it is not.</param>
/// <param name="Progress">That of the generation, from 0 to 1.</param>
/// <param name="ScoutEvery">An orbit looks beyond the ant window once in so many sweeps.</param>
/// <param name="Attraction">The share by which full pheromone raises a window's worth.</param>
/// <param name="Settles">Whether a satellite's resources are free, so that none is left unused.</param>
/// <param name="LocalSearch">Whether paths are improved, or only trimmed to the limits.</param>
/// <param name="RestartShare">How likely a rolling satellite is to start some orbits from nothing.</param>
/// <param name="TypicalPriority">The instance's.</param>
/// <param name="TypicalPerSecond">The instance's.</param>
internal sealed record Sweep(
    long Seed,
    int Number,
    double Pressure,
    double Progress,
    int ScoutEvery,
    double Attraction,
    bool Settles,
    bool LocalSearch,
    double RestartShare,
    double TypicalPriority,
    double TypicalPerSecond);
