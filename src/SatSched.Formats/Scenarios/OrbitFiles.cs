using SatSched.Core;
using SatSched.Formats.Elements;
using SatSched.Formats.Ephemerides;
using SatSched.Formats.Text;
using SatSched.Orbits;
using static System.FormattableString;

namespace SatSched.Formats.Scenarios;

/// <summary>Reads files of elements and of ephemerides into one list of satellites.</summary>
internal static class OrbitFiles
{
    /// <summary>Those with elements first. A satellite that has both is flown by its ephemeris.</summary>
    public static List<CatalogEntry> Read(IReadOnlyList<string> paths, DateTimeOffset start, Action<string> warn) =>
        Parse(
            paths.Select(path => (path, XmlText.Of(TextFile.ReadBytes(path, TextFile.MaxTextBytes), path, warn))),
            start,
            warn);

    public static List<CatalogEntry> Parse(
        IEnumerable<(string File, string Text)> files, DateTimeOffset start, Action<string> warn)
    {
        List<CatalogEntry> sets = [];
        List<OemSegment> segments = [];
        List<string> elementFiles = [], ephemerisFiles = [];
        foreach (var (file, text) in files)
        {
            bool isOem = OemFile.LooksLikeOem(text);
            if (isOem)
            {
                segments.AddRange(OemFile.Parse(text, file, start, warn));
                ephemerisFiles.Add(file);
            }

            if (!isOem || (OemFile.HoldsElements(text) && text.AsSpan().TrimStart() is ['<', ..]))
            {
                sets.AddRange(ElementFile.SetsOf(text, file, warn));
                elementFiles.Add(file);
            }
        }

        string flownFrom = NameOf(ephemerisFiles);
        var all = Merged(
            Catalog.Of(sets, NameOf(elementFiles), warn, start),
            EphemerisCatalog.Of(segments, start, cause => warn($"{flownFrom}: {cause}")),
            cause => warn($"{flownFrom}: {cause}"));
        return all.Count <= Scenario.MaxSatellites ? all : throw new InputException(
            NameOf([.. elementFiles.Union(ephemerisFiles)]),
            null,
            Invariant($"there are more than the limit of {Scenario.MaxSatellites} satellites"));
    }

    /// <summary>What a message calls several files together.</summary>
    public static string NameOf(IReadOnlyList<string> files) => files.Count > 3
        ? Invariant($"{files[0]} and {files.Count - 1} more")
        : string.Join(", ", files);

    /// <summary>An ephemeris takes the place, the name and the number of its satellite's elements.</summary>
    private static List<CatalogEntry> Merged(List<CatalogEntry> all, List<CatalogEntry> flown, Action<string> warn)
    {
        var byName = all.Index().ToLookup(each => CatalogLookup.Loosely(each.Item.Name), each => each.Index);
        var byNumber = all.Index().Where(each => each.Item.Number != "0")
            .ToLookup(each => each.Item.Number, each => each.Index);
        List<string> replaced = [];
        foreach (var entry in flown)
        {
            string name = CatalogLookup.Loosely(entry.Name);
            int[][] attempts = [[.. byName[name]], [.. byNumber[entry.Number]], [.. byNumber[name]]];
            if (Array.Find(attempts, found => found.Length == 1) is [var at] && all[at].Orbit is ElementSet)
            {
                replaced.Add(all[at].Name);
                all[at] = all[at] with { Orbit = entry.Orbit, Alias = entry };
            }
            else
            {
                all.Add(entry);
            }
        }

        if (replaced is [var first, .. var more])
        {
            warn($"the ephemeris is used, and not the elements, for {Excerpt.Of(first)}"
                + (more.Count > 0 ? Invariant($" and {more.Count} more") : ""));
        }

        return all;
    }
}
