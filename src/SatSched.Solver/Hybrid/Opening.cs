using SatSched.Solver.Pricing;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// How the first generation of a search that does not anneal differs from the later ones. It is there for an early
/// answer, so its prices start near where they end and move fast, and its satellites agree soon.
/// </summary>
internal static class Opening
{
    /// <summary>By what the prices' steps are longer than usual.</summary>
    public const double Pace = 1.4;

    /// <summary>Against each later one: all its orbits scout, and few windows are priced out yet.</summary>
    public const double FirstIterationCost = 3;

    /// <summary>Before this progress the plans change so much that polishing them is wasted.</summary>
    public const double LocalSearchFrom = 0.65;

    private const int LeastIterationsForPasses = 10;

    // About what preparing the problem costs, in iterations.
    private const double PreparingCost = 0.5;

    private const int MostRounds = 24;

    public static double Pressure(double progress) => Generation.Between(0.25, 1.1, progress);

    /// <summary>Satellites that see each other's moves agree sooner, which is worth a few more round trips.</summary>
    public static int RoundsPerSweep(int satellites, int width) => Math.Min(satellites / width, MostRounds);

    /// <summary>Whether the time limit has room for so few iterations that passes of the bound must wait.</summary>
    /// <param name="iterations">Those finished.</param>
    /// <param name="timeSpent">The share of the time limit, when that is the only limit.</param>
    public static bool IsHurried(int iterations, double? timeSpent) =>
        timeSpent * LeastIterationsForPasses > iterations + PreparingCost;

    /// <summary>By limit. A target is the cheaper the more windows it has, and no resource is free.</summary>
    public static double[] Prices(PricedLimits limits)
    {
        double[] prices = limits.OpeningPrices(windows => 2.2 / Math.Sqrt(windows));
        limits.Floor.AsSpan(limits.Targets).CopyTo(prices.AsSpan(limits.Targets));
        return prices;
    }
}
