using SatSched.Formats.Text;

namespace SatSched.Formats.Ephemerides;

/// <summary>A clock by which an ephemeris may be dated.</summary>
/// <param name="AheadOfTai">Null for UTC.</param>
internal sealed record TimeSystem(TimeSpan? AheadOfTai)
{
    public const string Names = "UTC, TAI, TT and GPS";

    private const int SecondsBeforeLeaps = 10;

    /// <summary>The midnights that followed a leap second, by the IERS's Bulletin C.</summary>
    private static readonly DateTime[] Leaps =
    [
        .. new[] { 1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015 }
            .Select(year => new DateTime(year, 7, 1))
            .Concat(Enumerable.Range(1973, 8).Concat([1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017])
                .Select(year => new DateTime(year, 1, 1)))
            .Order(),
    ];

    public static TimeSystem? Named(string name) => Spelling.Key(name) switch
    {
        "UTC" => new((TimeSpan?)null),
        "TAI" => new(TimeSpan.Zero),
        "TT" or "TDT" => new(TimeSpan.FromMilliseconds(32_184)),
        "GPS" or "GPST" => new(TimeSpan.FromSeconds(-19)),
        _ => null,
    };

    /// <summary>How many leap seconds there were up to an instant.</summary>
    public static int LeapsBefore(DateTimeOffset utc) =>
        Array.BinarySearch(Leaps, utc.UtcDateTime) is var found && found < 0 ? ~found : found + 1;

    /// <summary>The instant at which this clock shows a time. Null within a leap second.</summary>
    public DateTimeOffset? ToUtc(DateTimeOffset shown)
    {
        if (shown - AheadOfTai - TimeSpan.FromSeconds(SecondsBeforeLeaps) is not { } withoutLeaps)
        {
            return shown;
        }

        int leaps = LeapsBefore(withoutLeaps.AddSeconds(-LeapsBefore(withoutLeaps)));
        var utc = withoutLeaps.AddSeconds(-leaps);
        return LeapsBefore(utc) == leaps ? utc : null;
    }
}
