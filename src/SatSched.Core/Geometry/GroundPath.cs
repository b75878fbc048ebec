namespace SatSched.Core.Geometry;

/// <summary>The arc of a great circle along which an aim moves. Places are local verticals.</summary>
internal readonly record struct GroundPath(Vector From, Vector To)
{
    /// <summary>Distances over the ground are measured on a sphere of this radius.</summary>
    public const double SphereKm = 6371;
    public const double KmPerDeg = SphereKm * Math.PI / 180;

    /// <summary>An aim that moves less than this is a stare.</summary>
    public const double LeastScanKm = 0.05;

    private const double LeastRadians = 1e-12;

    public double LengthKm => SphereKm * From.AngleTo(To);

    public static GroundPath Of(Aim aim) =>
        new(Site.At(aim.FromLatDeg, aim.FromLonDeg).Up, Site.At(aim.ToLatDeg, aim.ToLonDeg).Up);

    /// <param name="share">From 0 at the start to 1 at the end.</param>
    public Vector At(double share) => From.AngleTo(To) is > LeastRadians and var arc
        ? ((PortableMath.Sin((1 - share) * arc) * From) + (PortableMath.Sin(share * arc) * To)).Unit
        : From;

    /// <summary>From a place to the nearest point of the path.</summary>
    public double KmTo(Vector up)
    {
        var pole = From.Cross(To);
        bool isBeside = pole.Length > LeastRadians && up.Dot(pole.Cross(From)) > 0 && up.Dot(To.Cross(pole)) > 0;
        return SphereKm
            * (isBeside ? Math.Abs((Math.PI / 2) - up.AngleTo(pole)) : Math.Min(up.AngleTo(From), up.AngleTo(To)));
    }
}
