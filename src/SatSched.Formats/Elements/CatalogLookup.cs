using System.Text.RegularExpressions;
using SatSched.Formats.Text;

namespace SatSched.Formats.Elements;

/// <summary>Finds the satellite that a user names: exactly, by catalogue number, or in another spelling.</summary>
internal sealed partial class CatalogLookup(List<CatalogEntry> catalog)
{
    private readonly ILookup<string, CatalogEntry> _byName = catalog.ToLookup(entry => entry.Name);
    private readonly ILookup<string, CatalogEntry> _byNumber = catalog.ToLookup(entry => entry.Number);
    private readonly ILookup<string, CatalogEntry> _bySpelling = catalog.ToLookup(entry => Loosely(entry.Name));

    /// <summary>Where satellites share a name, each has its number added to it.</summary>
    private readonly ILookup<string, CatalogEntry> _bySharedName =
        catalog.ToLookup(entry => Loosely(entry.Name.Replace($" ({entry.Number})", "", StringComparison.Ordinal)));

    private readonly ILookup<string, CatalogEntry> _byAlias = catalog
        .SelectMany(
            entry => entry.Alias is { } alias ? new[] { alias.Name, alias.Number }.Distinct() : [],
            (entry, alias) => (entry, alias))
        .ToLookup(each => Loosely(each.alias), each => each.entry);

    /// <summary>Whether any satellite answers to the name.</summary>
    public bool Knows(string name) => AllNamed(name) is not null;

    public CatalogEntry Find(string name, Func<string, Exception> fault)
    {
        string loose = Loosely(name);
        return AllNamed(name) switch
        {
            [var only] => only,
            [var one, var other, ..] => throw fault($"several satellites answer to {Excerpt.Of(name)}; "
                + $"write one in full, such as {Excerpt.Of(one.Name)} or {Excerpt.Of(other.Name)}"),
            _ => throw fault($"the orbits file has no satellite {Excerpt.Of(name)}; the nearest name is "
                + Excerpt.Of(catalog.MinBy(entry => Spelling.Distance(Loosely(entry.Name), loose))!.Name)),
        };
    }

    /// <summary>A data frame writes 25544.0, and an element set 25544U or A0001.</summary>
    private static string NumberOf(string name) => SpeltNumber().Match(name) is { Success: true } match
        ? TleFields.CatalogNumber(match.Groups[1].Value)
        : name.TrimStart('0');

    [GeneratedRegex(@"^([0-9]+|[A-HJ-NP-Z][0-9]{4})(U|\.0)?$")]
    private static partial Regex SpeltNumber();

    private List<CatalogEntry>? AllNamed(string name)
    {
        IEnumerable<CatalogEntry>[] attempts =
        [
            _byName[name], _byNumber[NumberOf(name)], _bySpelling[Loosely(name)], _bySharedName[Loosely(name)],
            _byAlias[Loosely(name)],
        ];
        return Array.Find(attempts, found => found.Any())?.ToList();
    }

    public static string Loosely(string name) =>
        string.Join(' ', Spelling.Plain(name).Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();
}
