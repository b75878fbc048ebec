using System.Text.RegularExpressions;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Coordinates in decimal degrees, or degrees, minutes and seconds, with a sign or a letter.</summary>
internal static partial class Coordinate
{
    private const int MaxLength = 60;
    private const string Amount = "[0-9]+([.,][0-9]+)?";

    /// <summary>0.01 mm: enough for every spelling of a place to give the same number.</summary>
    private const int Decimals = 10;

    public static double Latitude(Table table, SheetRow row, Column column)
    {
        double degrees = Degrees(table, row, column, "NS");
        return Math.Abs(degrees) <= 90
            ? degrees
            : throw table.Fault(row, column, "beyond 90 degrees; are latitude and longitude swapped?");
    }

    /// <summary>From -180 to 180, also for a file that counts from 0 to 360.</summary>
    public static double Longitude(Table table, SheetRow row, Column column) =>
        Degrees(table, row, column, "EW") switch
        {
            < -180 => throw table.Fault(row, column, "below -180 degrees"),
            > 180 and var degrees => Math.Round(degrees - 360, Decimals),
            var degrees => degrees,
        };

    /// <param name="hemispheres">The letters of the positive and the negative side.</param>
    private static double Degrees(Table table, SheetRow row, Column column, string hemispheres)
    {
        string text = Spelling.Plain(table.RequiredText(row, column));
        double degrees = Numeral.Parse(text) ?? Spelt(text, hemispheres, cause => table.Fault(row, column, cause));
        return Math.Abs(degrees) <= 360 ? degrees : throw table.Fault(
            row, column, "too large for degrees; convert projected coordinates to WGS-84 latitude and longitude");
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

    // Each part but the last ends in its mark, a colon or a blank. In 33d52m03s, the s is seconds, not south.
    [GeneratedRegex(
        "^((?<side>[NSEWnsew]) *)?((?<sign>[+-]) *)?(?<amount>" + Amount + ")"
        + "(( *[°º˚度d:] *| +)(?<amount>" + Amount + ")"
        + "(( *['′’‘´分m:] *| +)(?<amount>" + Amount + ") *([\"″”“秒]|['′’]{2}|(?<=m[0-9., ]+)s)?| *['′’‘´分m])?"
        + "| *[°º˚度])? *(?<side>[NSEWnsew])?$")]
    private static partial Regex Sexagesimal();
}
