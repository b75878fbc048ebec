using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Areas;

/// <summary>
/// Places spread evenly over a region, each standing for the same surface. They lie far apart in many thin rows, each
/// shifted from the last by the golden ratio, so that they line up with no strip's edge in any direction.
/// </summary>
internal static class Lattice
{
    private const double KmPerDeg = GroundPath.SphereKm * Math.PI / 180;
    private const double RowsPerSpacing = 8;
    private const double GoldenShift = 0.6180339887498949;

    /// <summary>Their local verticals; at least one. Each stands for a square of about this side.</summary>
    public static Vector[] Over(Region region, double spacingKm)
    {
        List<Vector> ups = [];
        foreach (var rings in region.Polygons)
        {
            Fill(rings, spacingKm, ups);
        }

        var corner = region.Polygons[0][0][0];
        return ups.Count > 0 ? [.. ups] : [Site.At(corner.LatDeg, corner.LonDeg).Up];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(ImmutableArray<ImmutableArray<Vertex>> rings, double spacingKm, List<Vector> ups)
    {
        double rowDeg = spacingKm / RowsPerSpacing / KmPerDeg;
        var middle = new Vertex(
            (rings[0].Min(vertex => vertex.LonDeg) + rings[0].Max(vertex => vertex.LonDeg)) / 2,
            (rings[0].Min(vertex => vertex.LatDeg) + rings[0].Max(vertex => vertex.LatDeg)) / 2);
        var crossings = Crossings(rings, middle.LatDeg, rowDeg);
        for (int index = 0; index + 1 < crossings.Count; index += 2)
        {
            var ((row, westDeg), (_, eastDeg)) = (crossings[index], crossings[index + 1]);
            var (sinLat, cosLat) = double.SinCosPi((middle.LatDeg + (row * rowDeg)) / 180);
            double apartDeg = spacingKm * RowsPerSpacing / KmPerDeg / Math.Max(cosLat, 1e-12);
            double originDeg = middle.LonDeg + (apartDeg * ((row * GoldenShift) % 1));
            for (double step = Math.Ceiling((westDeg - originDeg) / apartDeg); originDeg + (step * apartDeg) < eastDeg; step++)
            {
                var (sinLon, cosLon) = double.SinCosPi((originDeg + (step * apartDeg)) / 180);
                ups.Add(new(cosLat * cosLon, cosLat * sinLon, sinLat));
            }
        }
    }

    /// <summary>Where the rings cross each row, from west to east. The polygon lies between each pair of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(long Row, double LonDeg)> Crossings(
        ImmutableArray<ImmutableArray<Vertex>> rings, double firstRowDeg, double rowDeg)
    {
        List<(long, double)> crossings = [];
        foreach (var ring in rings)
        {
            for (int index = 1; index < ring.Length; index++)
            {
                var (from, to) = (ring[index - 1], ring[index]);
                double fromRow = (from.LatDeg - firstRowDeg) / rowDeg, toRow = (to.LatDeg - firstRowDeg) / rowDeg;
                for (long row = (long)Math.Ceiling(Math.Min(fromRow, toRow)); row < Math.Max(fromRow, toRow); row++)
                {
                    crossings.Add((row, from.LonDeg + ((to.LonDeg - from.LonDeg) * (row - fromRow) / (toRow - fromRow))));
                }
            }
        }

        crossings.Sort();
        return crossings;
    }
}
