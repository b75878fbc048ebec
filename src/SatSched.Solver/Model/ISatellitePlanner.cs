using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Solver.Greedy;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Model;

/// <summary>
/// All that the fleet's search knows of one satellite, whatever its kind. Immutable and shared: scratch memory comes
/// from the <see cref="Workbench"/>.
/// </summary>
internal interface ISatellitePlanner
{
    /// <summary>Those with a usable window, in order of number.</summary>
    IReadOnlyList<Orbit> Orbits { get; }

    IReadOnlyList<Resource> Resources { get; }

    PlannerTraits Traits { get; }

    /// <summary>Counts each window for its target, and adds up the seconds that they need.</summary>
    void CountWindows(Span<int> byTarget, ref double seconds);

    /// <summary>
    /// A better plan at the valuation's worths and the order's prices. The order's own may overrun the recorder, if its
    /// antenna times are new.
    /// </summary>
    /// <param name="demand">By orbit, gets what the plan would use if the prices alone held it back.</param>
    SatellitePlan Rebuild(
        ConstructionOrder order,
        Valuation valuation,
        PathUse[] demand,
        Workbench bench,
        CancellationToken cancellation);

    /// <summary>
    /// An optimistic best path: at these prices no valid plan is worth more than its orbits together.
    /// </summary>
    PricingReply Price(PricingOrder order, Workbench bench, CancellationToken cancellation);

    /// <param name="empty">With the antenna times that it gets.</param>
    IGreedyPlanner StartGreedy(GreedyQueue queue, SatellitePlan empty);

    /// <summary>
    /// A valid plan that is as near to earlier observations as the satellite's windows and limits allow.
    /// </summary>
    /// <param name="planned">In time order.</param>
    /// <param name="empty">With the antenna times that it gets.</param>
    SatellitePlan Adopt(IReadOnlyList<PlannedObservation> planned, SatellitePlan empty, Problem problem);

    int CountObservations(SatellitePlan plan);

    (double StartS, double EndS) TimesOf(SatellitePlan plan, int observation);

    /// <summary>The plan's observations as resources see them.</summary>
    Draw[] DrawsOf(SatellitePlan plan);

    /// <summary>Whether observations that leave time for their turns keep within the resources.</summary>
    bool Fits(SatellitePlan plan);

    /// <summary>Appends the targets that one of the plan's observations captures.</summary>
    /// <param name="worths">Gets what each earns. Only where worth varies.</param>
    void AppendTargets(SatellitePlan plan, int observation, List<int> targets, List<float>? worths = null);

    /// <summary>Appends the windows that the plan uses, by their numbers within the satellite.</summary>
    void AppendWindows(SatellitePlan plan, List<int> windows);

    /// <summary>A valid plan without the observations that list nothing. It may have to give up others too.</summary>
    /// <param name="listed">By observation, the targets that the schedule lists under it.</param>
    SatellitePlan CutTo(SatellitePlan plan, IReadOnlyList<ArraySegment<int>> listed);

    Observation Describe(SatellitePlan plan, int observation, ImmutableArray<string> targets);
}
