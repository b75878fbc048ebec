using System.Runtime.CompilerServices;

namespace SatSched.Core;

/// <summary>How a satellite turns: it speeds up to its rate, coasts, slows down, and then settles.</summary>
/// <param name="RateDegPerS">Its top speed.</param>
/// <param name="RampS">The time that it takes to reach that; 0 without a limit on acceleration.</param>
/// <param name="SettleS">The pause that follows.</param>
internal readonly record struct Slew(double RateDegPerS, double RampS, double SettleS)
{
    public static Slew Of(Satellite satellite) => new(
        satellite.SlewRateDegPerS, satellite.SlewRateDegPerS / satellite.SlewAccelDegPerS2 ?? 0, satellite.SettleS);

    /// <summary>The time from one observation's end to the next one's start, settling included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SecondsFor(double degrees)
    {
        double coastS = degrees / RateDegPerS;
        return SettleS + (coastS >= RampS ? coastS + RampS : 2 * Math.Sqrt(coastS * RampS));
    }

    /// <summary>The widest turn that fits in a gap; negative if there is no time to settle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DegreesWithin(double gapS)
    {
        double turnS = gapS - SettleS;
        return RateDegPerS * (RampS == 0 || turnS < 0 ? turnS
            : turnS >= 2 * RampS ? turnS - RampS
            : turnS * turnS / (4 * RampS));
    }
}
