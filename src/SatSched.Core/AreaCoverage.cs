namespace SatSched.Core;

/// <summary>What a schedule covers of one area target.</summary>
/// <param name="Id">The area's.</param>
/// <param name="CoveredShare">Of its surface, from 0 to 1. It earns this share of its priority.</param>
public sealed record AreaCoverage(string Id, double CoveredShare)
{
    /// <summary>When the share is reached, in seconds after the instance's epoch. Null if nothing is covered.</summary>
    public double? ReachedS { get; init; }
}
