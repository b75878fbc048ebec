using System.Text.RegularExpressions;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Ephemerides;

/// <summary>Reads CCSDS Orbit Ephemeris Messages (502.0-B-3), as KVN or XML.</summary>
internal static partial class OemFile
{
    public static bool LooksLikeOem(string text) => Mark().IsMatch(text)
        || (text.Contains("META_START", StringComparison.Ordinal) && !HoldsElements(text)
            && ForeignFormat.OfOrbits(text) is null);

    /// <summary>One XML file may hold messages of both kinds.</summary>
    public static bool HoldsElements(string text) => text.Contains("MEAN_MOTION", StringComparison.Ordinal);

    /// <param name="epoch">From which the segments' times count.</param>
    public static List<OemSegment> Parse(string text, string file, DateTimeOffset epoch, Action<string> warn)
    {
        HashSet<string> warned = [];
        var blocks = text.AsSpan().TrimStart() is ['<', ..] ? OemXml.Read(text, file) : OemKvn.Read(text, file);
        List<OemSegment> segments = [.. blocks.SelectMany(block => new OemSegments(block, epoch, WarnOnce).Read())];
        return segments.Count > 0 ? segments : throw new InputException(
            file, null, "it holds no segment with two states or more that are near enough in time to interpolate");

        // A file may have the same flaw in thousands of segments.
        void WarnOnce(string kind, int line, string cause)
        {
            if (warned.Add(kind))
            {
                warn($"{file}: line {line}: {cause}");
            }
        }
    }

    [GeneratedRegex(@"CCSDS_OEM_VERS|<(\w+:)?oem[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex Mark();
}
