using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Areas;

namespace SatSched.TestSupport;

/// <summary>Shapes for area targets.</summary>
internal static class SampleAreas
{
    /// <summary>A ring, not yet closed.</summary>
    public static Vertex[] Box(double westDeg, double southDeg, double eastDeg, double northDeg) =>
        [new(westDeg, southDeg), new(eastDeg, southDeg), new(eastDeg, northDeg), new(westDeg, northDeg)];

    /// <param name="polygons">Each is its outer ring and then its holes, not yet closed.</param>
    public static Region Shape(params IEnumerable<Vertex[]>[] polygons) => new([.. polygons
        .Select(rings => rings.Select(ring => ring.Append(ring[0]).ToImmutableArray()).ToImmutableArray())]);

    public static Target Area(string id, params Vertex[][] rings) => new() { Id = id, Region = Shape(rings) };
}
