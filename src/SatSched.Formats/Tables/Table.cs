using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>The rows under a sheet's headings, read by column.</summary>
internal sealed class Table
{
    private readonly string _file;
    private readonly Header _header;
    private readonly Lazy<char?> _decimalMark;

    private Table(Sheet sheet, Column[] columns, int maxRows, Action<string> warn, bool mayBeEmpty)
    {
        _file = sheet.File;
        _header = new Header(sheet, columns, warn);
        Rows = sheet.Rows.FindAll(row => row.IsDataUnder(_header.Row));
        _decimalMark = new(() => DecimalMarkOf(columns, sheet.UsualDecimalMark));
        if (Rows.Count == 0 && !mayBeEmpty)
        {
            throw Fault(_header.Row, "there are no rows under the headings");
        }

        if (Rows.Count > maxRows)
        {
            throw new InputException(_file, null, $"it has more than the limit of {maxRows} rows");
        }

        CheckWidths(warn);
    }

    public List<SheetRow> Rows { get; }

    /// <summary>Reads a table in whichever format the content shows.</summary>
    public static Table Parse(
        byte[] content, string file, Column[] columns, int maxRows, Action<string> warn, bool mayBeEmpty = false) =>
        new(new SheetReader(file, columns, maxRows, warn).Read(content), columns, maxRows, warn, mayBeEmpty);

    public static Table Parse(string text, string file, Column[] columns, int maxRows, Action<string> warn) =>
        new(new SheetReader(file, columns, maxRows, warn).Read(text), columns, maxRows, warn, mayBeEmpty: false);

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

        string plain = column.WithoutUnit(Spelling.Plain(text));
        if (Numeral.DoubtfulMark(plain) is { } mark && mark != _decimalMark.Value)
        {
            throw Fault(row, column, $"where '{mark}' may mark thousands or decimals; write "
                + $"{plain.Replace($"{mark}", "", StringComparison.Ordinal)} or {plain}0");
        }

        return Numeral.Parse(plain) ?? throw Fault(row, column, "which is not a number");
    }

    /// <summary>Null for a blank cell.</summary>
    public DateTimeOffset? Time(SheetRow row, Column column) => Text(row, column) is not { } text
        ? null
        : UtcTime.Parse(Spelling.Plain(text))
            ?? throw Fault(row, column, $"which is not a time with the year first, such as {UtcTime.Example}");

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

    private void CheckWidths(Action<string> warn)
    {
        int width = Array.FindLastIndex(_header.Row.Cells, heading => heading.Length > 0) + 1;
        if (Rows.Find(row => row.Cells.Skip(width).Any(cell => cell.Length > 0)) is { } wide)
        {
            throw Fault(wide, $"the row has more cells than the {width} headings; "
                + "quote any cell that holds the separator, such as a decimal comma");
        }

        if (Rows.Find(row => row.Cells.Length < width) is { } narrow)
        {
            warn($"{_file}: {narrow.Place}: the row has {narrow.Cells.Length} cells for {width} headings; "
                + "in such rows the last columns are taken as blank");
        }
    }

    /// <summary>The one decimal mark that the table's clear numbers use, or null if they use both.</summary>
    private char? DecimalMarkOf(Column[] columns, char? usual)
    {
        var marks =
            from column in columns
            where column.Kind != ColumnKind.Text
            from row in Rows
            let plain = column.WithoutUnit(Spelling.Plain(_header.CellOf(row, column)))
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
