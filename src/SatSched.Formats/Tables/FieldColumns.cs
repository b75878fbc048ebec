using SatSched.Core.Fields;

namespace SatSched.Formats.Tables;

/// <summary>The columns of declared fields.</summary>
internal sealed class FieldColumns<T>(IEnumerable<Field<T>> fields)
{
    /// <summary>In the order of the declarations.</summary>
    public (Field<T> Field, Column Column)[] All { get; } =
        [.. fields.Where(field => field.Aliases is not null).Select(field => (field, Column.Of(field)))];

    public IEnumerable<Column> Columns => All.Select(each => each.Column);

    public Column this[Field<T> field] => All.First(each => ReferenceEquals(each.Field, field)).Column;
}
