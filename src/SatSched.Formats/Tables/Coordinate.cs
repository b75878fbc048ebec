using System.Globalization;
using System.Text.RegularExpressions;
using SatSched.Core.Areas;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Coordinates in decimal degrees, or degrees, minutes and seconds, with a sign or a letter.</summary>
internal static partial class Coordinate
{
    private const int MaxLength = 60;
    private const string Amount = "[0-9]+([.,][0-9]+)?";

    /// <summary>0.01 mm: enough for every spelling of a place to give the same number.</summary>
    private const int Decimals = 10;

    private static readonly string[] PairMarks = [";", "/", ", ", " ", ","];

    public static double Latitude(Table table, SheetRow row, Column column) =>
        AsLatitude(Degrees(table, row, column, "NS"), cause => table.Fault(row, column, cause));

    /// <summary>From -180 to 180, also for a file that counts from 0 to 360.</summary>
    public static double Longitude(Table table, SheetRow row, Column column) =>
        AsLongitude(Degrees(table, row, column, "EW"), cause => table.Fault(row, column, cause));

    /// <summary>Both from one cell. Letters tell their order, or else the heading; latitude is usually first.</summary>
    public static Vertex Pair(Table table, SheetRow row, Column column)
    {
        string text = Spelling.Plain(table.RequiredText(row, column));
        string[] halves = HalvesOf(text.Trim('(', ')', '[', ']', ' '))
            ?? throw Fault("which is not a latitude and a longitude, such as 33.87 S, 151.21 E");
        bool? lonFirst = SideOf(halves[0]) is [var side] ? side is 'E' or 'W'
            : IsLongitudeFirst(table.HeadingOf(column));
        if (lonFirst is null && text.StartsWith('['))
        {
            throw Fault("in an order that is in doubt; head the column 'lat lon' or 'lon lat'");
        }

        var (lat, lon) = lonFirst == true ? (halves[1], halves[0]) : (halves[0], halves[1]);
        if (lonFirst is null)
        {
            table.WarnOnce($"{Excerpt.Of(table.HeadingOf(column))} is read as latitude, then longitude; "
                + "head it 'lon lat' if it is the other way round");
        }

        return new(AsLongitude(Degrees(lon, "EW", Fault), Fault), AsLatitude(Degrees(lat, "NS", Fault), Fault));

        Exception Fault(string cause) => table.Fault(row, column, cause);
    }

    /// <summary>Its hemisphere as a capital, or nothing. The E of 5E-4 or of 12 DEG is none.</summary>
    private static string SideOf(string text) => text.Length <= MaxLength && text.Any(char.IsAsciiLetter)
        ? Sexagesimal().Match(Spaced(text, "NS")).Groups["side"].Value.ToUpperInvariant()
        : "";

    private static bool? IsLongitudeFirst(string heading) => Spelling.Key(heading) is var key
        && key.IndexOf("LAT", StringComparison.Ordinal) is >= 0 and var lat
            ? key[..lat].Contains("LON", StringComparison.Ordinal)
                || key[..lat].Contains("LNG", StringComparison.Ordinal)
            : null;

    private static string[]? HalvesOf(string text) => text.Length > 2 * MaxLength ? null
        : PairMarks
            .Select(mark => text.Split(mark, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .Prepend(Lettered().Match(text) is { Success: true } match
                ? [match.Groups["one"].Value, match.Groups["two"].Value]
                : [])
            .FirstOrDefault(halves => halves.Length == 2);

    private static double AsLatitude(double degrees, Func<string, Exception> fault) =>
        Math.Abs(degrees) <= 90 ? degrees : throw fault("beyond 90 degrees; are latitude and longitude swapped?");

    private static double AsLongitude(double degrees, Func<string, Exception> fault) => degrees switch
    {
        < -180 => throw fault("below -180 degrees"),
        > 180 => Math.Round(degrees - 360, Decimals),
        _ => degrees,
    };

    /// <param name="hemispheres">The letters of the positive and the negative side.</param>
    private static double Degrees(Table table, SheetRow row, Column column, string hemispheres)
    {
        string text = Spelling.Plain(table.RequiredText(row, column));
        var parts = table.PartsOf(column)!;
        if (Cell(parts.Minutes).Length + Cell(parts.Seconds).Length > 0)
        {
            text = $"{Fixed(text)} {Fixed(Cell(parts.Minutes)).PadLeft(1, '0')} {Fixed(Cell(parts.Seconds))}".TrimEnd();
        }

        // A spreadsheet drops the leading zeros of a packed coordinate.
        if (table.HeadingOf(column).Contains("DDMMSS", StringComparison.OrdinalIgnoreCase)
            && PackedNumber().Match(text) is { Success: true, Groups: var packed })
        {
            string digits = packed["digits"].Value.PadLeft(7, '0');
            text = $"{packed["sign"]}{digits[..3]} {digits[3..5]} {digits[5..]}{packed["rest"]}";
        }

        var unit = table.UnitOf(column)!;
        bool isSigned = text is ['-' or '+', ..] || SideOf(text).Length > 0;
        if (parts.Side is not null && Cell(parts.Side) is var side)
        {
            if (CoordinateParts.LetterOf(side, hemispheres) is { } letter)
            {
                // A sign or a letter that agrees is only a repetition.
                text = !isSigned ? $"{text} {letter}"
                    : Degrees(text, hemispheres, Fault) * (letter == hemispheres[0] ? 1 : -1) >= 0 ? text
                    : throw Fault($"but its hemisphere is {Excerpt.Of(side)}");
                return Degrees(text, hemispheres, Fault);
            }

            if (side.Length > 0 || (!isSigned && Degrees(text, hemispheres, Fault) != 0))
            {
                throw Fault($"but its hemisphere is {Excerpt.Of(side)}, not {hemispheres[0]} or {hemispheres[1]}");
            }
        }

        return unit.Size < 0 && isSigned
            ? throw Fault("which gives its hemisphere twice, here and in the heading")
            : unit.To(column.Unit!, Degrees(text, hemispheres, Fault)) is var degrees && Math.Abs(degrees) <= 360
                ? degrees + 0.0
                : throw Fault("too large for radians");

        string Cell(int? at) => at < row.Cells.Length ? Spelling.Plain(row.Cells[at.Value]) : "";
        Exception Fault(string cause) => table.Fault(row, column, cause);
    }

    /// <summary>A number without its exponent, and any other text as it is.</summary>
    private static string Fixed(string text) =>
        text.AsSpan().ContainsAny('E', 'e') && Numeral.Parse(text) is { } number
            ? (text.StartsWith('-') ? "-" : "") + Math.Abs(number).ToString("0.##########", CultureInfo.InvariantCulture)
            : text;

    private static double Degrees(string text, string hemispheres, Func<string, Exception> fault)
    {
        double degrees = Numeral.Parse(text) ?? Spelt(Spaced(text, hemispheres), hemispheres, fault);
        return Math.Abs(degrees) <= 360 ? degrees : throw fault(
            "too large for degrees; convert projected coordinates to WGS-84 latitude and longitude, "
            + "or add (DDMMSS) to the heading of packed ones");
    }

    /// <summary>Parts 33-52-03S, 33.52.03S and 335203S. A packed longitude has three digits of degrees.</summary>
    private static string Spaced(string text, string hemispheres)
    {
        if (text.Length > MaxLength)
        {
            return text;
        }

        text = Word().Replace(text, word => char.ToUpperInvariant(word.Value[0]) switch
        {
            'D' => "°",
            'M' => "'",
            'S' when word.Value[1] is 'e' or 'E' => "\"",
            var side => $"{side}",
        });
        text = Dotted().Replace(text, "$1 $2 ");
        bool hasLetter = text.Any("NSEWnsew".Contains);
        if (hasLetter && Packed().Match(text) is { Success: true, Groups: var parts }
            && parts["digits"].Value is var digits && (hemispheres == "EW" && digits.Length % 2 == 1 ? 3 : 2) is var cut
            && (digits.Length - cut) is 2 or 4 && (hemispheres, digits.Length) is not ("EW", 4))
        {
            string rest = digits.Length - cut == 4 ? digits[cut..].Insert(2, " ") : digits[cut..];
            return $"{parts["before"]}{digits[..cut]} {rest}{parts["after"]}";
        }

        // Without a letter, 10-20 may be a range.
        return hasLetter || Dash().Count(text) == 2 ? Dash().Replace(text, " ") : text;
    }

    private static double Spelt(string text, string hemispheres, Func<string, Exception> fault)
    {
        if (text.Length > MaxLength || Sexagesimal().Match(text) is not { Success: true, Groups: var parts })
        {
            throw fault("which is not a coordinate such as -33.8675, 33.8675S or 33°52'03\"S");
        }

        string side = parts["side"].Value.ToUpperInvariant();
        if (parts["side"].Captures.Count + parts["sign"].Captures.Count > 1)
        {
            throw fault("which gives its hemisphere twice; use a sign or a letter");
        }

        if (!hemispheres.Contains(side, StringComparison.Ordinal))
        {
            throw fault($"but its letter must be {hemispheres[0]} or {hemispheres[1]}; are the columns swapped?");
        }

        double[] amounts = [.. parts["amount"].Captures.Select(amount => Numeral.Parse(amount.Value) ?? double.NaN)];
        if (!amounts[1..].All(amount => amount < 60) || !amounts[..^1].All(double.IsInteger))
        {
            throw fault("but minutes and seconds must be under 60, and only the last part may have decimals");
        }

        double degrees = Math.Round(amounts.Select((amount, place) => amount / Math.Pow(60, place)).Sum(), Decimals);
        return parts["sign"].Value == "-" || side == hemispheres[1..] ? 0 - degrees : degrees;
    }

    [GeneratedRegex("^(?<before>[NSEWnsew] *)?(?<digits>[0-9]{4,7})(?<after>([.,][0-9]+)? *[NSEWnsew]?)$")]
    private static partial Regex Packed();

    [GeneratedRegex("^(?<sign>[+-]?)(?<digits>[0-9]{1,7}(?![.,])|[0-9]{4,7})(?<rest>([.,][0-9]+)?)$")]
    private static partial Regex PackedNumber();

    [GeneratedRegex(
        @"(?<![a-z])(deg(rees?)?|min(utes?)?|sec(onds?)?|north|south|east|west)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![0-9.])([0-9]{1,3})\.([0-9]{2})\.(?=[0-9]{2}(?![0-9]))")]
    private static partial Regex Dotted();

    [GeneratedRegex("(?<=[0-9])-(?=[0-9])")]
    private static partial Regex Dash();

    [GeneratedRegex("^((?<one>[0-9][^NSEW]*[NSEW])[ ,;/]*(?<two>[0-9][^NSEW]*[NSEW])"
        + "|(?<one>[NSEW][^NSEW]*?)[ ,;/]*(?<two>[NSEW][^NSEW]*))$")]
    private static partial Regex Lettered();

    // Each part but the last ends in its mark, a colon or a blank. In 33d52m03s, the s is seconds, not south.
    [GeneratedRegex(
        "^((?<side>[NSEWnsew]) *)?((?<sign>[+-]) *)?(?<amount>" + Amount + ")"
        + "(( *[°º˚度d:] *| +)(?<amount>" + Amount + ")"
        + "(( *['′’‘´分m:] *| +)(?<amount>" + Amount + ") *([\"″”“秒]|['′’]{2}|(?<=m[0-9., ]+)s)?| *['′’‘´分m])?"
        + "| *[°º˚度])? *(?<side>[NSEWnsew])?$")]
    private static partial Regex Sexagesimal();
}
