using System.Buffers;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;
using Hyperion;
using Hyperion.SerializerFactories;
using Hyperion.ValueSerializers;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Wire;

/// <summary>Writes a <see cref="Packed{T}"/> as its number, length and bytes; if held, as minus its number.</summary>
internal sealed class PackedSerializers : ValueSerializerFactory
{
    public override bool CanSerialize(Serializer serializer, Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Packed<>);

    public override bool CanDeserialize(Serializer serializer, Type type) => CanSerialize(serializer, type);

    public override ValueSerializer BuildSerializer(
        Serializer serializer, Type type, ConcurrentDictionary<Type, ValueSerializer> typeMapping)
    {
        var packed = new ObjectSerializer(type);
        packed.Initialize(Closed<ObjectReader>(nameof(Read)), Closed<ObjectWriter>(nameof(Write)));
        typeMapping.TryAdd(type, packed);
        return packed;

        T Closed<T>(string method)
            where T : Delegate => typeof(PackedSerializers)
                .GetMethod(method, BindingFlags.Static | BindingFlags.NonPublic)!
                .MakeGenericMethod(type.GenericTypeArguments)
                .CreateDelegate<T>();
    }

    private static void WriteHeader(Stream stream, long header) =>
        stream.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<long>(in header)));

    private static long ReadHeader(Stream stream)
    {
        long header = 0;
        stream.ReadExactly(MemoryMarshal.AsBytes(new Span<long>(ref header)));
        return header;
    }

    private static void Write<T>(Stream stream, object packed, SerializerSession _)
        where T : unmanaged
    {
        if (HeldArrays.Current.NumberOf(packed) is > 0 and var number)
        {
            HeldArrays.Current.Recall(number);
            WriteHeader(stream, -number);
            return;
        }

        var bytes = MemoryMarshal.AsBytes(((Packed<T>)packed).Items);
        WriteHeader(stream, HeldArrays.Current.Add(packed));
        WriteHeader(stream, bytes.Length);
        stream.Write(bytes);
    }

    private static object Read<T>(Stream stream, DeserializerSession _)
        where T : unmanaged
    {
        long number = ReadHeader(stream);
        if (number < 0)
        {
            return HeldArrays.Current.Recall(-number);
        }

        long length = ReadHeader(stream);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, stream.Length);
        using var scratch = MemoryPool<byte>.Shared.Rent((int)length);
        var bytes = scratch.Memory.Span[..(int)length];
        stream.ReadExactly(bytes);
        var packed = new Packed<T>(MemoryMarshal.Cast<byte, T>(bytes));
        HeldArrays.Current.Keep(number, packed);
        return packed;
    }
}
