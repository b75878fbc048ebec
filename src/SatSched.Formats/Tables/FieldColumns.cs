using SatSched.Core.Fields;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>The columns of declared fields.</summary>
internal sealed class FieldColumns<T>(IEnumerable<Field<T>> fields)
{
    /// <summary>In the order of the declarations.</summary>
    public (Field<T> Field, Column Column)[] All { get; } =
        [.. fields.Where(field => field.Aliases is not null).Select(field => (field, Column.Of(field)))];

    public IEnumerable<Column> Columns => All.Select(each => each.Column);

    public Column this[Field<T> field] => All.First(each => ReferenceEquals(each.Field, field)).Column;

    /// <summary>The item with each field whose cell is not blank.</summary>
    public T Read(Table table, SheetRow row, T item)
    {
        foreach (var (field, column) in All)
        {
            item = table.Text(row, column) is null ? item : table.Read(row, column, field, item);
        }

        return item;
    }

    /// <summary>
    /// Drops the columns that are headed like a later field and hold something else, unless a heading shows that the
    /// table was written for those fields. Returns a warning for each.
    /// </summary>
    /// <param name="vouches">Whether a field's heading, spelt as ours, shows that.</param>
    public List<string> DropForeign(Table table, Func<Field<T>, bool> vouches)
    {
        var later = Array.FindAll(All, each => each.Column.IsLater && table.Has(each.Column));
        List<string> warnings = [];
        if (!Array.Exists(later, each => IsSpeltAsOurs(each.Column) && vouches(each.Field)))
        {
            foreach (var (field, column) in later.Where(each => !IsSpeltAsOurs(each.Column) && IsForeign(table, each)))
            {
                warnings.Add($"the column {Excerpt.Of(table.HeadingOf(column))} is not used: none of its cells is "
                    + (field is WordField<T> word ? word.Choices : "a number"));
                table.Drop(column);
            }
        }

        return warnings;

        // "pointing" or "Look side" may be a user's own heading; "lookSide" is not.
        bool IsSpeltAsOurs(Column column) => table.HeadingOf(column) == column.Name && column.Name.Any(char.IsUpper);
    }

    /// <summary>Whether a column holds only what is not even a slip for a value of its field.</summary>
    private static bool IsForeign(Table table, (Field<T> Field, Column Column) candidate)
    {
        var cells = table.Rows.Select(row => table.Text(row, candidate.Column)).OfType<string>().ToList();
        return cells.Count > 0 && cells.TrueForAll(cell => candidate.Field is WordField<T> word
            ? word.PlaceOf(cell) < 0 && Misspelling.Of(cell, word.Words) is null
            : Numeral.Parse(candidate.Column.Split(cell).Number) is null);
    }
}
