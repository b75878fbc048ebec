using System.Globalization;
using System.Text.RegularExpressions;
using SatSched.Core;
using SatSched.Core.Propagation;
using SatSched.Formats.Text;
using static System.FormattableString;

namespace SatSched.Formats.Elements;

/// <summary>
/// Reads the fields of one two-line set by their shapes instead of their columns, since mail and web pages lose blanks.
/// </summary>
internal static partial class TleFields
{
    private const int MaxLineLength = 200;
    private const int FirstLaunchYear = 1957;
    private const string Number = "(?<number>[A-Z]?[0-9]{1,9})";
    private const string Angle = @"[0-9]{1,3}\.[0-9]+";

    /// <summary>Alpha-5 numbers start with a letter for 10 to 33, leaving out I and O.</summary>
    private const string Alpha5Letters = "ABCDEFGHJKLMNPQRSTUVWXYZ";

    public static CatalogEntry Parse(string? name, TleLine first, TleLine second, Action<string> warn)
    {
        var one = Match(FirstLine(), first, "first", warn);
        var two = Match(SecondLine(), second, "second", warn);
        string number = CatalogNumber(one["number"].Value), other = CatalogNumber(two["number"].Value);
        if (number != other)
        {
            throw second.Fault($"this line is of satellite {other}, but the line before it is of satellite {number}");
        }

        // Type 3 once marked the deep-space part of SGP4, whose satellites are skipped.
        if (one["theory"].Value is "4" or "5" or "6"
            || (one["theory"].Value is "3" && Value(two["motion"].Value) > 1440 / Sgp4.DeepSpaceMinutes))
        {
            throw first.Fault($"ephemeris type {one["theory"].Value} marks elements that are not for SGP4");
        }

        var elements = new ElementSet
        {
            Epoch = EpochOf(one, first),
            BStar = Value($"{one["sign"]}0.{one["drag"]}e{one["power"].Value.Trim()}"),
            InclinationDeg = Field("inclination", "the inclination", 0, 180),
            NodeDeg = Field("node", "the ascending node", 0, 360),
            Eccentricity = Value($"0.{two["eccentricity"]}"),
            PerigeeDeg = Field("perigee", "the argument of perigee", 0, 360),
            MeanAnomalyDeg = Field("anomaly", "the mean anomaly", 0, 360),
            MeanMotionRevPerDay = Field("motion", "the mean motion", 1e-8, 20),
        };
        return new CatalogEntry(name ?? number, number, elements);

        double Field(string group, string title, double least, double most) =>
            Within(two[group].Value, title, least, most, second);
    }

    private static GroupCollection Match(Regex shape, TleLine line, string which, Action<string> warn)
    {
        if (line.Plain.Length > MaxLineLength || shape.Match(line.Plain) is not { Success: true } match)
        {
            throw line.Fault($"the {which} line of an element set is cut off or has a malformed field "
                + $"({line.Plain.Length} characters, where 69 are usual): {Excerpt.Of(line.Text)}");
        }

        if (line.FailsChecksum)
        {
            warn($"{line.File}: {line.Place}: the checksum is wrong, so the line may have been edited or damaged");
        }

        return match.Groups;
    }

    public static string CatalogNumber(string text)
    {
        int letter = Alpha5Letters.IndexOf(text[0], StringComparison.Ordinal);
        string digits = letter < 0 ? text.TrimStart('0') : Invariant($"{10 + letter}{text[1..]}");
        return digits.Length == 0 ? "0" : digits;
    }

    private static DateTimeOffset EpochOf(GroupCollection fields, TleLine line)
    {
        int year = 1900 + (int)Value(fields["year"].Value);
        double day = Within(fields["day"].Value, "the epoch's day of the year", 0, 367, line);
        return new DateTimeOffset(year < FirstLaunchYear ? year + 100 : year, 1, 1, 0, 0, 0, TimeSpan.Zero)
            .AddTicks((long)Math.Round((day - 1) * TimeSpan.TicksPerDay));
    }

    private static double Within(string text, string title, double least, double most, TleLine line) =>
        Value(text) is var value && value >= least && value <= most
            ? value
            : throw line.Fault(Invariant($"{title} is {value} and must be from {least} to {most}"));

    private static double Value(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    // SGP4 has no use for the designator and the two derivatives of the mean motion, which may be blank.
    [GeneratedRegex(
        "^1 +" + Number + "[A-Z]? +([0-9A-Za-z][0-9A-Za-z -]{0,9} +)?"
        + @"(?<year>[0-9]{2})(?<day>[ 0-9]{2}[0-9]\.[0-9]+)"
        + @" +[+-]? ?[0-9]?\.[0-9]+( +[+-]?[0-9]{5}[ +-][0-9]{1,2}| {9})"
        + " +(?<sign>[+-]?)(?<drag>[0-9]{5})(?<power>[+-][0-9]{1,2}| [0-9])"
        + "( +(?<theory>[0-9]))?( +[0-9]{1,5}){1,2}$")]
    private static partial Regex FirstLine();

    [GeneratedRegex(
        "^2 +" + Number + " +(?<inclination>" + Angle + ") +(?<node>" + Angle + ") +(?<eccentricity>[0-9]{7})"
        + " +(?<perigee>" + Angle + ") +(?<anomaly>" + Angle + @") +(?<motion>[0-9]{1,2}\.[0-9]{8})[0-9 .+-]*$")]
    private static partial Regex SecondLine();
}
