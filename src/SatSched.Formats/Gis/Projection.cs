using SatSched.Formats.Text;

namespace SatSched.Formats.Gis;

/// <summary>Tells longitude and latitude on WGS-84 from other coordinate systems.</summary>
internal static class Projection
{
    /// <summary>Why coordinates in a system such as EPSG:3857 are refused, or null.</summary>
    public static string? FaultOfCode(string code) =>
        code.Split(':', '/', '=')[^1] is "CRS84" or "CRS84h" or "4326" or "4979" ? null : Refusal(code);

    private static string Refusal(string name) =>
        $"its coordinates are in {Excerpt.Of(name)}; export them as WGS-84 (EPSG:4326)";
}
