namespace SatSched.Core.Propagation;

/// <summary>The gravity field that element sets are fitted to. SGP4 counts in Earth radii and minutes.</summary>
internal static class Wgs72
{
    public const double RadiusKm = 6378.135;
    public const double GravityKm3PerS2 = 398_600.8;
    public const double J2 = 0.001082616;
    public const double J3 = -0.00000253881;
    public const double J4 = -0.00000165597;

    /// <summary>The mean motion, in radians a minute, of an orbit of one Earth radius.</summary>
    public static readonly double Ke = 60 / Math.Sqrt(RadiusKm * RadiusKm * RadiusKm / GravityKm3PerS2);

    public static double SemiMajorAxisOf(double meanMotion) =>
        PortableMath.CubeRoot(PortableMath.Square(Ke / meanMotion));
}
