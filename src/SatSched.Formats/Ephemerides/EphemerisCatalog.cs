using SatSched.Core.Ephemerides;
using SatSched.Formats.Elements;
using SatSched.Formats.Text;

namespace SatSched.Formats.Ephemerides;

/// <summary>Joins the segments of any number of messages into one ephemeris for each satellite.</summary>
internal static class EphemerisCatalog
{
    /// <summary>In the order of first appearance. An OBJECT_ID serves as the catalogue number.</summary>
    public static List<CatalogEntry> Of(List<OemSegment> segments, DateTimeOffset epoch, Action<string> warn) =>
    [
        .. from named in segments.GroupBy(each => CatalogLookup.Loosely(each.Name))
           let isShared = named.Select(each => each.Id).OfType<string>().Distinct().Count() > 1
           from own in named.GroupBy(each => isShared ? each.Id : null)
           let id = own.Max(each => each.Id)
           let name = isShared && id is not null ? $"{own.First().Name} ({id})" : own.First().Name
           select new CatalogEntry(name, id?.TrimStart('0') ?? "0", Joined(own, name, epoch, warn)),
    ];

    /// <summary>Where segments overlap, the newest message holds, and within it the segment that starts last.</summary>
    private static Ephemeris Joined(
        IEnumerable<OemSegment> segments, string name, DateTimeOffset epoch, Action<string> warn)
    {
        List<EphemerisSegment> joined = [];
        bool overlaps = false;
        foreach (var (_, _, _, next) in segments.OrderBy(each => each.Created).ThenBy(each => each.Segment.StartS))
        {
            int first = joined.FindLastIndex(each => each.EndS <= next.StartS) + 1;
            var later = joined[first..];
            overlaps |= later.Exists(each => Math.Min(each.EndS, next.EndS) - Math.Max(each.StartS, next.StartS) > 1);
            joined.RemoveRange(first, later.Count);
            joined.AddRange(
            [
                .. later.Where(each => each.StartS < next.StartS).Select(each => each with { EndS = next.StartS }),
                next,
                .. later.Where(each => each.EndS > next.EndS)
                    .Select(each => each with { StartS = Math.Max(each.StartS, next.EndS) }),
            ]);
        }

        if (overlaps)
        {
            warn($"segments of {Excerpt.Of(name)} overlap; there, the one that was made last or starts last is used");
        }

        return new(epoch, [.. joined]);
    }
}
