using System.Runtime.InteropServices;

namespace SatSched.Solver.Protocol;

/// <summary>
/// An immutable array of plain values for messages. It is held as bytes, which a serializer copies in one piece.
/// </summary>
internal sealed class Packed<T>
    where T : unmanaged
{
    private readonly byte[] _bytes;

    public Packed(ReadOnlySpan<T> items) => _bytes = MemoryMarshal.AsBytes(items).ToArray();

    private Packed(byte[] bytes, bool _) => _bytes = bytes;

    public ReadOnlySpan<T> Items => MemoryMarshal.Cast<byte, T>(_bytes);

    /// <summary>For a serializer, which must not change them.</summary>
    public byte[] Bytes => _bytes;

    /// <summary>For a serializer: the bytes are not copied, and nobody may change them.</summary>
    public static Packed<T> Over(byte[] bytes) => new(bytes, true);
}
