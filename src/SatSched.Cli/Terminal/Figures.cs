using SatSched.Core;

namespace SatSched.Cli.Terminal;

/// <summary>How a profit and its bound are shown.</summary>
internal static class Figures
{
    public static string Amount(double value) => value is > 0 and < 1 ? $"{value:G4}" : $"{value:#,0.##}";

    public static string Standing(double profit, double? upperBound) => upperBound is { } bound
        ? $"{Amount(profit)}, bound {Amount(bound)}, gap {Profits.Gap(profit, bound):0.00%}"
        : Amount(profit);

    public static string Duration(double seconds) =>
        seconds < 120 ? $"{seconds:0} s" : seconds < 7200 ? $"{seconds / 60:0} min" : $"{seconds / 3600:#,0.0} h";

    public static string Count(int count, string thing) => $"{count:N0} {thing}{(count == 1 ? "" : "s")}";
}
