using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using SatSched.Core.Areas;

namespace SatSched.Formats.Gis;

/// <summary>Tells outer rings from holes by what lies within what, since not every tool winds them right.</summary>
internal static class Nesting
{
    /// <summary>Each is its outer ring and then its holes. An island in a lake is a polygon of its own.</summary>
    public static IEnumerable<Vertex[][]> PolygonsOf(Vertex[][] rings)
    {
        // Coordinates that are no degrees are refused later, with the feature's name.
        if (rings.Length < 2
            || !rings.All(ring => ring.All(at => Math.Abs(at.LonDeg) <= 360 && Math.Abs(at.LatDeg) < 91)))
        {
            return rings.Select(ring => new[] { ring });
        }

        var all = rings
            .Select(ring => (Drawn: ring, Flat: Ring.Tidied(ring) is [_, ..] tidy ? Ring.Unrolled(tidy) : []))
            .Where(ring => ring.Flat.Length > 0)
            .Select(ring => new Node(ring.Drawn, FlatPolygons.Of([[ring.Flat]])))
            .ToList();
        var index = new STRtree<Node>();
        all.ForEach(node => index.Insert(node.Inside.EnvelopeInternal, node));
        foreach (var node in all.OrderByDescending(node => node.Size))
        {
            var around = Turned(node.Inside.Coordinate).SelectMany(at => index.Query(new Envelope(at)))
                .Where(other => other.Size > node.Size)
                .OrderBy(other => other.Size)
                .FirstOrDefault(other => other.Holds(node));
            node.IsHole = around is { IsHole: false };
            if (node.IsHole)
            {
                around!.Holes.Add(node.Drawn);
            }
        }

        return all.Where(node => !node.IsHole).Select(node => node.Holes.Prepend(node.Drawn).ToArray());
    }

    /// <summary>A ring may have been laid out on the other side of the antimeridian.</summary>
    private static Coordinate[] Turned(Coordinate at) => [at, new(at.X + 360, at.Y), new(at.X - 360, at.Y)];

    private sealed class Node(Vertex[] drawn, Geometry inside)
    {
        private IndexedPointInAreaLocator? _locator;

        public Vertex[] Drawn => drawn;

        public Geometry Inside => inside;

        /// <summary>With that of its box, since a ring that crosses itself has no true surface.</summary>
        public double Size { get; } = inside.EnvelopeInternal.Area + inside.Area;

        public bool IsHole { get; set; }

        public List<Vertex[]> Holes { get; } = [];

        /// <summary>A ring that fills a bay has its vertices on the outline, so a place in it is tried too.</summary>
        public bool Holds(Node other)
        {
            _locator ??= new(inside);
            return other.Inside.Coordinates.Append(other.Inside.InteriorPoint.Coordinate ?? other.Inside.Coordinate)
                .All(vertex => Turned(vertex).Any(at => _locator.Locate(at) != Location.Exterior));
        }
    }
}
