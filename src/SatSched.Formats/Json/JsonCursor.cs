using System.Buffers;
using System.Collections.Immutable;
using System.Numerics;
using System.Text;
using System.Text.Json;
using SatSched.Core;
using SatSched.Formats.Text;
using static System.FormattableString;

namespace SatSched.Formats.Json;

/// <summary>Walks JSON without building a tree. Its errors name the line, the object and the field.</summary>
internal ref struct JsonCursor
{
    private readonly ReadOnlySequence<byte> _utf8;
    private readonly Func<JsonShape, string, string?>? _objectToUnknown;
    private Utf8JsonReader _reader;
    private string _current = "the file";

    /// <param name="utf8">A whole document.</param>
    /// <param name="objectToUnknown">Why an unknown field is refused, or null to skip it. Null skips them all.</param>
    public JsonCursor(ReadOnlySequence<byte> utf8, Func<JsonShape, string, string?>? objectToUnknown)
    {
        _utf8 = utf8;
        _objectToUnknown = objectToUnknown;
        _reader = new Utf8JsonReader(utf8, JsonText.Lenient);
        _reader.Read();
    }

    /// <summary>Reads the item under the cursor, whose position in its list is counted from 1.</summary>
    public delegate T ItemReader<out T>(ref JsonCursor json, int number);

    private readonly ReadOnlySpan<byte> Value =>
        _reader.HasValueSequence ? _reader.ValueSequence.ToArray() : _reader.ValueSpan;

    /// <summary>That of the whole document, in bytes.</summary>
    public readonly long Length => _utf8.Length;

    /// <summary>Enters the object under the cursor.</summary>
    /// <param name="shape">Its fields.</param>
    /// <param name="number">Its position in its list, from 1, or 0 when it stands alone.</param>
    public readonly Fields Open(JsonShape shape, int number = 0) =>
        _reader.TokenType == JsonTokenType.StartObject
            ? new Fields(shape, number, _reader.TokenStartIndex)
            : throw Error($"each {shape.Kind} must be an object in braces, not {Found()}");

    /// <summary>Moves to the value of the next known field that is not null. False at the object's end.</summary>
    public bool NextField(ref Fields fields, out string name)
    {
        while (_reader.Read() && _reader.TokenType == JsonTokenType.PropertyName)
        {
            var index = IndexOfName(fields);
            if (index < 0)
            {
                SkipUnknown(fields);
                continue;
            }

            name = _current = fields.Shape.Names[index];
            if (fields.Has(index))
            {
                throw Error($"{fields} has \"{name}\" twice");
            }

            _reader.Read();
            if (_reader.TokenType != JsonTokenType.Null)
            {
                fields.Seen |= 1ul << index;
                fields.Last = index;
                return true;
            }
        }

        if (BitOperations.TrailingZeroCount(~fields.Seen) is var missing && missing < fields.Shape.RequiredCount)
        {
            throw Lacks(fields, fields.Shape.Names[missing]);
        }

        name = "";
        return false;
    }

    /// <summary>How often these bytes occur in the whole document.</summary>
    public readonly int Count(ReadOnlySpan<byte> text)
    {
        long count = 0, end = 0;
        foreach (var piece in _utf8)
        {
            // Those that begin in this piece and end in a later one.
            end += piece.Length;
            long from = end - Math.Min(piece.Length, text.Length - 1);
            var join = _utf8.Slice(from, Math.Min(_utf8.Length, end + text.Length - 1) - from).ToArray();
            count += piece.Span.Count(text) + join.AsSpan().Count(text);
        }

        return int.CreateSaturating(count);
    }

    /// <summary>Reads the list under the cursor. With the right count expected, it is never copied.</summary>
    public ImmutableArray<T> List<T>(ItemReader<T> read, int most = int.MaxValue, int expectedCount = 0)
    {
        if (_reader.TokenType != JsonTokenType.StartArray)
        {
            throw Expected("a list in square brackets");
        }

        var items = ImmutableArray.CreateBuilder<T>(expectedCount);
        while (_reader.Read() && _reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(items.Count < most
                ? read(ref this, items.Count + 1)
                : throw Error($"the list has more than the limit of {most} items"));
        }

        return items.DrainToImmutable();
    }

    public void Skip() => _reader.Skip();

    /// <summary>Refuses anything after the document, such as a second one.</summary>
    public void Close() => _reader.Read();

    public double Number() =>
        _reader.TokenType == JsonTokenType.Number && _reader.TryGetDouble(out var value) && double.IsFinite(value)
            ? value
            : throw Expected("a number");

    /// <summary>Takes 2.0 too, which is how data-frame libraries write a column of whole numbers with gaps.</summary>
    public int WholeNumber() =>
        Number() is var value and >= int.MinValue and <= int.MaxValue && double.IsInteger(value)
            ? (int)value
            : throw Expected("a whole number");

    public readonly bool Truth() => _reader.TokenType switch
    {
        JsonTokenType.True => true,
        JsonTokenType.False => false,
        _ => throw Expected("true or false"),
    };

    /// <summary>Takes a number too, as it is spelt, since ids often are numbers.</summary>
    public string Text() => _reader.TokenType switch
    {
        JsonTokenType.String => Unescape(),
        JsonTokenType.Number => Encoding.UTF8.GetString(Value),
        _ => throw Expected("text in quotes"),
    };

    public DateTimeOffset Time() => UtcTime.Parse(Text()) ?? throw Expected($"a time such as {UtcTime.Example}");

    /// <summary>The position of the item whose id is under the cursor.</summary>
    public int IndexIn(Dictionary<string, int> positions)
    {
        // Most of a file is windows, and making a string of each id in them would cost more than all else.
        Span<char> id = stackalloc char[128];
        if (_reader.TokenType == JsonTokenType.String
            && !_reader.ValueIsEscaped
            && Encoding.UTF8.TryGetChars(Value, id, out var length)
            && positions.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id[..length], out var position))
        {
            return position;
        }

        return positions.TryGetValue(Text(), out position)
            ? position
            : throw Error($"the instance has no {_current} {Excerpt.Of(Text())}");
    }

    public readonly InputException Expected(string what) => Error($"\"{_current}\" must be {what}, not {Found()}");

    public readonly InputException Lacks(in Fields fields, string name) => Fault(fields, $"lacks \"{name}\"");

    /// <param name="cause">Worded to follow the object's name.</param>
    public readonly InputException Fault(in Fields fields, string cause) => ErrorAt(fields.Offset, $"{fields} {cause}");

    public readonly InputException Error(string cause) => ErrorAt(_reader.TokenStartIndex, cause);

    private readonly InputException ErrorAt(long offset, string cause) =>
        new(null, JsonText.PlaceOf(_utf8, offset), cause);

    private readonly string Found() => _reader.TokenType switch
    {
        JsonTokenType.StartObject => "an object",
        JsonTokenType.StartArray => "a list",
        JsonTokenType.String => $"the text {Excerpt.Of(Encoding.UTF8.GetString(Value))}",
        _ => Excerpt.Of(Encoding.UTF8.GetString(Value)),
    };

    private int IndexOfName(in Fields fields)
    {
        if (_reader.ValueIsEscaped)
        {
            return Array.IndexOf(fields.Shape.Names, Unescape());
        }

        // Fields mostly come in the shape's order, so the first try mostly hits.
        var names = fields.Shape.Utf8Names;
        for (int tries = 0, index = fields.Last; tries < names.Length; tries++)
        {
            index = index + 1 < names.Length ? index + 1 : 0;
            if (Value.SequenceEqual(names[index]))
            {
                return index;
            }
        }

        return -1;
    }

    private void SkipUnknown(in Fields fields)
    {
        if (_objectToUnknown?.Invoke(fields.Shape, Unescape()) is { } objection)
        {
            throw Error($"{fields} has the unknown field {Excerpt.Of(Unescape())}; {objection}");
        }

        _reader.Skip();
    }

    private string Unescape()
    {
        try
        {
            return _reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Error("a \\u escape stands for half a character");
        }
    }

    /// <summary>How far the reading of one object has come.</summary>
    internal struct Fields(JsonShape shape, int number, long offset)
    {
        public readonly JsonShape Shape => shape;

        public readonly long Offset => offset;

        /// <summary>A bit for each of the shape's fields.</summary>
        public ulong Seen { get; set; }

        /// <summary>The place in the shape of the field that was read last.</summary>
        public int Last { get; set; } = -1;

        public readonly bool Has(int index) => (Seen & (1ul << index)) != 0;

        public override readonly string ToString() =>
            number > 0 ? Invariant($"{shape.Kind} {number}") : $"the {shape.Kind}";
    }
}
