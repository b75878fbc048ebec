using System.Runtime.CompilerServices;
using SatSched.Solver.Rolling.Paths;
using static System.Double;

namespace SatSched.Solver.Rolling.Improvement;

/// <summary>The time that a set of offers spans, and the rolls that capture them all.</summary>
internal readonly record struct Hull(double StartS, double EndS, double LowDeg, double HighDeg)
{
    /// <summary>Rolls this close count as equal.</summary>
    public const double RollSlack = 1e-10;

    public static Hull Empty => new(PositiveInfinity, NegativeInfinity, NegativeInfinity, PositiveInfinity);

    public double Seconds => EndS - StartS;

    public bool HasRoll => LowDeg <= HighDeg + RollSlack;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Hull With(in Offer offer) => new(
        MinNative(StartS, offer.StartS),
        MaxNative(EndS, offer.EndS),
        MaxNative(LowDeg, offer.LowDeg),
        MinNative(HighDeg, offer.HighDeg));
}

/// <summary>A strip whose roll is still open, with what its neighbours leave of that choice.</summary>
internal struct Run
{
    /// <summary>Its first and last members, as indices of offers.</summary>
    public int First;
    public int Last;
    public Hull Hull;

    /// <summary>The rolls that can be reached through all earlier runs.</summary>
    public double ReachLow;
    public double ReachHigh;

    /// <summary>The roll reached by slewing no sooner than necessary, and the degrees slewed to get there.</summary>
    public double LazyDeg;
    public double SlewedDeg;

    /// <summary>The most that can be slewed before the next run.</summary>
    public double OnwardDeg;

    /// <summary>The rolls from which all later runs can be reached.</summary>
    public double LeaveLow;
    public double LeaveHigh;

    /// <summary>Those of them with the least slew still to come, and that slew.</summary>
    public double EasyLow;
    public double EasyHigh;
    public double ToSlewDeg;
}
