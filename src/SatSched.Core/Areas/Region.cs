using System.Collections.Immutable;
using SatSched.Core.Geometry;

namespace SatSched.Core.Areas;

internal readonly record struct Vertex(double LonDeg, double LatDeg);

/// <summary>
/// The shape of an area target, laid flat: polygons that do not overlap, within ±180 degrees of longitude, with edges
/// that are straight in longitude and latitude. One that crossed the antimeridian or held a pole has been cut there.
/// </summary>
internal sealed class Region
{
    /// <param name="polygons">Each is its outer ring and then its holes, closed and wound either way.</param>
    public Region(ImmutableArray<ImmutableArray<ImmutableArray<Vertex>>> polygons)
    {
        Polygons = polygons;
        SurfaceKm2 = polygons.Sum(rings => rings.Select((ring, index) => (index == 0 ? 1 : -1) * Km2Of(ring)).Sum());
    }

    public ImmutableArray<ImmutableArray<ImmutableArray<Vertex>>> Polygons { get; }

    /// <summary>On the sphere on which ground distances are measured.</summary>
    public double SurfaceKm2 { get; }

    private static double Km2Of(ImmutableArray<Vertex> ring)
    {
        // The integral of the sine of the latitude along each edge, less that of the first vertex to keep it accurate.
        double sum = 0, level = ring.IsEmpty ? 0 : double.SinPi(ring[0].LatDeg / 180);
        for (int index = 1; index < ring.Length; index++)
        {
            var (from, to) = (ring[index - 1], ring[index]);
            double half = double.DegreesToRadians(to.LatDeg - from.LatDeg) / 2;
            double meanSine = double.SinPi((from.LatDeg + to.LatDeg) / 360)
                * (half == 0 ? 1 : PortableMath.Sin(half) / half);
            sum += double.DegreesToRadians(to.LonDeg - from.LonDeg) * (meanSine - level);
        }

        return Math.Abs(sum) * GroundPath.SphereKm * GroundPath.SphereKm;
    }
}
