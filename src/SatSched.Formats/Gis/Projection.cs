using System.Text.RegularExpressions;
using SatSched.Formats.Text;

namespace SatSched.Formats.Gis;

/// <summary>Tells longitude and latitude on WGS-84 from other coordinate systems.</summary>
internal static partial class Projection
{
    /// <summary>Those on the WGS-84 and GRS 80 ellipsoids lie within a few metres of each other.</summary>
    private static readonly string[] NearDatums = ["WGS84", "WGS1984", "GRS80", "GRS1980", "CGCS2000"];

    /// <summary>Why coordinates in a system such as EPSG:3857 are refused, or null.</summary>
    public static string? FaultOfCode(string code) =>
        code.Split(':', '/', '=')[^1] is "CRS84" or "CRS84h" or "4326" or "4979" ? null : Refusal(code);

    /// <summary>Why coordinates in a system that is given as well-known text are refused, or null.</summary>
    public static string? FaultOfText(string text, Action<string> warn)
    {
        string name = text.Split('"') is [_, var quoted, ..] ? quoted : text, key = Spelling.Key(text);
        if (!key.Contains("GEOG", StringComparison.Ordinal) || Foreign().IsMatch(text))
        {
            return Refusal(name);
        }

        string ownKey = key.Replace("TOWGS84", "", StringComparison.Ordinal);
        if (!Array.Exists(NearDatums, datum => ownKey.Contains(datum, StringComparison.Ordinal)))
        {
            warn($"its coordinates are in {Excerpt.Of(name)}, and are taken as WGS-84; they may be some 100 m off");
        }

        return null;
    }

    /// <summary>A projection, another prime meridian than Greenwich, or another unit than degrees.</summary>
    [GeneratedRegex(
        """PROJ(CS|CRS|ECTION)\s*[\[(]|PRIMEM\s*[\[(]\s*"[^"]*"\s*,\s*[-+]?[0.]*[1-9]"""
        + """|UNIT\s*[\[(]\s*"(grad|gon|radian)""",
        RegexOptions.IgnoreCase)]
    private static partial Regex Foreign();

    private static string Refusal(string name) =>
        $"its coordinates are in {Excerpt.Of(name)}; export them as WGS-84 (EPSG:4326)";
}
