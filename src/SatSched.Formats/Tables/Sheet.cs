using SatSched.Formats.Gis;

namespace SatSched.Formats.Tables;

/// <summary>A row of trimmed cells, and the line of the file on which it starts.</summary>
internal sealed record SheetRow(int Line, string[] Cells)
{
    private readonly string? _place;

    /// <summary>How messages name it.</summary>
    public string Place
    {
        get => _place ?? $"line {Line}";
        init => _place = value;
    }

    /// <summary>The geometry of a feature that is not one point.</summary>
    public Shape? Shape { get; init; }

    /// <summary>Not a title, a comment, a rule, or the headings again, as they recur in joined files.</summary>
    public bool IsDataUnder(SheetRow header) => Line > header.Line
        && !(Cells[0].StartsWith('#') && Cells.Skip(1).All(cell => cell.Length == 0))
        && !(Array.TrueForAll(Cells, cell => !cell.AsSpan().ContainsAnyExcept("-=:+"))
            && Array.Exists(Cells, cell => cell.Length > 1))
        && !Cells.AsSpan().SequenceEqual(header.Cells);
}

/// <summary>The cells of a file, before any of them has a meaning. Each file format ends here.</summary>
/// <param name="Rows">Without the blank ones.</param>
/// <param name="UsualDecimalMark">What the format suggests, for a table whose numbers do not tell.</param>
internal sealed record Sheet(string File, List<SheetRow> Rows, char? UsualDecimalMark)
{
    /// <summary>For formats in which a small file can describe a vast table.</summary>
    public const int MaxCells = 100_000_000;
}
