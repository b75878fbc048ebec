using Hyperion;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Wire;

/// <summary>What travels in the place of a <see cref="Packed{T}"/>.</summary>
/// <param name="Number">Under which both ends hold it, or 0 if it is too small to be held.</param>
/// <param name="Bytes">Null if the reader holds it already.</param>
internal sealed record PackedSurrogate<T>(long Number, byte[]? Bytes)
    where T : unmanaged
{
    public static Surrogate Mapping { get; } = Surrogate.Create<Packed<T>, PackedSurrogate<T>>(Of, Open);

    private static PackedSurrogate<T> Of(Packed<T> packed)
    {
        if (packed.Bytes.Length < HeldArrays.LeastBytes)
        {
            return new(0, packed.Bytes);
        }

        if (HeldArrays.Current.NumberOf(packed) is > 0 and var number)
        {
            HeldArrays.Current.Reuse(number);
            return new(number, null);
        }

        return new(HeldArrays.Current.Add(packed), packed.Bytes);
    }

    private static Packed<T> Open(PackedSurrogate<T> sent)
    {
        if (sent.Bytes is null)
        {
            return (Packed<T>)HeldArrays.Current.Reuse(sent.Number);
        }

        var packed = Packed<T>.Over(sent.Bytes);
        if (sent.Number > 0)
        {
            HeldArrays.Current.Keep(sent.Number, packed);
        }

        return packed;
    }
}
