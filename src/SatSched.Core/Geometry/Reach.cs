namespace SatSched.Core.Geometry;

/// <summary>How much of the globe a satellite can see, so that the rest need not be looked at.</summary>
internal static class Reach
{
    /// <summary>Covers rounding, and the 0.2 degrees between the geodetic and the geocentric vertical.</summary>
    public const double MarginRadians = 0.5 * Math.PI / 180;

    /// <summary>The greatest angle at the Earth's centre between an arc's middle and anything it can image.</summary>
    public static double Of(Motion first, Vector middle, Motion last, double offNadirDeg)
    {
        double radiusKm = Math.Max(middle.Length, Math.Max(first.Position.Length, last.Position.Length));
        double limb = Math.Asin(Earth.PolarRadiusKm / radiusKm);
        double roll = double.DegreesToRadians(offNadirDeg) + Math.Max(first.Slope(), last.Slope());
        double sideways = roll < limb ? Math.Asin(Math.Sin(roll) / Math.Sin(limb)) - roll : (Math.PI / 2) - limb;
        double along = Math.Max(middle.AngleTo(first.Position), middle.AngleTo(last.Position));
        return sideways + along + MarginRadians;
    }
}
