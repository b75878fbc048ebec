using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SatSched.Solver.Protocol;

/// <summary>Bytes that are mostly 0, for messages: each of the others, after the number of zeros before it.</summary>
internal static class SparseBytes
{
    public static Packed<byte> AllZero { get; } = new([]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Packed<byte> Pack(ReadOnlySpan<byte> bytes)
    {
        var pairs = new List<byte>();
        while (bytes.IndexOfAnyExcept((byte)0) is >= 0 and var zeros)
        {
            // A run too long to count goes on after a pair whose value is 0.
            zeros = Math.Min(zeros, byte.MaxValue);
            pairs.Add((byte)zeros);
            pairs.Add(bytes[zeros]);
            bytes = bytes[(zeros + 1)..];
        }

        return new(CollectionsMarshal.AsSpan(pairs));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(Packed<byte> packed, Span<byte> bytes)
    {
        bytes.Clear();
        var pairs = packed.Items;
        for (int pair = 0, at = -1; pair < pairs.Length; pair += 2)
        {
            at += pairs[pair] + 1;
            bytes[at] = pairs[pair + 1];
        }
    }
}
