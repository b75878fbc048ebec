using System.Runtime.CompilerServices;

namespace SatSched.Solver.Model;

/// <summary>What one way of capturing a target earns.</summary>
/// <param name="Target">Its number among the <see cref="SearchTargets"/>.</param>
/// <param name="Worth">It earns the lesser of this and the target's priority.</param>
internal readonly record struct Earning(int Target, float Worth)
{
    /// <summary>The worth of a capture that earns the whole priority.</summary>
    public const float Whole = float.PositiveInfinity;

    /// <param name="worths">Those of a list of targets. There are none where worth does not vary.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float WorthAt(ReadOnlySpan<float> worths, int index) => worths.IsEmpty ? Whole : worths[index];

    /// <summary>By how much a capture falls short of the target's priority.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Shortfall(double priority, float worth) => double.MaxNative(0, priority - worth);
}
