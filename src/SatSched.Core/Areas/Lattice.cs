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
    public const double GoldenShift = 0.6180339887498949;

    private const double LeastRowsPerSpacing = 8;

    /// <summary>With these two, successive multiples spread evenly over a square.</summary>
    private const double NorthShift = 0.7548776662466927, EastShift = 0.5698402909980532;

    /// <summary>Their local verticals; at least one. Each stands for a square of about this side.</summary>
    public static Vector[] Over(Region region, double spacingKm)
    {
        List<Vector> ups = [];
        foreach (var (index, rings) in region.Polygons.Index())
        {
            Fill(rings, index, spacingKm, ups);
        }

        return ups.Count > 0 ? [.. ups] : [Inside(region.Polygons[0])];
    }

    /// <summary>For a polygon that the lattice misses: the middle of its widest stretch at half its height.</summary>
    private static Vector Inside(ImmutableArray<ImmutableArray<Vertex>> rings)
    {
        double latDeg = MiddleOf(rings[0]).LatDeg;
        var stretch = Crossings(rings, latDeg, 360).Chunk(2).MaxBy(ends => ends[^1].LonDeg - ends[0].LonDeg);
        return Site.At(latDeg, stretch?.Average(end => end.LonDeg) ?? rings[0][0].LonDeg).Up;
    }

    private static Vertex MiddleOf(ImmutableArray<Vertex> ring) => new(
        (ring.Min(vertex => vertex.LonDeg) + ring.Max(vertex => vertex.LonDeg)) / 2,
        (ring.Min(vertex => vertex.LatDeg) + ring.Max(vertex => vertex.LatDeg)) / 2);

    /// <param name="polygon">Only the first has a place at its middle, or every islet would get one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(
        ImmutableArray<ImmutableArray<Vertex>> rings, int polygon, double spacingKm, List<Vector> ups)
    {
        // A long band from west to east gets thinner rows, or it would have too few.
        var middle = MiddleOf(rings[0]);
        double aspect = (rings[0].Max(vertex => vertex.LonDeg) - middle.LonDeg) * double.CosPi(middle.LatDeg / 180)
            / Math.Max(rings[0].Max(vertex => vertex.LatDeg) - middle.LatDeg, 1e-9);
        double rowsPerSpacing = Math.Max(LeastRowsPerSpacing, 2 * Math.Sqrt(aspect));
        double rowDeg = spacingKm / rowsPerSpacing / GroundPath.KmPerDeg;
        double firstRowDeg = middle.LatDeg + (rowDeg * (polygon * NorthShift % 1));
        var crossings = Crossings(rings, firstRowDeg, rowDeg);
        for (int index = 0; index + 1 < crossings.Count; index += 2)
        {
            var ((row, westDeg), (_, eastDeg)) = (crossings[index], crossings[index + 1]);
            var (sinLat, cosLat) = double.SinCosPi((firstRowDeg + (row * rowDeg)) / 180);
            double apartDeg = spacingKm * rowsPerSpacing / GroundPath.KmPerDeg / Math.Max(cosLat, 1e-12);
            double originDeg = middle.LonDeg + (apartDeg * (((row * GoldenShift) + (polygon * EastShift)) % 1));
            double first = Math.Ceiling((westDeg - originDeg) / apartDeg);

            // Each place is the last one turned, which is far quicker than a sine.
            var (sinLon, cosLon) = double.SinCosPi((originDeg + (first * apartDeg)) / 180);
            var (sinApart, cosApart) = double.SinCosPi(apartDeg / 180);
            for (double step = first; originDeg + (step * apartDeg) < eastDeg; step++)
            {
                ups.Add(new(cosLat * cosLon, cosLat * sinLon, sinLat));
                (sinLon, cosLon) =
                    ((sinLon * cosApart) + (cosLon * sinApart), (cosLon * cosApart) - (sinLon * sinApart));
            }
        }
    }

    /// <summary>Where the rings cross each row, from west to east. The polygon lies between each pair.</summary>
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
                    double share = (row - fromRow) / (toRow - fromRow);
                    crossings.Add((row, from.LonDeg + ((to.LonDeg - from.LonDeg) * share)));
                }
            }
        }

        crossings.Sort();
        return crossings;
    }
}
