using System.Globalization;
using System.Text.RegularExpressions;

namespace SatSched.Formats.Json;

/// <summary>Instants as text. A time without an offset is UTC, whatever the machine's zone.</summary>
internal static partial class UtcTime
{
    public const string Example = "2026-04-14T00:00:00Z";

    /// <summary>The instant, or null.</summary>
    /// <param name="isDayFirst">How to read 04/05/2026, which is a different day in different lands.</param>
    public static DateTimeOffset? Parse(string text, bool? isDayFirst = null)
    {
        var match = MatchOf(text, isDayFirst);
        if (!match.Success)
        {
            return null;
        }

        string time = $"{Part("h")}:{Part("min")}:{Part("s")}{match.Groups["f"].Value.Replace(',', '.')}";
        bool isDayEnd = time == "24:00:00" && Part("y") != "9999";
        var iso = $"{Part("y")}-{Part("m")}-{Part("d")}T{(isDayEnd ? "00:00:00" : time)}";
        var offset = match.Groups["sign"].Success ? $"{match.Groups["sign"]}{Part("oh")}:{Part("om")}" : "Z";
        return DateTimeOffset.TryParse(iso + offset, CultureInfo.InvariantCulture, out var instant)
            ? instant.ToUniversalTime().AddDays(isDayEnd ? 1 : 0)
            : null;

        string Part(string name) => match.Groups[name].Value.PadLeft(2, '0');
    }

    /// <summary>False for a date alone, which <see cref="Parse"/> takes as the start of that day.</summary>
    public static bool HasTimeOfDay(string text) => MatchOf(text, true).Groups["h"].Success;

    /// <summary>Whether it states its zone, by an offset or as UTC.</summary>
    public static bool HasOffset(string text) =>
        MatchOf(text, true).Groups is var parts && (parts["sign"].Success || parts["zone"].Success);

    /// <summary>With as many decimals as it takes to lose nothing.</summary>
    public static string Exact(DateTimeOffset instant) =>
        instant.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);

    /// <summary>To the nearest millisecond, and of one length, so that the text sorts by time.</summary>
    public static string After(DateTimeOffset epoch, double seconds) =>
        epoch.UtcDateTime.AddSeconds(seconds).AddTicks(TimeSpan.TicksPerMillisecond / 2)
            .ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    private static Match MatchOf(string text, bool? isDayFirst) =>
        YearFirst().Match(text.Trim()) is { Success: true } usual
            ? usual
            : YearFirst().Match(DateSpelling.YearFirst(text.Trim(), isDayFirst));

    [GeneratedRegex(
        """
        ^(?<y>[0-9]{4}) ( [-/.](?<m>[0-9]{1,2})[-/.](?<d>[0-9]{1,2}) | (?<m>[0-9]{2})(?<d>[0-9]{2}) )
        ( ([Tt]|\s+)
          ( (?<h>[0-9]{1,2})(:(?<min>[0-9]{2})(:(?<s>[0-9]{2})(?<f>[.,][0-9]+)?)?)?
          | (?<h>[0-9]{2})(?<min>[0-9]{2})((?<s>[0-9]{2})(?<f>\.[0-9]+)?)? )
          ( \s*(UTC|GMT)? (?<sign>[-+])(?<oh>[0-9]{1,2})(:?(?<om>[0-9]{2}))? )? )?
        \s* (?<zone>[Zz]|UTCG?|utc|GMT|\(UTC\))?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex YearFirst();
}
