using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>A file's heading that was taken for a column of another name.</summary>
internal sealed record ColumnUse(string File, string Column, string Heading);

/// <summary>What the user has settled about a scenario's tables, and what was made of their headings.</summary>
internal sealed class TableReading
{
    private readonly HashSet<(string, string)> _applied = [];

    /// <summary>Each holds in every table that has that column and that heading. A blank heading means none.</summary>
    public IReadOnlyList<(string Column, string Heading)> Choices { get; init; } = [];

    public bool SkipsBadRows { get; init; }

    public List<ColumnUse> Uses { get; } = [];

    public void NoteApplied((string Column, string Heading) choice) => _applied.Add(choice);

    /// <summary>Call it once all tables are read.</summary>
    public void CheckChoices()
    {
        foreach (var (column, heading) in Choices.Where(choice => !_applied.Contains(choice)))
        {
            throw new InputException(null, "--column", $"no table has a use for {Excerpt.Of(column)}"
                + (heading.Length == 0 ? "" : $" and a column headed {Excerpt.Of(heading)}"));
        }
    }
}
