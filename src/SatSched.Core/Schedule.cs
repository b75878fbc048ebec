using System.Collections.Immutable;

namespace SatSched.Core;

/// <summary>What the fleet should photograph.</summary>
/// <param name="Profit">The summed priority of the targets listed.</param>
/// <param name="UpperBound">A proven limit on the profit of any valid schedule, or null.</param>
/// <param name="Observations">In any order.</param>
public sealed record Schedule(double Profit, double? UpperBound, ImmutableArray<Observation> Observations);
