using System.Runtime.InteropServices;

namespace SatSched.Solver.Protocol;

/// <summary>Arrays of plain values in a saved search: a count, then the bytes.</summary>
internal static class BinaryArrays
{
    public static void WriteArray<T>(this BinaryWriter writer, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items));
    }

    public static T[] ReadArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var items = new T[reader.ReadInt32()];
        reader.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
