using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>The row of headings, and which cell of a row holds which column.</summary>
internal sealed class Header
{
    /// <summary>The headings are among the first so many rows.</summary>
    public const int MaxTitleRows = 100;

    private const int MaxListed = 12;

    private readonly Dictionary<Column, int> _positions = [];

    public Header(Sheet sheet, Column[] columns, Action<string> warn)
    {
        Row = Likeliest(sheet.Rows, columns).Row ?? throw new InputException(sheet.File, null, "the file is empty");
        string[] keys = Array.ConvertAll(Row.Cells, Spelling.Key);
        foreach (var column in columns)
        {
            if (keys.Where(key => column.RankOf(key) >= 0).MinBy(column.RankOf) is { } key)
            {
                _positions[column] = Array.IndexOf(keys, key);
                if (Array.LastIndexOf(keys, key) != _positions[column])
                {
                    string twice = $"two columns are headed {Excerpt.Of(HeadingOf(column))}";
                    warn(column.IsLater ? $"{sheet.File}: {twice}; remove one" : throw Fault($"{twice}; remove one"));
                    _positions.Remove(column);
                }
            }
        }

        var absent = Array.FindAll(columns, column => !_positions.ContainsKey(column));
        if (Array.Find(absent, column => column.Required && !(column.Substitute is { } other && Has(other))) is
            { } missing)
        {
            throw Fault(
                $"no column is headed '{missing.Name}' or a usual name for it; the headings are {List(Row.Cells)}");
        }

        string[] unused = [.. Row.Cells.Where((cell, at) => cell.Length > 0 && !_positions.ContainsValue(at))];
        foreach (string heading in unused)
        {
            string key = Spelling.Key(heading);
            var similar = Array.FindAll(absent, column => column.RankOf(key) < 0 && column.SlipsTo(key) is not null);
            if (similar.MinBy(column => column.SlipsTo(key)) is { } meant)
            {
                string doubt = $"the column {Excerpt.Of(heading)} is unknown; did you mean '{meant.Name}'?";
                warn(similar.All(column => column.IsLater) ? $"{sheet.File}: {doubt}" : throw Fault(doubt));
            }
        }

        if (unused.Length > 0)
        {
            warn($"{sheet.File}: columns not used: {List(unused)}");
        }

        InputException Fault(string cause) => new(sheet.File, Row.Place, cause);
    }

    public SheetRow Row { get; }

    /// <summary>The first of the top rows with the most known headings. What stands above it is a title.</summary>
    public static (SheetRow? Row, int Known) Likeliest(IEnumerable<SheetRow> rows, Column[] columns) => rows
        .Take(MaxTitleRows)
        .Select(row => ((SheetRow?)row, Known: KnownIn(row, columns)))
        .DefaultIfEmpty()
        .MaxBy(candidate => candidate.Known);

    public bool Has(Column column) => _positions.ContainsKey(column);

    /// <summary>From now on the table lacks the column.</summary>
    public void Drop(Column column) => _positions.Remove(column);

    /// <summary>As the table spells it. The table must have the column.</summary>
    public string HeadingOf(Column column) => Row.Cells[_positions[column]];

    /// <summary>Empty where the table lacks the column or the row stops short of it.</summary>
    public string CellOf(SheetRow row, Column column) =>
        _positions.TryGetValue(column, out int at) && at < row.Cells.Length ? row.Cells[at] : "";

    private static int KnownIn(SheetRow row, Column[] columns)
    {
        string[] keys = Array.ConvertAll(row.Cells, Spelling.Key);
        return columns.Count(column => keys.Any(key => column.RankOf(key) >= 0));
    }

    private static string List(string[] headings) =>
        string.Join(", ", headings.Take(MaxListed).Select(Excerpt.Of)) + (headings.Length > MaxListed ? ", ..." : "");
}
