using SatSched.Core;
using SatSched.Core.Propagation;
using SatSched.Formats.Text;

namespace SatSched.Formats.Elements;

/// <summary>Turns a file's element sets, in whatever format, into one set per satellite under a unique name.</summary>
internal static class Catalog
{
    // How far one satellite's sets may disagree, at once and for each day between their epochs.
    private const double SamePlaceKm = 50;
    private const double DriftKmPerDay = 50;

    private const double SamePlaneDeg = 0.1;

    /// <summary>In the order of first appearance.</summary>
    /// <param name="start">Of a satellite's sets, the nearest to this is used; without it, the newest.</param>
    public static List<CatalogEntry> Of(
        IEnumerable<CatalogEntry> sets, string file, Action<string> warn, DateTimeOffset? start)
    {
        var all = sets.ToList();
        var shared = all.GroupBy(set => set.Number).Where(IsShared).Select(group => group.Key).ToHashSet();
        var satellites = all
            .GroupBy(set => (set.Number, shared.Contains(set.Number) ? set.Name : null))
            .Select(group => Nearest([.. group], start ?? DateTimeOffset.MaxValue, file, warn))
            .ToList();
        var byName = satellites.ToLookup(entry => entry.Name);
        return satellites.ConvertAll(entry =>
            byName[entry.Name].Count() > 1 ? entry with { Name = $"{entry.Name} ({entry.Number})" } : entry);
    }

    /// <summary>Design tools give all satellites one stand-in number, but a history may show one renamed.</summary>
    private static bool IsShared(IGrouping<string, CatalogEntry> sets)
    {
        var named = sets.Where(set => set.Name != set.Number).OrderBy(set => set.Elements.Epoch).ToList();
        return sets.Key is "0" or "99999" || named.Zip(named.Skip(1)).Any(pair =>
            Spelling.Key(pair.First.Name) != Spelling.Key(pair.Second.Name) && !IsRenamed(pair.First, pair.Second));
    }

    /// <summary>The catalogue gives no satellite a number from 70000 to 99999.</summary>
    private static bool IsRenamed(CatalogEntry earlier, CatalogEntry later) => earlier.Elements == later.Elements
        || (earlier.Number is not [>= '7' and <= '9', _, _, _, _]
            && later.Elements.Epoch - earlier.Elements.Epoch >= TimeSpan.FromHours(1)
            && Math.Abs(later.Elements.InclinationDeg - earlier.Elements.InclinationDeg) < SamePlaneDeg
            && LeadsTo(earlier.Elements, later.Elements));

    /// <summary>A constellation shares its inclination, and may be dated at several times.</summary>
    private static bool LeadsTo(ElementSet earlier, ElementSet later) =>
        later.Epoch - earlier.Epoch is var age
        && (new Sgp4(earlier).At(age.TotalMinutes)?.Inertial.Position - new Sgp4(later).At(0)?.Inertial.Position)
            is { } apart
        && apart.Length < SamePlaceKm + (DriftKmPerDay * age.TotalDays * Math.Max(1, age.TotalDays / 7));

    private static CatalogEntry Nearest(CatalogEntry[] sets, DateTimeOffset start, string file, Action<string> warn)
    {
        var used = sets.MinBy(set => (set.Elements.Epoch - start).Duration())!;
        var named = sets.Where(set => set.Name != set.Number).OrderByDescending(set => set.Elements.Epoch).ToList();
        string name = named.FirstOrDefault()?.Name ?? used.Name;
        if (named.Find(set => set.Name != name) is { } other)
        {
            warn($"{file}: {Excerpt.Of(name)} and {Excerpt.Of(other.Name)} share the catalogue number "
                + $"{used.Number}, so they count as one satellite, {Excerpt.Of(name)}");
        }
        else if (sets.Any(set => set.Elements.Epoch == used.Elements.Epoch && set.Elements != used.Elements))
        {
            warn($"{file}: {Excerpt.Of(name)} has different element sets of the same epoch; the first is used");
        }

        return used with { Name = name };
    }
}
