using System.Globalization;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Text;
using static System.FormattableString;

namespace SatSched.Formats.Tables;

/// <summary>The rows under a sheet's headings, read by column.</summary>
internal sealed class Table
{
    private const int MostCauses = 5;

    /// <summary>A file that is all wrong is not read to its end.</summary>
    private const int MostCounted = 100_000;

    private readonly string _file;
    private readonly Header _header;
    private readonly Lazy<char?> _decimalMark;
    private readonly Lazy<bool?> _isDayFirst;
    private readonly TableReading? _reading;
    private readonly Action<string> _warn;
    private readonly HashSet<string> _warned = [];
    private readonly int _width;

    private Table(
        Sheet sheet, Column[] columns, int maxRows, Action<string> warn, bool mayBeEmpty, TableReading? reading)
    {
        (_file, _reading, _warn) = (sheet.File, reading, warn);
        _header = new Header(sheet, columns, reading, warn);
        _width = Array.FindLastIndex(_header.Row.Cells, heading => heading.Length > 0) + 1;
        Rows = sheet.Rows.FindAll(row => row.IsDataUnder(_header.Row));
        if (Rows.Count > 0 && _header.TakeUnits(Rows[0]))
        {
            Rows.RemoveAt(0);
        }

        DropFooter(columns);
        _isDayFirst = new(() => DateSpelling.IsDayFirst(
            columns.Where(column => column.IsTime).SelectMany(column => Rows, (column, row) => Plain(row, column))));
        _decimalMark = new(() => DecimalMarkOf(columns, sheet.UsualDecimalMark));
        if (Rows.Count == 0 && !mayBeEmpty)
        {
            throw Fault(_header.Row, "there are no rows under the headings");
        }

        if (Rows.Count > maxRows)
        {
            throw new InputException(_file, null, $"it has more than the limit of {maxRows} rows");
        }

        if (Rows.Find(row => row.Cells.Length < _width) is { } narrow)
        {
            warn($"{_file}: {narrow.Place}: the row has {narrow.Cells.Length} cells for {_width} headings; "
                + "in such rows the last columns are taken as blank");
        }
    }

    /// <summary>Bad ones too: read them by <see cref="ReadRows"/>.</summary>
    public List<SheetRow> Rows { get; }

    /// <summary>Reads a table in whichever format the content shows.</summary>
    public static Table Parse(
        byte[] content,
        string file,
        Column[] columns,
        int maxRows,
        Action<string> warn,
        bool mayBeEmpty = false,
        TableReading? reading = null)
    {
        var chosen = (reading?.Choices ?? []).Where(choice => choice.Heading.Length > 0)
            .Select(choice => new Column(ColumnKind.Text, choice.Heading));
        var sheet = new SheetReader(file, [.. columns, .. chosen], maxRows, warn).Read(content);
        return new(sheet, columns, maxRows, warn, mayBeEmpty, reading);
    }

    public static Table Parse(string text, string file, Column[] columns, int maxRows, Action<string> warn) =>
        new(new SheetReader(file, columns, maxRows, warn).Read(text), columns, maxRows, warn, false, null);

    /// <summary>Reads all rows, and then refuses the bad ones together, or lists them if they may be skipped.</summary>
    /// <param name="read">Given a row and its index. It must leave nothing of a row that it refuses.</param>
    public void ReadRows(Action<SheetRow, int> read)
    {
        bool skips = _reading?.SkipsBadRows == true;
        List<InputException> faults = [];
        for (int at = 0; at < Rows.Count && (skips || faults.Count < MostCounted); at++)
        {
            try
            {
                CheckWidth(Rows[at]);
                read(Rows[at], at);
            }
            catch (InputException fault)
            {
                faults.Add(fault);
            }
        }

        if (faults.Count > 0 && (!skips || faults.Count == Rows.Count))
        {
            throw new InputException(_file, faults[0].Place, Together(faults));
        }

        faults.Take(MostCauses).ToList().ForEach(fault => _warn($"{_file}: {fault.Place} is skipped: {fault.Cause}"));
        if (faults.Count > MostCauses)
        {
            _warn(Invariant($"{_file}: {faults.Count:N0} bad rows are skipped in all; the others are ")
                + string.Join(", ", faults.Skip(MostCauses).Select(fault => fault.Place)));
        }

        _reading?.Uses.AddRange(_header.Uses());
    }

    public void WarnOnce(string cause)
    {
        if (_warned.Add(cause))
        {
            _warn($"{_file}: {cause}");
        }
    }

    /// <summary>Whether the user said which heading it has.</summary>
    public bool IsChosen(Column column) => _header.IsChosen(column);

    /// <inheritdoc cref="Header.UnitOf"/>
    public Unit? UnitOf(Column column) => _header.UnitOf(column);

    public CoordinateParts? PartsOf(Column column) => _header.PartsOf(column);

    public bool Has(Column column) => _header.Has(column);

    /// <inheritdoc cref="Header.Drop"/>
    public void Drop(Column column) => _header.Drop(column);

    /// <inheritdoc cref="Header.HeadingOf"/>
    public string HeadingOf(Column column) => _header.HeadingOf(column);

    /// <summary>Null for a blank cell.</summary>
    public string? Text(SheetRow row, Column column) =>
        _header.CellOf(row, column) is { Length: > 0 } text ? text : null;

    public string RequiredText(SheetRow row, Column column) =>
        Text(row, column) ?? throw Fault(row, $"{column.Name} is blank");

    /// <summary>Null for a blank cell.</summary>
    public double? Number(SheetRow row, Column column)
    {
        if (Text(row, column) is not { } text)
        {
            return null;
        }

        if (column.Unit is { Quantity: Quantity.Duration } own && text.AsSpan().Count(':') == 2
            && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var span))
        {
            return span.TotalSeconds / own.Size;
        }

        var (plain, unit) = column.Split(text);
        if (Numeral.DoubtfulMark(plain) is { } mark && mark != _decimalMark.Value)
        {
            throw Fault(row, column, $"where '{mark}' may mark thousands or decimals; write "
                + $"{plain.Replace($"{mark}", "", StringComparison.Ordinal)} or {plain}0");
        }

        double number = Numeral.Parse(plain) ?? throw Fault(row, column, "which is not a number");
        return (unit ?? UnitOf(column))?.To(column.Unit!, number) ?? number;
    }

    /// <summary>Null for a blank cell.</summary>
    public DateTimeOffset? Time(SheetRow row, Column column)
    {
        if (Text(row, column) is null)
        {
            return null;
        }

        string text = Plain(row, column);
        var time = UtcTime.Parse(text) ?? UtcTime.Parse(text, _isDayFirst.Value)
            ?? throw Fault(row, column, TimeCells.IsTime(text)
                ? $"in which the day and the month may be either way round; put the year first: {UtcTime.Example}"
                : $"which is not a time with the year first, such as {UtcTime.Example}");
        return UnitOf(column) is { Size: not 0 and var hours } && !UtcTime.HasOffset(text)
            && time.Year is > 1 and < 9999
            ? time.AddHours(-hours)
            : time;
    }

    public DateTimeOffset RequiredTime(SheetRow row, Column column) =>
        Time(row, column) ?? throw Fault(row, $"{column.Name} is blank");

    /// <summary>Refuses a date alone as the end of a stretch of time.</summary>
    public void CheckEnd(SheetRow row, Column column)
    {
        if (Text(row, column) is { } end && !UtcTime.HasTimeOfDay(Spelling.Plain(end)))
        {
            throw Fault(row, column, "which may mean that day's start or its end; add a time, such as 23:59:59");
        }
    }

    public InputException Fault(SheetRow row, string cause) => new(_file, row.Place, cause);

    /// <param name="cause">Worded to follow the cell's content.</param>
    public InputException Fault(SheetRow row, Column column, string cause) =>
        Fault(row, $"{column.Name} is {Excerpt.Of(_header.CellOf(row, column))}, {cause}");

    private string Plain(SheetRow row, Column column) => Spelling.Plain(_header.CellOf(row, column));

    private void CheckWidth(SheetRow row)
    {
        if (row.Cells.Length > _width && row.Cells.Skip(_width).Any(cell => cell.Length > 0))
        {
            throw Fault(row, $"the row has more cells than the {_width} headings; "
                + "quote any cell that holds the separator, such as a decimal comma");
        }
    }

    private void DropFooter(Column[] columns)
    {
        var needed = Array.FindAll(columns, column => column.Required || PlaceColumns.All.Contains(column));
        int data = 1 + Rows.FindLastIndex(row => !Footer.Holds(row)
            && !Footer.HoldsWithout(row, [.. needed.Where(Has).Select(column => Plain(row, column))]));
        if (data > 0 && data < Rows.Count)
        {
            string text = Array.Find(Rows[data].Cells, cell => cell.Length > 0)!;
            _warn($"{_file}: {Rows[data].Place}: {Excerpt.Of(text)} is taken for a total or a note, "
                + "and the table ends before it");
            Rows.RemoveRange(data, Rows.Count - data);
        }
    }

    private string Together(List<InputException> faults) => faults[0].Cause
        + string.Concat(faults.Take(1..MostCauses).Select(fault => $" | {fault.Place}: {fault.Cause}"))
        + (faults.Count == 1 ? "" : (faults.Count == MostCounted ? " | at least " : " | ")
            + Invariant($"{faults.Count:N0} of {Rows.Count:N0} rows are bad"))
        + (_reading is null || faults.Count == Rows.Count ? ""
            : faults.Count == 1 ? " | mend the row, or give --skip-bad-rows"
            : "; mend them, or give --skip-bad-rows");

    /// <summary>The one decimal mark that the table's clear numbers use, or null if they use both.</summary>
    private char? DecimalMarkOf(Column[] columns, char? usual)
    {
        var marks =
            from column in columns
            where column.Kind != ColumnKind.Text
            from row in Rows
            let plain = column.Split(_header.CellOf(row, column)).Number
            where column.Kind == ColumnKind.Coordinate || Numeral.DoubtfulMark(plain) is null
            select Numeral.DecimalMark(plain);
        return marks.OfType<char>().Distinct().ToList() switch
        {
            [] => usual,
            [var only] => only,
            _ => null,
        };
    }
}
