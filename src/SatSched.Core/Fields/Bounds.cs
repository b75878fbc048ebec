using static System.FormattableString;

namespace SatSched.Core.Fields;

/// <summary>The range of a figure. An absent figure is always within it.</summary>
internal readonly record struct Bounds(double Least, double Most)
{
    /// <summary>Keeps sums and products of priorities, rates and limits finite.</summary>
    private const double MaxAmount = 1e15;

    public static Bounds Amount => new(0, MaxAmount);

    public static Bounds Positive => new(double.Epsilon, MaxAmount);

    /// <summary>What is wrong with the figure, or null.</summary>
    public string? FaultOf(string name, double? value) =>
        value is null || (value >= Least && value <= Most) ? null : Invariant($"{name} is {value} and {Demand(value)}");

    private string Demand(double? value) =>
        this == Positive ? (value < Least ? "must be above 0" : Amount.Demand(value))
        : this == Amount && value < 0 ? "must not be negative"
        : Invariant($"must be from {Least} to {Most}");
}
