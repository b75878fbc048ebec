using System.Globalization;
using System.Text.RegularExpressions;
using SatSched.Formats.Text;

namespace SatSched.Formats.Clouds;

/// <summary>Reads times that count units since a date, as the CF conventions have them.</summary>
internal static partial class NetCdfTime
{
    /// <summary>The standard calendar is the Julian one before this year's end.</summary>
    private const int ReformYear = 1582;

    private static readonly TimeSpan LeapCycle = TimeSpan.FromDays((4 * 365) + 1);

    public static bool IsTime(NetCdfVariable variable) =>
        variable.Text("units").Contains(" since ", StringComparison.OrdinalIgnoreCase);

    /// <summary>To the second, since a fraction of a day is not exact.</summary>
    public static double[] SecondsAfter(DateTimeOffset start, NetCdfVariable time, Func<string, Exception> fault)
    {
        string calendar = Spelling.Key(time.Text("calendar"));
        if (calendar is not ("" or "STANDARD" or "GREGORIAN" or "PROLEPTICGREGORIAN"))
        {
            throw fault($"its times are in the calendar {Excerpt.Of(time.Text("calendar"))}, not the standard one");
        }

        var parts = Units().Match(time.Text("units")).Groups;
        double unitS = Spelling.Key(parts["unit"].Value) switch
        {
            "DAYS" or "DAY" or "D" => 86_400,
            "HOURS" or "HOUR" or "HRS" or "HR" or "H" => 3600,
            "MINUTES" or "MINUTE" or "MIN" => 60,
            "SECONDS" or "SECOND" or "SEC" or "S" => 1,
            "MILLISECONDS" => 1e-3,
            "MICROSECONDS" => 1e-6,
            "NANOSECONDS" => 1e-9,
            _ => throw fault($"its times count {Excerpt.Of(time.Text("units"))}; "
                + "they must count days, hours, minutes or seconds since a date"),
        };

        // The Julian year 1 began before DateTime does, so count from one leap cycle later.
        bool isJulian = Part("y") <= ReformYear && calendar != "PROLEPTICGREGORIAN";
        var day = isJulian
            ? new JulianCalendar().ToDateTime((int)Part("y") + 4, (int)Part("m"), (int)Part("d"), 0, 0, 0, 0)
            : new DateTime((int)Part("y"), (int)Part("m"), (int)Part("d"));
        double originS = (day - start.UtcDateTime - (isJulian ? LeapCycle : default)).TotalSeconds
            + (3600 * Part("h")) + (60 * Part("min")) + Part("s")
            - ((parts["sign"].Value == "-" ? -1 : 1) * ((3600 * Part("oh")) + (60 * Part("om"))));
        return Array.ConvertAll(time.Read(), count => Math.Round(count * unitS) + originS);

        double Part(string name) =>
            parts[name].Success ? double.Parse(parts[name].Value, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(
        """
        ^(?<unit>[a-z]+) \s+ since \s+ (?<y>[0-9]{1,4})-(?<m>[0-9]{1,2})-(?<d>[0-9]{1,2})
        ( (T|\s+) (?<h>[0-9]{1,2}) (:(?<min>[0-9]{1,2}) (:(?<s>[0-9]{1,2}(\.[0-9]+)?))?)?
          ( (\s*(?<sign>[-+])|\s+) (?<oh>[0-9]{1,2}) (:?(?<om>[0-9]{2}))? )? )?
        \s* (Z|UTC|GMT)?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Units();
}
