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
internal sealed class Column(ColumnKind kind, params string[] headings)
{
    private const int LeastTellingLength = 6;

    private readonly string[] _keys = Array.ConvertAll(headings, Spelling.Key);

    public string Name => headings[0];

    public ColumnKind Kind => kind;

    public bool Required { get; init; }

    /// <summary>How far from its name a heading may be and still be taken for a slip.</summary>
    public int MostSlips { get; init; } = 2;

    /// <summary>Added after format 1. Its heading may be in other use, so no table is refused over it.</summary>
    public bool IsLater { get; init; }

    /// <summary>A column that can stand in for this required one.</summary>
    public Column? Substitute { get; init; }

    public static Column Of<T>(Field<T> field) =>
        new(field is NumberField<T> ? ColumnKind.Number : ColumnKind.Text, HeadingsOf(field))
        {
            MostSlips = field.MostSlips,
            IsLater = field.Format > 1,
        };

    public static string[] HeadingsOf<T>(Field<T> field) => [field.Name, .. field.Aliases ?? []];

    /// <summary>A cell without the sign that a percentage may have.</summary>
    public string WithoutUnit(string cell) =>
        cell.EndsWith('%') && Name.EndsWith("Percent", StringComparison.Ordinal) ? cell[..^1].TrimEnd() : cell;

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
}
