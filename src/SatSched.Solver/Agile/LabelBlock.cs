using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SatSched.Solver.Agile;

/// <summary>
/// A stare at one start, as the end of the two best paths that lead to it. Their values include its own.
/// </summary>
internal record struct Label(int Window, int Lead, int End, Sight AtEnd, BestTwo Paths);

/// <summary>Eight sights, or the corners of eight boxes.</summary>
internal struct Sights
{
    public Vector256<float> X;
    public Vector256<float> Y;
    public Vector256<float> Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<float> ChordsSquared(in Sights to) => LengthsSquared(X - to.X, Y - to.Y, Z - to.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sights AllAt(in Sight sight) =>
        new() { X = Vector256.Create(sight.X), Y = Vector256.Create(sight.Y), Z = Vector256.Create(sight.Z) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> LengthsSquared(Vector256<float> x, Vector256<float> y, Vector256<float> z) =>
        (x * x) + (y * y) + (z * z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int lane, in Sight sight) =>
        (Element.Of(ref X, lane), Element.Of(ref Y, lane), Element.Of(ref Z, lane)) = sight;
}

/// <summary>Up to eight labels of one end whose sights lie close together. Unused lanes are unreachable.</summary>
internal struct LabelBlock
{
    public Sights AtEnd;
    public Vector256<int> First;
    public Vector256<int> Second;
    public Vector256<int> Lead;
    public Vector256<int> LeadBefore;

    /// <summary>That of lane 0. The others follow it.</summary>
    public int Label;
    public int End;
}

/// <summary>What tells whether any of eight blocks needs a look.</summary>
internal struct BlockGroup
{
    public Sights Low;
    public Sights High;

    /// <summary>Each block's greatest value.</summary>
    public Vector256<int> Most;

    /// <summary>
    /// As of the present step: how far it has been able to turn, and how far ahead of a new label that is.
    /// </summary>
    public Vector256<float> Widest;
    public Vector256<float> HeadStart;

    /// <summary>The greatest value in this group and all before it.</summary>
    public int MostSoFar;

    /// <summary>No label of a block is nearer than its box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<float> LeastChordsSquared(in Sights to) => Sights.LengthsSquared(
        Vector256.ClampNative(to.X, Low.X, High.X) - to.X,
        Vector256.ClampNative(to.Y, Low.Y, High.Y) - to.Y,
        Vector256.ClampNative(to.Z, Low.Z, High.Z) - to.Z);
}

internal static class Element
{
    /// <summary>A lane in memory, to be read or written without loading the whole vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Of<T>(ref Vector256<T> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector256<T>, T>(ref vector), lane);
}
