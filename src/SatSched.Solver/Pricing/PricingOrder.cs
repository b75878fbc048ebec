using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Pricing;

/// <summary>Asks for an optimistic best path at given prices over a run of one satellite's orbits.</summary>
/// <param name="Satellite">Whose orbits they are.</param>
/// <param name="FirstOrbit">Where the run begins.</param>
/// <param name="Tariffs">One for each orbit of the run.</param>
/// <param name="TargetPrices">By target; one object for all orders of a round.</param>
/// <param name="Grid">How finely to look.</param>
internal sealed record PricingOrder(
    int Satellite, int FirstOrbit, Packed<Tariff> Tariffs, Packed<float> TargetPrices, PricingGrid Grid)
    : WorkOrder(Satellite)
{
    /// <summary>One for each orbit of the run, if the grid asks for exact work.</summary>
    public Packed<OwnPrices>? OwnPrices { get; init; }

    public override WorkReply Run(Workbench bench, CancellationToken cancellation) =>
        bench.Unsteered.Problem.Planners[Satellite].Price(this, bench.Unsteered, cancellation);
}

/// <param name="FirstOrbit">As in the order.</param>
/// <param name="Uses">One for each orbit.</param>
/// <param name="Captured">The targets on the path, as often as they are on it.</param>
/// <param name="Overstated">By how much the uses' values are known to exceed those of any valid path.</param>
internal sealed record PricingReply(int FirstOrbit, Packed<PathUse> Uses, Packed<int> Captured, double Overstated = 0)
    : WorkReply;

/// <param name="Fineness">Into how many cells a planner that rounds should cut its sensor's view.</param>
/// <param name="Counted">Whether budgets that can be counted are held exactly instead of priced.</param>
/// <param name="Beam">
/// If set, a planner may follow only so many paths at a time. The pass then moves the prices, and proves nothing.
/// </param>
/// <param name="ExactWork">How hard a planner may try for an orbit's exact best path; 0 for not at all.</param>
internal readonly record struct PricingGrid(double Fineness, bool Counted, int? Beam = null, int ExactWork = 0);
