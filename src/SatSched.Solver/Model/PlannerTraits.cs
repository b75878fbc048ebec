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
    /// Whether its plans are a matter of chance, so that the best parts of many are worth putting together.
    /// </summary>
    public required bool Anneals { get; init; }

    /// <summary>The starts of all its windows, which a pass without a beam must look at; 0 if it has no beam.</summary>
    public long Starts { get; init; }
}
