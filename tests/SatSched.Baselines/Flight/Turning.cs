using SatSched.Core;

namespace SatSched.Baselines.Flight;

/// <summary>The rule for turns, written out again so that the baselines share no mistake with the search.</summary>
internal static class Turning
{
    /// <summary>With the settling.</summary>
    public static double Seconds(Satellite satellite, double degrees)
    {
        double rate = satellite.SlewRateDegPerS, acceleration = satellite.SlewAccelDegPerS2 ?? double.PositiveInfinity;
        return satellite.SettleS + (degrees >= rate * rate / acceleration
            ? (degrees / rate) + (rate / acceleration)
            : 2 * Math.Sqrt(degrees / acceleration));
    }

    /// <summary>The widest turn that a gap holds; negative if it holds none.</summary>
    public static double Degrees(Satellite satellite, double gapS)
    {
        double rate = satellite.SlewRateDegPerS, acceleration = satellite.SlewAccelDegPerS2 ?? double.PositiveInfinity;
        double turnS = gapS - satellite.SettleS;
        return turnS < 0 ? -1
            : turnS >= 2 * rate / acceleration ? rate * (turnS - (rate / acceleration))
            : acceleration * turnS * turnS / 4;
    }
}
