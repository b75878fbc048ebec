using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace SatSched.Formats.Json;

/// <summary>Rewrites the other spellings of a time with the year first and 24 hours.</summary>
internal static partial class DateSpelling
{
    private const int Months = 12;
    private const int MaxLength = 80;

    /// <summary>The text as it is, unless it has one meaning in another spelling.</summary>
    /// <param name="isDayFirst">How to read 04/05/2026. Null leaves every such date as it is.</param>
    public static string YearFirst(string text, bool? isDayFirst)
    {
        if (text.Length > MaxLength)
        {
            return text;
        }

        text = DayOfYear().Replace(text, date => NumberOf(date, "y") is > 0 and var year
            && NumberOf(date, "d") is var day && day >= 1 && day <= new DateOnly(year, Months, 31).DayOfYear
                ? Invariant($"{new DateOnly(year, 1, 1).AddDays(day - 1):O}")
                : date.Value);
        text = Worded().Replace(text, date => MonthOf(date.Groups["m"].Value) is > 0 and var month
            ? Invariant($"{date.Groups["y"]}-{month}-{date.Groups["d"]} ")
            : date.Value);
        text = isDayFirst is { } order ? YearLast().Replace(text, order ? "${y}-${b}-${a} " : "${y}-${a}-${b} ") : text;
        text = Chinese().Replace(text, "${y}-${m}-${d} ");
        return TwelveHours().Replace(text, time => NumberOf(time, "h") is >= 1 and <= 12 and var hour
            ? Invariant($" {(hour % 12) + (time.Groups["half"].Value is "P" or "p" ? 12 : 0)}{time.Groups["rest"]}")
            : time.Value).Trim();
    }

    /// <summary>
    /// Whether dates with the year last have the day first. One above 12 tells, or else points between the numbers.
    /// Null if nothing does, or if they disagree.
    /// </summary>
    public static bool? IsDayFirst(IEnumerable<string> texts)
    {
        var dates = texts.Distinct().Select(text => YearLast().Match(text)).Where(date => date.Success).ToList();
        return (dates.Exists(date => NumberOf(date, "a") > Months), dates.Exists(date => NumberOf(date, "b") > Months))
            switch
        {
            (true, false) => true,
            (false, true) => false,
            (false, false) when dates.TrueForAll(date => date.Groups["mark"].Value == "."
                || NumberOf(date, "a") == NumberOf(date, "b")) => true,
            _ => null,
        };
    }

    private static int NumberOf(Match match, string part) =>
        int.Parse(match.Groups[part].ValueSpan, CultureInfo.InvariantCulture);

    private static int MonthOf(string word) => 1 + Array.FindIndex(
        CultureInfo.InvariantCulture.DateTimeFormat.MonthNames,
        month => month.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex("^(?<y>[0-9]{4})[-/](?<d>[0-9]{3})(?=[Tt ]|$)")]
    private static partial Regex DayOfYear();

    [GeneratedRegex(
        """
        ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
        ( (?<d>[0-9]{1,2})(st|nd|rd|th)?[-./\s]*(?<m>[a-z]{3,9})[-./,\s]*(?<y>[0-9]{4})
        | (?<m>[a-z]{3,9})[-./\s]+(?<d>[0-9]{1,2})(st|nd|rd|th)?[-./,\s]+(?<y>[0-9]{4})
        | (?<y>[0-9]{4})[-./\s](?<m>[a-z]{3,9})[-./\s](?<d>[0-9]{1,2}) )
        (,?\s+(at\s+)?|T|$)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Worded();

    [GeneratedRegex(@"^(?<a>[0-9]{1,2})(?<mark>[-./])(?<b>[0-9]{1,2})\k<mark>(?<y>[0-9]{4})(,?\s+|T|$)")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"^(?<y>[0-9]{4})年(?<m>[0-9]{1,2})月(?<d>[0-9]{1,2})日\s*")]
    private static partial Regex Chinese();

    [GeneratedRegex(@"\s(?<h>[0-9]{1,2})(?<rest>(:[0-9]{2}){0,2}(\.[0-9]+)?)\s*(?<half>[AaPp])\.?[Mm]\.?")]
    private static partial Regex TwelveHours();
}
