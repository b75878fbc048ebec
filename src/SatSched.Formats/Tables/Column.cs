using System.Buffers;
using System.Text.RegularExpressions;
using SatSched.Core.Fields;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

internal enum ColumnKind
{
    Text,
    Number,

    /// <summary>Too small for a thousands mark, so its point or comma is always a decimal mark.</summary>
    Coordinate,
}

/// <summary>A field that a table may hold, and the headings that people give it.</summary>
/// <param name="headings">Our own first, then others from the likeliest down. Case and punctuation are ignored.</param>
internal sealed partial class Column(ColumnKind kind, params string[] headings)
{
    private const int LeastTellingLength = 6;
    private const int MaxMeasureLength = 60;

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789.,");

    private readonly string[] _keys = Array.ConvertAll(headings, Spelling.Key);

    public string Name => headings[0];

    /// <summary>The one that its name states.</summary>
    public Unit? Unit { get; } = Unit.OfName(headings[0]).Unit;

    /// <inheritdoc cref="Heading.GistOf(string)"/>
    public HashSet<string> Gists { get; } = [.. headings.Select(Heading.GistOf)];

    /// <summary>The gist of its name without the unit.</summary>
    public string StemGist { get; } = Heading.GistOf(Unit.OfName(headings[0]).Stem);

    /// <summary>Gists that may mean it, but not surely enough to be taken for it.</summary>
    public string[] Hints => Name switch
    {
        "priority" => ["importance", "rank", "urgency", "reward"],
        "maxRollDeg" => ["roll", "offnadir", "tilt"],
        "slewRateDegPerS" => ["slew", "agility"],
        "durationS" => ["dwell", "exposure", "imaging"],
        "deadlineUtc" => ["due", "expiry", "end"],
        "earliestUtc" => ["start"],
        "minElevationDeg" => ["horizon", "cutoff"],
        "maxOffNadirDeg" => ["offnadir"],
        "maxCloudPercent" => ["cloud"],
        "antennas" => ["antenna", "dishes"],
        "storage" => ["memory", "recorder"],
        "repeatH" => ["revisit"],
        _ => [],
    };

    public bool TakesAnyQualifier => kind == ColumnKind.Coordinate || Name is "name" or "priority";

    public bool IsTime => Unit?.Quantity == Quantity.Instant;

    /// <summary>Whether it is a limit to either side, so that ±30 is 30.</summary>
    public bool IsEitherWay => Name is "maxRollDeg" or "maxOffNadirDeg" or "rollToleranceDeg" or "minLookDeg";

    public ColumnKind Kind => kind;

    public bool Required { get; init; }

    /// <summary>How far from its name a heading may be and still be taken for a slip.</summary>
    public int MostSlips { get; init; } = 2;

    /// <summary>Added after format 1. Its heading may be in other use, so no table is refused over it.</summary>
    public bool IsLater { get; init; }

    /// <summary>Columns that can each stand in for this required one.</summary>
    public Column[] Substitutes { get; init; } = [];

    public static Column Of<T>(Field<T> field) =>
        new(field is NumberField<T> ? ColumnKind.Number : ColumnKind.Text, HeadingsOf(field))
        {
            MostSlips = field.MostSlips,
            IsLater = field.Format > 1,
        };

    public static string[] HeadingsOf<T>(Field<T> field) => [field.Name, .. field.Aliases ?? []];

    /// <summary>A cell's number as text, without its unit or its uncertainty, and that unit.</summary>
    public (string Number, Unit? Unit) Split(string cell)
    {
        string plain = Spelling.Plain(cell);
        if (plain.AsSpan().ContainsAnyExcept(Digits) && plain.Length <= MaxMeasureLength
            && Measure().Match(plain) is { Success: true, Groups: var parts }
            && (IsEitherWay || !parts["either"].Success))
        {
            var unit = Unit?.Sibling(parts["unit"].Value);
            return unit is not null || parts["unit"].Length == 0 ? (parts["number"].Value, unit) : (plain, null);
        }

        return (plain, null);
    }

    /// <summary>The place of a heading's key among this column's, or -1.</summary>
    public int RankOf(string key) => Array.IndexOf(_keys, key);

    /// <summary>The likeliest of its headings that begins with a key, or null.</summary>
    public string? HeadingBeginning(string key) =>
        Array.Find(headings, heading => Spelling.Key(heading).StartsWith(key, StringComparison.Ordinal));

    /// <summary>The slips between this column's name and a heading's key, or null if that is another word.</summary>
    public int? SlipsTo(string key) =>
        _keys[0].Length >= LeastTellingLength && Spelling.Distance(_keys[0], key) is var slips && slips <= MostSlips
            ? slips
            : null;

    [GeneratedRegex(
        @"^(?<either>(±|\+/?-|-/?\+) *)?(?<number>[+-]?[0-9.,]*[0-9]) *((±|\+/-) *[0-9.,]+ *)?(?<unit>[^0-9 ].*|)$")]
    private static partial Regex Measure();
}
