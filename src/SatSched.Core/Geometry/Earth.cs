namespace SatSched.Core.Geometry;

/// <summary>The Earth's shape (WGS-84) and rotation. UTC stands in for UT1, and polar motion is ignored.</summary>
internal static class Earth
{
    public const double EquatorialRadiusKm = 6378.137;
    public const double Flattening = 1 / 298.257223563;
    public const double PolarRadiusKm = EquatorialRadiusKm * (1 - Flattening);
    public const double DayS = 86_400;

    private static readonly Vector SpinRadPerS = new(0, 0, 7.292115146706979e-5);
    private static readonly DateTimeOffset J2000 = new(2000, 1, 1, 12, 0, 0, TimeSpan.Zero);

    public static double DaysSinceJ2000(DateTimeOffset instant) => (instant - J2000).TotalDays;

    /// <summary>Greenwich mean sidereal time in radians, by the IAU 1982 formula.</summary>
    public static double SiderealAngle(double daysSinceJ2000)
    {
        double centuries = daysSinceJ2000 / 36_525;
        double gainS =
            67_310.54841 + (centuries * (8_640_184.812866 + (centuries * (0.093104 - (centuries * 6.2e-6)))));
        return Math.Tau * (((daysSinceJ2000 % 1) + (gainS / DayS)) % 1);
    }

    /// <summary>From the true-equator, mean-equinox axes of SGP4 to axes that turn with the ground.</summary>
    public static Motion ToEarthFixed(Motion inertial, double daysSinceJ2000)
    {
        double angle = SiderealAngle(daysSinceJ2000);
        var position = inertial.Position.TurnedBy(-angle);
        return new Motion(position, inertial.Velocity.TurnedBy(-angle) - SpinRadPerS.Cross(position));
    }

    /// <summary>The reverse of <see cref="ToEarthFixed"/>.</summary>
    public static Motion ToInertial(Motion earthFixed, double daysSinceJ2000)
    {
        var (angle, (position, velocity)) = (SiderealAngle(daysSinceJ2000), earthFixed);
        return new Motion(position.TurnedBy(angle), (velocity + SpinRadPerS.Cross(position)).TurnedBy(angle));
    }
}
