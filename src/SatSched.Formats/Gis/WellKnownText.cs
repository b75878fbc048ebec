using NetTopologySuite.IO;
using SatSched.Formats.Text;

namespace SatSched.Formats.Gis;

/// <summary>Reads a geometry such as POINT (lon lat) or POLYGON ((lon lat, ...)).</summary>
internal static class WellKnownText
{
    /// <summary>The library's reader calls itself for each level.</summary>
    private const int MaxDepth = 16;

    /// <param name="fault">Given a cause that is worded to follow the text.</param>
    public static Shape Parse(string text, Func<string, Exception> fault)
    {
        text = Spelling.Plain(text);
        if (text.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase) && text.Split(';', 2) is [var code, var rest])
        {
            text = Projection.FaultOfCode(code) is { } cause ? throw fault($"and {cause}") : rest.Trim();
        }

        string type = string.Concat(text.TakeWhile(char.IsAsciiLetter)).ToUpperInvariant();
        if (type.Contains("LINE", StringComparison.Ordinal))
        {
            return new() { Other = type };
        }

        if (text.AsSpan().Count(',') >= Regions.MaxVertices)
        {
            throw fault($"which {Regions.TooManyVertices}");
        }

        try
        {
            if (IsOneGeometry(text))
            {
                return Shape.Of(new WKTReader { FixStructure = true }.Read(text));
            }
        }
        catch (Exception damage) when (damage is not OutOfMemoryException)
        {
            // The library reports malformed text by many kinds of exception. It is refused below.
        }

        throw fault("which is not one whole POINT (longitude latitude), POLYGON or MULTIPOLYGON in well-known text");
    }

    /// <summary>The library would pass over whatever follows the first.</summary>
    private static bool IsOneGeometry(string text)
    {
        for (int at = 0, depth = 0; at < text.Length; at++)
        {
            if ((text[at] == '(' && ++depth > MaxDepth) || (text[at] == ')' && --depth == 0))
            {
                return depth == 0 && !text.Skip(at).Any(char.IsLetterOrDigit);
            }
        }

        return text.EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase);
    }
}
