using System.Diagnostics;
using System.Text;
using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Ephemerides;
using SatSched.Core.Fields;

namespace SatSched.Formats.Json;

/// <summary>Reads and writes the JSON objects of one kind, by the declarations of their fields.</summary>
internal sealed class FieldsJson<T>
{
    private readonly T _blank;
    private readonly Field<T>[] _fields;
    private readonly (Reader Read, Action<Utf8JsonWriter, T> Write)[] _codecs;

    /// <summary>The places of the fields that are required or do not apply to all.</summary>
    private readonly int[] _conditional;

    /// <param name="fields">The id first.</param>
    /// <param name="blank">An item with no field given.</param>
    /// <param name="requiredCount">So many of the first fields must always be stated.</param>
    public FieldsJson(string kind, IEnumerable<Field<T>> fields, T blank, int requiredCount = 1)
    {
        _blank = blank;
        _fields = [.. fields];
        _codecs = Array.ConvertAll(_fields, CodecOf);
        _conditional =
            [.. _fields.Index().Where(at => at.Item.IsRequired || at.Item.Scope is not null).Select(at => at.Index)];
        string[] names = Array.ConvertAll(_fields, field => field.Name);
        Shape = new(kind, names[..requiredCount], names[requiredCount..]);
    }

    private delegate T Reader(ref JsonCursor json, T item);

    public JsonShape Shape { get; }

    /// <param name="objectToNeedless">Why a field that does not apply to the item is refused, or null.</param>
    public T Read(ref JsonCursor json, int number, Func<Field<T>, string?> objectToNeedless)
    {
        var item = _blank;
        var fields = json.Open(Shape, number);
        while (json.NextField(ref fields, out _))
        {
            item = _codecs[fields.Last].Read(ref json, item);
        }

        foreach (int index in _conditional)
        {
            var field = _fields[index];
            if (field.AppliesTo(item))
            {
                if (field.IsRequired && !fields.Has(index))
                {
                    throw json.Lacks(fields, field.Name);
                }
            }
            else if (!field.IsSame(item, _blank) && objectToNeedless(field) is { } objection)
            {
                throw json.Fault(fields, $"has the field \"{field.Name}\"; {objection}");
            }
        }

        return item;
    }

    /// <summary>Leaves out what does not apply, and the defaults of what came after format 1.</summary>
    public void Write(Utf8JsonWriter json, T item)
    {
        for (int index = 0; index < _fields.Length; index++)
        {
            var field = _fields[index];
            if (field.AppliesTo(item) && (field.Format == 1 || field.IsRequired || !field.IsSame(item, _blank)))
            {
                _codecs[index].Write(json, item);
            }
        }
    }

    private static (Reader, Action<Utf8JsonWriter, T>) CodecOf(Field<T> field)
    {
        byte[] name = Encoding.UTF8.GetBytes(field.Name);
        return field switch
        {
            NumberField<T> number => (
                (ref json, item) => number.Set(item, number.IsCount ? json.WholeNumber() : json.Number()),
                (json, item) => json.WriteIfSet(name, number.Get(item))),
            WordField<T> word => (
                (ref json, item) => Array.IndexOf(word.Words, json.Text()) is >= 0 and var place
                    ? word.Set(item, place)
                    : throw json.Expected(word.Choices),
                (json, item) => json.WriteIfSet(name, word.Get(item) is > 0 and var place ? word.Words[place] : null)),
            Field<T, string?> text => (
                (ref json, item) => text.Set(item, json.Text()),
                (json, item) => json.WriteIfSet(name, text.Get(item))),
            Field<T, DateTimeOffset?> time => (
                (ref json, item) => time.Set(item, json.Time()),
                (json, item) => json.WriteIfSet(name, time.Get(item))),
            Field<T, ElementSet?> orbit => (
                (ref json, item) => orbit.Set(item, ElementsJson.Read(ref json)),
                (json, item) => json.WriteIfSet(name, orbit.Get(item))),
            Field<T, Ephemeris?> states => (
                (ref json, item) => states.Set(item, EphemerisJson.Read(ref json)),
                (json, item) => json.WriteIfSet(name, states.Get(item))),
            Field<T, Region?> shape => (
                (ref json, item) => shape.Set(item, RegionJson.Read(ref json)),
                (json, item) => json.WriteIfSet(name, shape.Get(item))),
            _ => throw new UnreachableException(field.Name),
        };
    }
}
