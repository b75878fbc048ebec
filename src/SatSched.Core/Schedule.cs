using System.Collections.Immutable;

namespace SatSched.Core;

/// <summary>What the fleet should photograph.</summary>
/// <param name="Profit">The summed worth of the points listed, and of the parts of areas covered.</param>
/// <param name="UpperBound">A proven limit on the profit of any valid schedule, or null.</param>
/// <param name="Observations">In any order.</param>
public sealed record Schedule(double Profit, double? UpperBound, ImmutableArray<Observation> Observations)
{
    /// <summary>What it covers of each area target.</summary>
    public ImmutableArray<AreaCoverage> Areas { get; init; } = [];

    /// <summary>When each satellite sends its data down, in any order.</summary>
    public ImmutableArray<Contact> Contacts { get; init; } = [];

    /// <summary>That of its instance, which a later plan needs to go on from this one.</summary>
    internal Replanning.History? History { get; init; }
}
