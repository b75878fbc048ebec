namespace SatSched.Cluster.Wire;

/// <summary>
/// The packed arrays that both ends of a connection hold, so that each is sent once. Either end has one of these, and
/// they forget alike because they see the same messages. After a lost one, an array may be missing but never wrong.
/// </summary>
internal sealed class HeldArrays
{
    /// <summary>An array is forgotten when so many messages have not used it: more than an iteration has.</summary>
    public const int MostUnused = 16;

    /// <summary>A smaller array costs less to send again than to keep track of.</summary>
    public const int LeastBytes = 2048;

    [ThreadStatic]
    private static HeldArrays? _current;

    private readonly Dictionary<object, long> _numbers = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<long, (object Array, long LastUse)> _arrays = [];
    private long _added;
    private long _messages;

    /// <summary>That of the message which this thread is on. Hyperion has no way to hand it to a serializer.</summary>
    public static HeldArrays Current => _current!;

    public int Count => _arrays.Count;

    /// <summary>For the length of one message. With null, arrays are shared within that message alone.</summary>
    public static Scope Use(HeldArrays? held)
    {
        _current = held ?? new HeldArrays();
        return new Scope(_current);
    }

    /// <summary>0 if it is not held.</summary>
    public long NumberOf(object array) => _numbers.GetValueOrDefault(array);

    public object Reuse(long number)
    {
        object array = _arrays[number].Array;
        _arrays[number] = (array, _messages);
        return array;
    }

    /// <returns>The number that the reader is to keep it under.</returns>
    public long Add(object array)
    {
        Keep(++_added, array);
        return _added;
    }

    public void Keep(long number, object array) => (_numbers[array], _arrays[number]) = (number, (array, _messages));

    private void EndMessage()
    {
        _messages++;
        foreach (var (number, (array, lastUse)) in _arrays)
        {
            if (_messages - lastUse > MostUnused)
            {
                _arrays.Remove(number);
                _numbers.Remove(array);
            }
        }
    }

    internal readonly ref struct Scope(HeldArrays held)
    {
        public void Dispose()
        {
            _current = null;
            held.EndMessage();
        }
    }
}
