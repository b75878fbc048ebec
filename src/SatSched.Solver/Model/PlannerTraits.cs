namespace SatSched.Solver.Model;

/// <summary>What the fleet's search must allow for in one planner.</summary>
internal sealed record PlannerTraits
{
    /// <summary>Whether its orbits may be priced in separate orders.</summary>
    public required bool PricesOrbitsApart { get; init; }

    /// <summary>Whether a finer <see cref="Pricing.PricingGrid"/> tightens its part of the bound.</summary>
    public required bool PricesOnGrid { get; init; }

    /// <summary>Whether a plan stays valid whatever is dropped from it.</summary>
    public required bool DroppingIsSafe { get; init; }

    /// <summary>Any observation can follow any other after a gap this long.</summary>
    public required double FreeGapS { get; init; }

    /// <summary>
    /// Set for a planner that anneals, and so gains more from one long generation than from many short ones: about how
    /// many times it can rebuild its plan in the time that it takes to price it.
    /// </summary>
    public double? SweepsPerPass { get; init; }
}
