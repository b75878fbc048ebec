using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Agile;

/// <summary>The widest turn that fits in each gap of whole steps, as a squared chord between two sights.</summary>
internal sealed class TurnTable
{
    private const int Lanes = SightTable.Lanes;

    /// <summary>Above any squared chord.</summary>
    private const float Any = 5;

    /// <summary>Covers single precision in two sights, from any height at which a satellite flies.</summary>
    private const double RoundingDeg = 0.002;

    /// <summary>That, and the rules' tolerance on a turn and on where each aim lies.</summary>
    private const double ToleranceDeg = 0.006;

    /// <summary>No faster than this does nadir turn.</summary>
    private const double NadirDegPerS = 0.11;

    private const int RoughPerChord = 256;

    private readonly double _stepS;
    private readonly float[] _roughSeconds;

    // By gap, with padding at both ends; and the same from the longest gap down.
    private readonly float[] _widest;
    private readonly float[] _widestDescending;

    /// <param name="optimistic">True to admit every turn that the rules do, and false to admit no other.</param>
    public TurnTable(Satellite satellite, PlanTerms terms, bool optimistic)
    {
        var slew = Slew.Of(satellite);
        Slew = optimistic ? slew with { SettleS = slew.SettleS - (2 * Problem.RuleTolerance) } : slew;
        (_stepS, MarginDeg) = (terms.AgileStepS, optimistic ? ToleranceDeg : -RoundingDeg);
        int steps = PlanTerms.StepsCovering(terms.HorizonS!.Value, _stepS) + 1;
        while (LeastGap < steps && !(LeastGap * _stepS >= Slew.SettleS && DegreesWithin(LeastGap) >= 0))
        {
            LeastGap++;
        }

        // Both sights lie within the cone around nadir.
        double coneDeg = Math.Min(satellite.MaxOffNadirDeg, 90) + 0.1;
        FreeGap = LeastGap;
        while (FreeGap < steps
            && DegreesWithin(FreeGap) < Math.Min(180, (2 * coneDeg) + (NadirDegPerS * FreeGap * _stepS)))
        {
            FreeGap++;
        }

        _widest = [.. Enumerable.Range(-Lanes, FreeGap + (2 * Lanes) + 1).Select(gap =>
            gap < LeastGap ? -1 : gap >= FreeGap ? Any : ChordSquaredOf(DegreesWithin(gap)))];
        _widestDescending = [.. _widest.Reverse()];
        _roughSeconds = [.. Enumerable.Range(0, (2 * RoughPerChord) + 2)
            .Select(chord => SecondsFor((float)PortableMath.Square((chord + 0.5) / RoughPerChord)))];
    }

    public Slew Slew { get; }

    /// <summary>By how much wider than the true ones its turns are.</summary>
    public double MarginDeg { get; }

    /// <summary>No turn fits in fewer steps.</summary>
    public int LeastGap { get; }

    /// <summary>Every turn fits in this many steps.</summary>
    public int FreeGap { get; }

    public static float ChordSquaredOf(double degrees) =>
        degrees >= 180 ? Any : degrees < 0 ? -1 : (float)PortableMath.Square(2 * double.SinPi(degrees / 360));

    /// <summary>From the least gap on, this grows at least as fast with each step as with the one before.</summary>
    public double DegreesWithin(int gap) => Slew.DegreesWithin(gap * _stepS) + MarginDeg;

    /// <param name="gap">Not negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Widest(int gap) => _widest[Math.Min(gap, FreeGap) + Lanes];

    /// <summary>For this gap, which is not negative, and the longer ones after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> WidestUpFrom(int gap) =>
        Vector256.LoadUnsafe(ref _widest[Math.Min(gap, FreeGap) + Lanes]);

    /// <summary>For the longer gaps before this one, which is not negative, and in the last lane for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> WidestDownTo(int gap) =>
        Vector256.LoadUnsafe(ref _widestDescending[FreeGap + 1 - Math.Min(gap, FreeGap)]);

    /// <summary>The time of a turn with its settling, rounded as the table is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float SecondsFor(float chordSquared)
    {
        // Up to a chord of 1, the series of twice the arcsine of half of it is good to a thousandth of a degree.
        double square = chordSquared, chord = Math.Sqrt(square);
        double radians = square <= 1
            ? chord * (1 + (square * ((1.0 / 24) + (square * ((3.0 / 640) + (square * ((5.0 / 7168)
                + (square * ((35.0 / 294_912) + (square * 2.7e-5))))))))))
            : 2 * PortableMath.Atan2(chord, Math.Sqrt(Math.Max(0, 4 - square)));

        // Near half a turn the chord tells the angle poorly.
        double marginDeg = square > 3 ? 50 * MarginDeg : MarginDeg;
        return (float)Slew.SecondsFor(double.MaxNative(0, double.RadiansToDegrees(radians) - marginDeg));
    }

    /// <summary>The same to within a fraction of a degree, for ranking.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float RoughSecondsFor(float chordSquared) =>
        _roughSeconds[float.ConvertToIntegerNative<int>(MathF.Sqrt(chordSquared) * RoughPerChord)];
}
