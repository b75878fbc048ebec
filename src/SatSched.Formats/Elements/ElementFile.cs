using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Elements;

/// <summary>Reads a file of orbital elements, whose format is told by its content.</summary>
internal static class ElementFile
{
    /// <param name="start">Of a satellite's sets, the nearest to this is used; without it, the newest.</param>
    public static List<CatalogEntry> Read(string path, Action<string> warn, DateTimeOffset? start = null) =>
        Parse(TextFile.ReadText(path, warn), path, warn, start);

    public static List<CatalogEntry> Parse(
        string text, string file, Action<string> warn, DateTimeOffset? start = null) =>
        Catalog.Of(SetsOf(text, file, warn), file, warn, start);

    /// <summary>At least one, and all of each satellite.</summary>
    public static List<CatalogEntry> SetsOf(string text, string file, Action<string> warn)
    {
        if (ForeignFormat.OfOrbits(text) is { } format && !OmmReader.HasKeywords(text))
        {
            throw new InputException(
                file, null, $"this is {format}, which is not read; give TLE or OMM elements, or a CCSDS OEM");
        }

        var sets = TleRecords.AreIn(text) ? TleRecords.Read(text, file, warn)
            : OmmReader.LooksLikeOmm(text) ? OmmReader.Read(text, file)
            : TleReader.Read(text, file, warn);
        return sets.Count > 0 ? sets : throw new InputException(file, null, WhyNoSets(text.Trim()));
    }

    private static string WhyNoSets(string text) =>
        text.Length == 0 ? "the file is empty"
        : text.Contains("<html", StringComparison.OrdinalIgnoreCase)
            ? "this is a web page, not orbital elements; the download may have failed"
            : $"it holds no element set; it begins {Excerpt.Of(text)}";
}
