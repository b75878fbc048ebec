using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>The row of headings, and which cell of a row holds which column.</summary>
internal sealed class Header
{
    /// <summary>The headings are among the first so many rows.</summary>
    public const int MaxTitleRows = 100;

    private const int MaxListed = 12;

    /// <summary>So many cells of a row are enough to tell it from a title.</summary>
    private const int MaxByWords = 30;

    private readonly Dictionary<Column, int> _positions = [];
    private readonly Dictionary<Column, Unit> _units = [];
    private readonly Dictionary<Column, CoordinateParts> _parts = [];
    private readonly Dictionary<Column, (int Date, int Time)> _timeParts = [];

    /// <summary>Those that the user chose, or that two headings claim.</summary>
    private readonly HashSet<Column> _settled = [];

    private readonly Sheet _sheet;
    private readonly Heading[] _headings;
    private readonly Action<string> _warn;

    public Header(Sheet sheet, Column[] columns, TableReading? reading, Action<string> warn)
    {
        (_sheet, _warn) = (sheet, warn);
        string[] chosen = [.. (reading?.Choices ?? []).Select(choice => choice.Heading).Where(text => text != "")];
        Row = Likeliest(sheet.Rows, [.. columns, .. chosen.Select(text => new Column(ColumnKind.Text, text))]).Row
            ?? throw new InputException(sheet.File, null, "the file is empty");
        Row = CoordinateParts.WithSubheadings(Row, sheet.Rows.Find(row => row.IsDataUnder(Row)));
        _headings = Array.ConvertAll(Row.Cells, cell => new Heading(cell));
        TakeChosen(columns, reading);
        TakeSpelt(columns);
        TakeByWords(columns, (heading, column) => heading.Means(column));
        TakeByWords(columns, (heading, column) => heading.Qualifies(column));
        if ((Has(PlaceColumns.Latitude) && Has(PlaceColumns.Longitude) && !IsChosen(PlaceColumns.Pair))
            || Has(PlaceColumns.Geometry))
        {
            Drop(PlaceColumns.Pair);
        }

        if (Array.Find(columns, column => column.Required && !Has(column) && !IsReplaced(column)) is { } missing)
        {
            throw Fault($"no column is headed '{missing.Name}' or a usual name for it; the headings are "
                + $"{List(Row.Cells)}; if it is one of them, give --column {missing.Name}=HEADING");
        }

        foreach (var (column, at) in _positions)
        {
            if (_headings[at].UnitFor(column) is { } unit)
            {
                _units[column] = unit;
            }
            else if (column.Unit is not null && IsChosen(column) && _headings[at].IsDoubtfulFor(column))
            {
                warn($"{sheet.File}: {Excerpt.Of(Row.Cells[at])} states no known unit, and is read as {column.Name}");
            }

            if (column.IsTime && TimeCells.PairAt(at, IsFree, CellsAt) is { } pair)
            {
                _timeParts[column] = pair;
            }

            if (column.Kind == ColumnKind.Coordinate)
            {
                _parts[column] = CoordinateParts.Of(column, at, _headings, IsFreeOrSide, CellsAt);
            }
        }

        WarnOfUnused(Array.FindAll(columns, column => !Has(column) && !IsReplaced(column)));
    }

    public SheetRow Row { get; }

    /// <summary>The first of the top rows with the most known headings. What stands above it is a title.</summary>
    public static (SheetRow? Row, int Known) Likeliest(IEnumerable<SheetRow> rows, Column[] columns) => rows
        .Take(MaxTitleRows)
        .Select(row => ((SheetRow?)row, Known: KnownIn(row, columns)))
        .DefaultIfEmpty()
        .MaxBy(candidate => candidate.Known);

    /// <summary>The columns whose headings are not our own, each with all the headings that it is read from.</summary>
    public IEnumerable<ColumnUse> Uses() => _positions.OrderBy(each => each.Value)
        .Select(each => new ColumnUse(_sheet.File, each.Key.Name, string.Join(
            " + ", PositionsOf(each.Key).Select(at => Row.Cells.ElementAtOrDefault(at)))))
        .DistinctBy(use => use.Heading)
        .Where(use => Spelling.Key(use.Column) != Spelling.Key(use.Heading));

    /// <summary>The one that the table states, or else our own.</summary>
    public Unit? UnitOf(Column column) => _units.GetValueOrDefault(column) ?? column.Unit;

    public CoordinateParts? PartsOf(Column column) => _parts.GetValueOrDefault(column);

    public bool IsChosen(Column column) => _settled.Contains(column);

    /// <summary>Whether the row states units, or dashes for none, in place of data. They hold from now on.</summary>
    public bool TakeUnits(SheetRow row)
    {
        if (row.Cells.Contains("-") && Enumerable.Range(0, row.Cells.Length)
            .All(at => row.Cells[at] is "" or "-" || !_positions.ContainsValue(at)))
        {
            return true;
        }

        var stated = _positions.Keys.Where(column => column.Unit is not null)
            .Select(column => (Column: column, Text: CellOf(row, column).Trim('(', ')', '[', ']', '-')))
            .Where(each => !Heading.IsHarmless(each.Text))
            .Select(each => (each.Column, each.Text, Unit: each.Column.Unit!.Sibling(each.Text))).ToList();
        if (stated.TrueForAll(each => each.Unit is null)
            || stated.Exists(each => each.Unit is null && each.Text.Any(char.IsAsciiDigit)))
        {
            return false;
        }

        foreach (var (column, text, unit) in stated)
        {
            _units[column] = unit ?? throw new InputException(
                _sheet.File, row.Place, $"{Excerpt.Of(text)} is no unit that is known for {column.Name}");
        }

        return true;
    }

    public bool Has(Column column) => _positions.ContainsKey(column);

    /// <summary>From now on the table lacks the column.</summary>
    public void Drop(Column column) => _positions.Remove(column);

    /// <summary>As the table spells it. The table must have the column.</summary>
    public string HeadingOf(Column column) => Row.Cells[_positions[column]];

    /// <summary>Empty where the table lacks the column or the row stops short of it.</summary>
    public string CellOf(SheetRow row, Column column) =>
        _timeParts.Count > 0 && _timeParts.TryGetValue(column, out var pair)
            ? $"{row.Cells.ElementAtOrDefault(pair.Date)} {row.Cells.ElementAtOrDefault(pair.Time)}".Trim()
            : _positions.TryGetValue(column, out int at) && at < row.Cells.Length ? row.Cells[at] : "";

    private static int KnownIn(SheetRow row, Column[] columns)
    {
        string[] keys = Array.ConvertAll(row.Cells, Spelling.Key);
        var headings = row.Cells.Take(MaxByWords).Select(cell => new Heading(cell)).ToList();
        return columns.Count(column => keys.Any(key => column.RankOf(key) >= 0)
            || headings.Exists(heading => heading.Means(column) || heading.Qualifies(column)));
    }

    private static string List(string[] headings) =>
        string.Join(", ", headings.Take(MaxListed).Select(Excerpt.Of)) + (headings.Length > MaxListed ? ", ..." : "");

    private static bool IsValueOf(Column column, string cell) => column.IsTime
        ? TimeCells.IsTime(cell) || TimeCells.IsTimeOfDay(cell)
        : column.Kind != ColumnKind.Number || Numeral.Parse(column.Split(cell).Number) is not null;

    private bool IsReplaced(Column column) => column.Substitutes.Any(Has);

    private IEnumerable<int> PositionsOf(Column column) => _timeParts.TryGetValue(column, out var pair)
        ? [pair.Date, pair.Time]
        : (PartsOf(column)?.Positions ?? []).Prepend(_positions[column]);

    private bool IsFree(int at) => !_positions.Keys.SelectMany(PositionsOf).Contains(at);

    /// <summary>One column may hold both hemispheres, as in SW.</summary>
    private bool IsFreeOrSide(int at) => IsFree(at) || _parts.Values.Any(parts => parts.Side == at);

    private IEnumerable<string> CellsAt(int at) => _sheet.Rows.Where(row => row.IsDataUnder(Row))
        .Select(row => row.Cells.ElementAtOrDefault(at) ?? "");

    private void TakeChosen(Column[] columns, TableReading? reading)
    {
        foreach (var choice in reading?.Choices ?? [])
        {
            int at = Array.IndexOf(Row.Cells, choice.Heading);
            at = at >= 0 ? at : Array.FindIndex(Row.Cells, cell => Spelling.Key(cell) == Spelling.Key(choice.Heading));
            if (Array.Find(columns, each => each.RankOf(Spelling.Key(choice.Column)) >= 0) is { } column
                && (choice.Heading.Length == 0 ? !column.Required : at >= 0))
            {
                reading!.NoteApplied(choice);
                _settled.Add(column);
                if (choice.Heading.Length > 0 && !_positions.TryAdd(column, at) && _positions[column] != at)
                {
                    throw Fault($"--column gives two of its headings for {column.Name}");
                }
            }
        }
    }

    private void TakeSpelt(Column[] columns)
    {
        // Lat ' holds the minutes of Lat °.
        string[] keys = [.. Row.Cells.Select((cell, at) =>
            IsFree(at) && cell is not [not ('\'' or '"'), .., '\'' or '"' or '′' or '″'] ? Spelling.Key(cell) : "")];
        foreach (var column in columns.Except(_settled).ToList())
        {
            if (keys.Where(key => column.RankOf(key) >= 0).MinBy(column.RankOf) is { } key)
            {
                _positions[column] = Array.IndexOf(keys, key);
                if (Array.LastIndexOf(keys, key) != _positions[column])
                {
                    string twice = $"two columns are headed {Excerpt.Of(HeadingOf(column))}; remove one";
                    _warn(column.IsLater ? $"{_sheet.File}: {twice}" : throw Fault(twice));
                    _positions.Remove(column);
                    _settled.Add(column);
                }
            }
        }
    }

    /// <summary>Only where one heading fits, and its cells do too.</summary>
    private void TakeByWords(Column[] columns, Func<Heading, Column, bool> fits)
    {
        foreach (var column in columns.Where(column => !Has(column) && !_settled.Contains(column)))
        {
            // The label point of a polygon must not take its place.
            if (column.Kind == ColumnKind.Coordinate && Has(PlaceColumns.Geometry))
            {
                continue;
            }

            var fitting = Enumerable.Range(0, _headings.Length)
                .Where(at => fits(_headings[at], column) && IsFree(at)).ToList();

            // "Lat S" may be the seconds that follow "Lat D".
            if (column.Kind == ColumnKind.Coordinate && fitting.Count > 1)
            {
                fitting.RemoveAll(at => CoordinateParts.IsHeading(_headings[at]));
            }

            // "Start date" and "Start time" are one time.
            if (column.IsTime && fitting is [var date, var time]
                && TimeCells.PairAt(date, IsFree, CellsAt)?.Time == time)
            {
                fitting.Remove(time);
            }

            if (fitting is [var only] && CellsAt(only).Where(cell => cell.Length > 0) is var cells
                && (column.Required || !cells.Any() || cells.Any(cell => IsValueOf(column, cell))))
            {
                _positions[column] = only;
            }
        }
    }

    private void WarnOfUnused(Column[] absent)
    {
        int[] unused = [.. Enumerable.Range(0, Row.Cells.Length).Where(at => Row.Cells[at].Length > 0 && IsFree(at))];
        absent = [.. absent.Except(_settled).Except(PlaceColumns.All)];
        foreach (int at in unused)
        {
            string heading = Excerpt.Of(Row.Cells[at]), key = Spelling.Key(Row.Cells[at]);
            var similar = Array.FindAll(absent, column => column.RankOf(key) < 0 && column.SlipsTo(key) is not null);
            if (similar.MinBy(column => column.SlipsTo(key)) is { } meant)
            {
                string doubt = $"the column {heading} is unknown; did you mean '{meant.Name}'?";
                _warn(similar.All(column => column.IsLater) ? $"{_sheet.File}: {doubt}" : throw Fault(doubt));
            }
            else if (Array.Find(absent, column => Resembles(at, column)) is { } lacking)
            {
                _warn($"{_sheet.File}: the unused column {heading} looks as if it might be {lacking.Name}, which the "
                    + $"table lacks; if so, give --column {lacking.Name}={heading}");
            }
            else if (_parts.Count > 0 && CoordinateParts.LooksLikeOne(_headings[at], CellsAt(at)))
            {
                _warn($"{_sheet.File}: the unused column {heading} looks as if it might be part of a coordinate; "
                    + "if so, head it like 'lat min', 'lat sec' or 'lat hemisphere'");
            }
        }

        foreach (var (column, parts) in _parts.Where(each => each.Value.Minutes is null))
        {
            int next = _positions[column] + 1;
            if (Row.Cells.ElementAtOrDefault(next) == "" && parts.Side != next && CellsAt(next).Any(cell => cell != ""))
            {
                _warn($"{_sheet.File}: the column after {Excerpt.Of(HeadingOf(column))} has no heading and is not "
                    + "used; if it holds minutes, head it 'min'");
            }
        }

        if (unused.Length > 0)
        {
            _warn($"{_sheet.File}: columns not used: {List(Array.ConvertAll(unused, at => Row.Cells[at]))}");
        }
    }

    /// <summary>Ids and names change no plan, and many headings have their words.</summary>
    private bool Resembles(int at, Column column) => column.Name is "id" or "name" or "norad id"
        ? _headings[at].Qualifies(column)
        : _headings[at].Resembles(column)
            || (column.Name == "priority" && _headings[at].Words is [.., "score" or "value"]);

    private InputException Fault(string cause) => new(_sheet.File, Row.Place, cause);
}
