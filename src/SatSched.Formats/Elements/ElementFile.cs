using SatSched.Core;
using SatSched.Formats.Text;
using SatSched.Orbits;
using static System.FormattableString;

namespace SatSched.Formats.Elements;

/// <summary>Reads a file of orbital elements, whose format is told by its content.</summary>
internal static class ElementFile
{
    /// <param name="start">Of a satellite's sets, the nearest to this is used; without it, the newest.</param>
    public static List<CatalogEntry> Read(string path, Action<string> warn, DateTimeOffset? start = null) =>
        Parse(TextFile.ReadText(path, warn), path, warn, start);

    public static List<CatalogEntry> Parse(string text, string file, Action<string> warn, DateTimeOffset? start = null)
    {
        if (ForeignFormat.OfOrbits(text) is { } format)
        {
            throw new InputException(file, null, $"this is {format}, which is not read; give TLE or OMM elements");
        }

        var sets = TleRecords.AreIn(text) ? TleRecords.Read(text, file, warn)
            : OmmReader.LooksLikeOmm(text) ? OmmReader.Read(text, file)
            : TleReader.Read(text, file, warn);
        var satellites = Catalog.Of(sets, file, warn, start);
        return satellites.Count switch
        {
            0 => throw new InputException(file, null, WhyNoSets(text.Trim())),
            > Scenario.MaxSatellites => throw new InputException(
                file, null, Invariant($"it holds more than the limit of {Scenario.MaxSatellites} satellites")),
            _ => satellites,
        };
    }

    private static string WhyNoSets(string text) =>
        text.Length == 0 ? "the file is empty"
        : text.Contains("<html", StringComparison.OrdinalIgnoreCase)
            ? "this is a web page, not orbital elements; the download may have failed"
            : $"it holds no element set; it begins {Excerpt.Of(text)}";
}
