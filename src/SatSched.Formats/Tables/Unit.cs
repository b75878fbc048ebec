using System.Text.RegularExpressions;
using SatSched.Formats.Json;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

internal enum Quantity
{
    Angle,
    Duration,
    Length,
    TurnRate,
    TurnAcceleration,
    Speed,
    Power,
    Energy,
    Share,
    Instant,
    Latitude,
    Longitude,
}

/// <summary>A unit as a heading, a cell or a row of units states it.</summary>
/// <param name="Size">
/// In the usual unit of its quantity. Negative for degrees south and west. For an instant, the hours by which its
/// zone is ahead of UTC.
/// </param>
internal sealed partial record Unit(Quantity Quantity, double Size)
{
    private const double Radian = 180 / Math.PI;
    private const string Degrees = "deg degs degree degrees ° º ˚ 度 grad grados";
    private const string Seconds = "s sec secs second seconds 秒";
    private const string Minutes = "min mins minute minutes 分 分钟";
    private const string Decimal = Degrees + " d dd decimal dec decimaldegrees decdeg ddeg decimaldeg dms ddm "
        + "ddmmss dddmmss wgs84 wgs-84 epsg4326 epsg:4326 -90to90 -180to180";

    private static readonly ILookup<string, Unit> BySpelling = new (Quantity Quantity, double Size, string Spellings)[]
    {
        (Quantity.Angle, 1, Degrees),
        (Quantity.Angle, Radian, "rad radian radians"),
        (Quantity.Angle, Radian / 1000, "mrad"),
        (Quantity.Angle, 1.0 / 60, "arcmin"),
        (Quantity.Duration, 0.001, "ms msec milliseconds"),
        (Quantity.Duration, 1, Seconds),
        (Quantity.Duration, 60, Minutes),
        (Quantity.Duration, 3600, "h hr hrs hour hours 小时"),
        (Quantity.Duration, 86_400, "d day days"),
        (Quantity.Length, 1, "km kilometres kilometers"),
        (Quantity.Length, 0.001, "m metres meters"),
        (Quantity.TurnRate, 1, Joined(Degrees, "/", Seconds) + " dps"),
        (Quantity.TurnRate, 1.0 / 60, Joined(Degrees, "/", Minutes)),
        (Quantity.TurnRate, Radian, Joined("rad", "/", Seconds)),
        (Quantity.TurnAcceleration, 1, Joined(Degrees, "/", "s2 sec2 s/s")),
        (Quantity.TurnAcceleration, Radian, "rad/s2"),
        (Quantity.Speed, 1, "km/s km/sec"),
        (Quantity.Speed, 0.001, "m/s m/sec"),
        (Quantity.Power, 1, "w watt watts"),
        (Quantity.Power, 1000, "kw"),
        (Quantity.Energy, 1, "wh"),
        (Quantity.Energy, 1000, "kwh"),
        (Quantity.Energy, 1 / 3.6, "kj"),
        (Quantity.Share, 1, "% percent pct 0-100"),
        (Quantity.Instant, 0, "utc gmt z zulu iso iso8601 iso-8601"),
        (Quantity.Latitude, 1, $"{Decimal} n north n/s +n n+ {Joined(Degrees, "", "n north n/s")}"),
        (Quantity.Latitude, -1, $"s south {Joined(Degrees, "", "s south")}"),
        (Quantity.Latitude, Radian, "rad radians"),
        (Quantity.Longitude, 1, $"{Decimal} e east e/w +e e+ 0-360 {Joined(Degrees, "", "e east e/w")}"),
        (Quantity.Longitude, -1, $"w west {Joined(Degrees, "", "w west")}"),
        (Quantity.Longitude, Radian, "rad radians"),
    }
        .SelectMany(unit => unit.Spellings.Split(' ').Select(text => (text, Unit: new Unit(unit.Quantity, unit.Size))))
        .ToLookup(each => each.text, each => each.Unit);

    /// <summary>How our own headings end. What is per second or per degree is in units of the user's choice.</summary>
    private static readonly (string Ending, Unit? Unit)[] Endings =
    [
        ("latDeg", new(Quantity.Latitude, 1)), ("lonDeg", new(Quantity.Longitude, 1)),
        ("DegPerS2", new(Quantity.TurnAcceleration, 1)), ("DegPerS", new(Quantity.TurnRate, 1)),
        ("KmPerS", new(Quantity.Speed, 1)), ("PerS", null), ("PerDeg", null), ("Deg", new(Quantity.Angle, 1)),
        ("Km", new(Quantity.Length, 1)), ("Wh", new(Quantity.Energy, 1)), ("W", new(Quantity.Power, 1)),
        ("H", new(Quantity.Duration, 3600)), ("S", new(Quantity.Duration, 1)), ("Percent", new(Quantity.Share, 1)),
        ("Utc", new(Quantity.Instant, 0)),
    ];

    /// <summary>The unit in one of our own headings, and the heading without it.</summary>
    public static (Unit? Unit, string Stem) OfName(string name) =>
        Array.Find(Endings, each => name.EndsWith(each.Ending, StringComparison.Ordinal)) is (var ending, { } unit)
            ? (unit, name == ending ? name[..^"Deg".Length] : name[..^ending.Length])
            : (null, name);

    /// <summary>The unit of the same quantity that the text spells, or null.</summary>
    public Unit? Sibling(string text)
    {
        string spelling = string.Concat(Spelling.Plain(text).ToLowerInvariant().Split(' ', '_', '^', '.'))
            .Replace('²', '2');
        spelling = spelling is ['i', 'n', _, ..] ? spelling[2..] : spelling;
        if (Quantity == Quantity.Instant && Zone().IsMatch(spelling))
        {
            var noon = new DateTimeOffset(2000, 1, 1, 12, 0, 0, TimeSpan.Zero);
            return (noon - UtcTime.Parse($"2000-01-01 12:00 {spelling.ToUpperInvariant()}")) is { } ahead
                ? this with { Size = ahead.TotalHours }
                : null;
        }

        return BySpelling[spelling].Concat(BySpelling[spelling.Replace("per", "/", StringComparison.Ordinal)])
            .FirstOrDefault(unit => unit.Quantity == Quantity);
    }

    /// <summary>A number of these as a number of the others.</summary>
    public double To(Unit other, double number) => this == other ? number : Math.Round(number * Size / other.Size, 10);

    private static string Joined(string firsts, string mark, string seconds) =>
        string.Join(' ', firsts.Split(' ').SelectMany(first => seconds.Split(' ').Select(last => first + mark + last)));

    [GeneratedRegex("^(utc|gmt)[+-][0-9]")]
    private static partial Regex Zone();
}
