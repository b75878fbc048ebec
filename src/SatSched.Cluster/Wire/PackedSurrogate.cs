using System.Runtime.InteropServices;
using Hyperion;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Wire;

/// <summary>What travels in the place of a <see cref="Packed{T}"/>.</summary>
/// <param name="Number">Under which both ends hold it.</param>
/// <param name="Bytes">Null if the reader holds it already.</param>
internal sealed record PackedSurrogate<T>(long Number, byte[]? Bytes)
    where T : unmanaged
{
    public static Surrogate Mapping { get; } = Surrogate.Create<Packed<T>, PackedSurrogate<T>>(Of, Open);

    private static PackedSurrogate<T> Of(Packed<T> packed)
    {
        if (HeldArrays.Current.NumberOf(packed) is > 0 and var number)
        {
            HeldArrays.Current.Recall(number);
            return new(number, null);
        }

        return new(HeldArrays.Current.Add(packed), MemoryMarshal.AsBytes(packed.Items).ToArray());
    }

    private static Packed<T> Open(PackedSurrogate<T> sent)
    {
        if (sent.Bytes is null)
        {
            return (Packed<T>)HeldArrays.Current.Recall(sent.Number);
        }

        var packed = new Packed<T>(MemoryMarshal.Cast<byte, T>(sent.Bytes));
        HeldArrays.Current.Keep(sent.Number, packed);
        return packed;
    }
}
