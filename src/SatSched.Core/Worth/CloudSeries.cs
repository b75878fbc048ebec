using System.Collections.Immutable;

namespace SatSched.Core.Worth;

/// <summary>The cloud over one place of a forecast.</summary>
/// <param name="TimesS">Seconds after the instance's epoch, rising. At least one.</param>
/// <param name="Percents">One for each time.</param>
internal sealed record CloudSeries(
    double LatDeg, double LonDeg, ImmutableArray<double> TimesS, ImmutableArray<double> Percents)
{
    /// <summary>Linear between its times, and constant beyond them.</summary>
    public double PercentAt(double timeS)
    {
        int next = TimesS.AsSpan().BinarySearch(timeS);
        if (next >= 0 || (next = ~next) == 0 || next == TimesS.Length)
        {
            return Percents[Math.Min(next, TimesS.Length - 1)];
        }

        double share = (timeS - TimesS[next - 1]) / (TimesS[next] - TimesS[next - 1]);
        return Percents[next - 1] + (share * (Percents[next] - Percents[next - 1]));
    }

    /// <summary>From one time to a later one.</summary>
    public (double Least, double Most) PercentsDuring(double fromS, double toS)
    {
        double first = PercentAt(fromS), last = PercentAt(toS);
        var (least, most) = (Math.Min(first, last), Math.Max(first, last));
        int next = TimesS.AsSpan().BinarySearch(fromS);
        for (next = next < 0 ? ~next : next; next < TimesS.Length && TimesS[next] < toS; next++)
        {
            (least, most) = (Math.Min(least, Percents[next]), Math.Max(most, Percents[next]));
        }

        return (least, most);
    }
}
