using System.Diagnostics;
using SatSched.Core.Fields;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Reads a cell as the kind of value that its field is declared to have.</summary>
internal static class FieldCells
{
    /// <summary>The item with the field as the cell gives it. The cell is not blank.</summary>
    public static T Read<T>(this Table table, SheetRow row, Column column, Field<T> field, T item) => field switch
    {
        NumberField<T> number => table.Number(row, column)!.Value is var value
            && (!number.IsCount || (value is >= 0 and <= int.MaxValue && double.IsInteger(value)))
                ? number.Set(item, value)
                : throw table.Fault(row, column, "which is not a count"),
        WordField<T> word => word.PlaceOf(table.RequiredText(row, column)) is >= 0 and var place
            ? word.Set(item, place)
            : throw table.Fault(row, column, $"which is not {word.Choices}"),
        Field<T, string?> text => text.Set(item, table.Text(row, column)),
        Field<T, DateTimeOffset?> time => time.Set(item, table.Time(row, column)),
        _ => throw new UnreachableException(field.Name),
    };

    /// <summary>Which of the field's words a cell holds, in any case of letters, or -1.</summary>
    public static int PlaceOf<T>(this WordField<T> field, string cell) =>
        (field.Words, Spelling.Plain(cell).ToUpperInvariant()) switch
        {
            (["no", "yes"], "FALSE" or "N" or "0") => 0,
            (["no", "yes"], "TRUE" or "Y" or "1") => 1,
            var (words, plain) =>
                Array.FindIndex(words, word => word.Equals(plain, StringComparison.OrdinalIgnoreCase)),
        };
}
