using System.Runtime.CompilerServices;
using SatSched.Solver.Model;
using static System.Double;

namespace SatSched.Solver.Rolling.Paths;

internal readonly record struct RollRange(double LowDeg, double HighDeg)
{
    public bool IsEmpty => LowDeg > HighDeg;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RollRange Within(RollRange other) => new(MaxNative(LowDeg, other.LowDeg), MinNative(HighDeg, other.HighDeg));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RollRange Widened(double degrees) => new(LowDeg - degrees, HighDeg + degrees);

    /// <summary>The rolls of another range that are nearest to these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RollRange NearestIn(RollRange other) => new(
        MinNative(MaxNative(LowDeg, other.LowDeg), other.HighDeg),
        MinNative(MaxNative(HighDeg, other.LowDeg), other.HighDeg));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DegreesTo(RollRange other) => MaxNative(0, MaxNative(LowDeg - other.HighDeg, other.LowDeg - HighDeg));

    /// <summary>How far another range sticks out of this one; no more than 0 if it lies inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OverhangOf(RollRange other) => MaxNative(LowDeg - other.LowDeg, other.HighDeg - HighDeg);
}

/// <summary>The strips from one node's start to the end of the orbit, with their rolls still open.</summary>
internal struct PathLabel
{
    public const double Far = 1e15;

    /// <summary>Its first strip, and the node that this ends with.</summary>
    public StripChoice Strip;
    public int Last;

    /// <summary>The label of its other strips.</summary>
    public int Parent;

    /// <summary>The one that was followed from the same start before it, or 0.</summary>
    public int FollowedBefore;

    /// <summary>The rolls of the first strip from which all the others can be reached.</summary>
    public RollRange Rolls;

    /// <summary>Those of them with the least slew still to come, and that slew.</summary>
    public RollRange Easy;
    public double Degrees;

    public double Worth;
    public double Seconds;
    public int Strips;

    public static PathLabel Empty => new() { Rolls = new(-Far, Far), Easy = new(-Far, Far) };

    /// <summary>The least slew from roll 0, whatever comes before.</summary>
    public readonly double OpeningDeg => Easy.DegreesTo(default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double ValueAt(in Tariff tariff) => Worth - tariff.Of(Seconds, Degrees, Strips);
}
