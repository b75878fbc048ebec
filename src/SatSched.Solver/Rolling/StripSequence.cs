using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Solver.Rolling.Improvement;
using static System.Double;

namespace SatSched.Solver.Rolling;

/// <summary>
/// A satellite's strips while its orbits are rebuilt in turn. Orbits are flown one after another, in the order in which
/// they begin, so each has one slot between the strips of the others.
/// </summary>
internal sealed class StripSequence(RollingOrbit[] orbits, Strip opening, ReadOnlySpan<Strip> strips)
{
    private static readonly Strip Never = new(0, PositiveInfinity, PositiveInfinity, 0);

    private readonly List<Strip> _strips = [.. strips];

    public ReadOnlySpan<Strip> Strips => CollectionsMarshal.AsSpan(_strips);

    public Slot SlotFor(RollingOrbit orbit)
    {
        int first = 0, count = 0;
        double secondsElsewhere = 0;
        foreach (var strip in Strips)
        {
            var other = orbits[strip.Orbit - orbits[0].Index];
            first += other.StartS < orbit.StartS || (other.StartS == orbit.StartS && other.Index < orbit.Index) ? 1 : 0;
            count += other == orbit ? 1 : 0;
            secondsElsewhere += other == orbit ? 0 : strip.Seconds;
        }

        var limits = orbit.Limits;
        return new Slot
        {
            First = first,
            Strips = Strips.Slice(first, count),
            Before = first > 0 ? _strips[first - 1] : opening,
            After = first + count < _strips.Count ? _strips[first + count] : Never,
            Slew = RollChain.SlewOf(limits),
            SecondsAllowed = Math.Min(limits.SecondsPerOrbit, limits.SecondsOverHorizon - secondsElsewhere),
        };
    }

    public void Replace(int first, int count, ReadOnlySpan<Strip> replacement)
    {
        _strips.RemoveRange(first, count);
        _strips.InsertRange(first, replacement);
    }
}

/// <summary>The part of a sequence that one orbit fills, and what the other orbits leave to it.</summary>
internal readonly ref struct Slot
{
    public int First { get; init; }

    public ReadOnlySpan<Strip> Strips { get; init; }

    public Strip Before { get; init; }

    public Strip After { get; init; }

    public Slew Slew { get; init; }

    public double SecondsAllowed { get; init; }

    /// <summary>
    /// The rolls that capture a window with time to come from the strip before and reach the one after.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Low, double High) Rolls(in RollWindow window)
    {
        double reachIn = Slew.DegreesWithin(window.StartS - Before.EndS);
        double reachOut = Slew.DegreesWithin(After.StartS - window.OffS);
        return MinNative(reachIn, reachOut) < 0
            ? (1, 0)
            : (MaxNative(window.LowDeg, MaxNative(Before.RollDeg - reachIn, After.RollDeg - reachOut)),
                MinNative(window.HighDeg, MinNative(Before.RollDeg + reachIn, After.RollDeg + reachOut)));
    }
}
