namespace SatSched.Core.Geometry;

/// <summary>A point on the WGS-84 ellipsoid, in Earth-fixed axes.</summary>
/// <param name="Position">In km.</param>
/// <param name="Up">The unit normal, from which the local horizon is taken.</param>
internal readonly record struct Site(Vector Position, Vector Up)
{
    public static Site At(double latDeg, double lonDeg)
    {
        var (sinLat, cosLat) = double.SinCosPi(latDeg / 180);
        var (sinLon, cosLon) = double.SinCosPi(lonDeg / 180);
        return Under(new Vector(cosLat * cosLon, cosLat * sinLon, sinLat));
    }

    /// <summary>The site with this unit normal.</summary>
    public static Site Under(Vector up)
    {
        const double eccentricitySquared = Earth.Flattening * (2 - Earth.Flattening);
        double sinLat = up.Z;
        double normalKm = Earth.EquatorialRadiusKm / Math.Sqrt(1 - (eccentricitySquared * sinLat * sinLat));
        return new Site(normalKm * (up with { Z = (1 - eccentricitySquared) * sinLat }), up);
    }
}
