namespace SatSched.Core.Geometry;

/// <summary>The Sun by the Astronomical Almanac's low-precision formulas, good to 0.01 degrees.</summary>
internal static class Sun
{
    /// <summary>The unit vector to the Sun in the equatorial axes of the date.</summary>
    public static Vector Inertial(double daysSinceJ2000)
    {
        double anomaly = double.DegreesToRadians(357.528 + (0.9856003 * daysSinceJ2000));
        double longitudeDeg = 280.460 + (0.9856474 * daysSinceJ2000)
            + (1.915 * PortableMath.Sin(anomaly)) + (0.020 * PortableMath.Sin(2 * anomaly));
        var (sinLongitude, cosLongitude) = double.SinCosPi(longitudeDeg / 180);
        var (sinObliquity, cosObliquity) = double.SinCosPi((23.439 - (4e-7 * daysSinceJ2000)) / 180);
        return new Vector(cosLongitude, cosObliquity * sinLongitude, sinObliquity * sinLongitude);
    }

    public static Vector EarthFixed(double daysSinceJ2000) =>
        Inertial(daysSinceJ2000).TurnedBy(-Earth.SiderealAngle(daysSinceJ2000));
}
