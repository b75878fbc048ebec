using SatSched.Core.Areas;
using SatSched.Core.Geometry;

namespace SatSched.Orbits.Windows;

/// <summary>The rings of a region, as paths over the ground.</summary>
internal static class Outline
{
    public static double LengthKm(Region region) =>
        region.Polygons.SelectMany(rings => rings).Sum(ring => ring.Zip(ring.Skip(1), KmOf).Sum());

    /// <summary>Places about so far apart, and at least one on each ring.</summary>
    public static IEnumerable<Site> Places(Region region, double spacingKm)
    {
        foreach (var ring in region.Polygons.SelectMany(rings => rings))
        {
            double aheadKm = 0;
            foreach (var (from, to) in ring.Zip(ring.Skip(1)))
            {
                double lengthKm = KmOf(from, to);
                for (; aheadKm < lengthKm; aheadKm += spacingKm)
                {
                    double share = aheadKm / lengthKm;
                    yield return Site.At(
                        from.LatDeg + (share * (to.LatDeg - from.LatDeg)),
                        from.LonDeg + (share * (to.LonDeg - from.LonDeg)));
                }

                aheadKm -= lengthKm;
            }
        }
    }

    private static double KmOf(Vertex from, Vertex to)
    {
        double northDeg = to.LatDeg - from.LatDeg;
        double eastDeg = (to.LonDeg - from.LonDeg) * double.CosPi((from.LatDeg + to.LatDeg) / 360);
        return GroundPath.KmPerDeg * Math.Sqrt((northDeg * northDeg) + (eastDeg * eastDeg));
    }
}
