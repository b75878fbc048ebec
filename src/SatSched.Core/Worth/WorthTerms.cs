using System.Runtime.CompilerServices;

namespace SatSched.Core.Worth;

/// <summary>How a place is imaged.</summary>
/// <param name="InstantS">Abeam for a strip, and the start of an agile observation.</param>
/// <param name="AngleDeg">The place's own roll for a strip, and an agile observation's widest off nadir.</param>
/// <param name="CloudPercent">Over the place at that instant; 0 for a satellite that sees through it.</param>
internal readonly record struct Conditions(double InstantS, double AngleDeg, double CloudPercent)
{
    /// <summary>Those of a strip that captures the window.</summary>
    /// <param name="clouds">As the satellite has them over the target.</param>
    public static Conditions Of(in Window window, CloudSeries? clouds) =>
        Of((window.StartS + window.EndS) / 2, Math.Abs(window.RollDeg), clouds);

    public static Conditions Of(double instantS, double angleDeg, CloudSeries? clouds) =>
        new(instantS, angleDeg, clouds?.PercentAt(instantS) ?? 0);
}

/// <summary>What a capture of one target must meet, and the share of its priority that it earns.</summary>
/// <param name="firstStartS">That of the first plan of a chain.</param>
internal readonly struct WorthTerms(DateTimeOffset epoch, Target target, double firstStartS = 0)
{
    private const double HourS = 3600;

    private readonly double _originS = (target.Earliest - epoch)?.TotalSeconds ?? firstStartS;
    private readonly double _halfLifeS = HourS * target.HalfLifeH ?? double.PositiveInfinity;
    private readonly double _repeatS = HourS * target.RepeatH ?? double.PositiveInfinity;
    private readonly double _lossPerDeg = target.LossPerDeg;
    private readonly double _mostDeg = target.MaxOffNadirDeg ?? double.PositiveInfinity;
    private readonly double _mostPercent = target.MaxCloudPercent ?? double.PositiveInfinity;

    public bool DependsOnAngle => _lossPerDeg > 0 || double.IsFinite(_mostDeg);

    public bool AllowsAngle(double angleDeg) => angleDeg <= _mostDeg + Verifier.AngleToleranceDeg;

    public bool AllowsCloud(double percent) => Verifier.AtMost(percent, _mostPercent);

    public bool Allows(in Conditions conditions) =>
        AllowsAngle(conditions.AngleDeg) && AllowsCloud(conditions.CloudPercent);

    /// <summary>From the target's earliest time, or else from the horizon's start.</summary>
    public double AgeS(double instantS) => Math.Max(0, instantS - _originS);

    /// <summary>The target can be earned once in each. They count from 0.</summary>
    public int PeriodOf(double instantS) => double.IsFinite(_repeatS)
        ? (int)Math.Round((AgeS(instantS) - (AgeS(instantS) % _repeatS)) / _repeatS)
        : 0;

    /// <summary>The instants of a period. Without <c>repeatH</c>, all.</summary>
    public Interval TimesOf(int period) => new(
        period == 0 ? double.NegativeInfinity : _originS + (period * _repeatS), _originS + ((period + 1) * _repeatS));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareOf(in Conditions conditions) =>
        (1 - (conditions.CloudPercent / 100))
        * (double.IsFinite(_halfLifeS)
            ? PortableMath.Exp(-PortableMath.Ln2 * AgeS(conditions.InstantS) / _halfLifeS)
            : 1)
        * double.MaxNative(0, 1 - (_lossPerDeg * conditions.AngleDeg));
}
