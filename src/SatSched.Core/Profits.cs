namespace SatSched.Core;

/// <summary>How a profit compares with a bound, or with another.</summary>
internal static class Profits
{
    /// <summary>The share of a profit by which summing the same priorities in another order may change it.</summary>
    public const double Rounding = 1e-12;

    /// <summary>The share of the bound that the profit may still lack. Null without a bound.</summary>
    public static double? Gap(double profit, double? upperBound) =>
        upperBound is { } bound ? (bound > profit ? 1 - (profit / bound) : 0) : null;
}
