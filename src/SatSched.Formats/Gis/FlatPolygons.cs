using System.Collections.Immutable;
using NetTopologySuite;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using SatSched.Core.Areas;

namespace SatSched.Formats.Gis;

/// <summary>Polygons on the plane of longitude and latitude, as NetTopologySuite has them.</summary>
internal static class FlatPolygons
{
    private static readonly GeometryFactory Factory =
        new NtsGeometryServices(GeometryOverlay.NG).CreateGeometryFactory();

    /// <param name="polygons">Each is its outer ring and then its holes, all closed.</param>
    public static MultiPolygon Of(IEnumerable<IEnumerable<IEnumerable<Vertex>>> polygons) =>
        Factory.CreateMultiPolygon([.. polygons.Select(polygon => polygon.Select(RingOf).ToArray())
            .Select(rings => Factory.CreatePolygon(rings[0], rings[1..]))]);

    public static Region ToRegion(Geometry surface) => new([.. PartsOf(surface)
        .Select(polygon => RingsOf(polygon)
            .Select(ring => ring.Coordinates.Select(at => new Vertex(at.X, at.Y)).ToImmutableArray())
            .ToImmutableArray())]);

    public static IEnumerable<Polygon> PartsOf(Geometry surface) =>
        PolygonExtracter.GetPolygons(surface).Cast<Polygon>().Where(polygon => !polygon.IsEmpty);

    public static IEnumerable<LinearRing> RingsOf(Polygon polygon) => polygon.Holes.Prepend(polygon.Shell);

    public static Geometry Inside(LinearRing ring) => Factory.CreatePolygon(ring);

    public static Geometry Union(IEnumerable<Geometry> surfaces) =>
        Factory.CreateMultiPolygon([.. surfaces.SelectMany(PartsOf)]) is var all && all.IsValid
            ? all
            : OverlayNGRobust.Union((Geometry)all);

    public static bool IsOnTheMap(Geometry surface) => surface.EnvelopeInternal is { MinX: >= -180, MaxX: <= 180 };

    /// <summary>Cuts a valid surface at the antimeridian, and moves each piece to within 180 degrees.</summary>
    public static Geometry Folded(Geometry surface)
    {
        if (surface.IsEmpty || IsOnTheMap(surface))
        {
            return surface;
        }

        List<Geometry> pieces = [];
        var box = surface.EnvelopeInternal;
        for (double turn = Math.Floor((box.MinX + 180) / 360); (360 * turn) - 180 < box.MaxX; turn++)
        {
            double middleDeg = 360 * turn;
            var map = Factory.ToGeometry(new Envelope(middleDeg - 180, middleDeg + 180, -91, 91));
            var moved = Of(PartsOf(surface.Intersection(map)).Select(polygon => RingsOf(polygon).Select(ring =>
                ring.Coordinates.Select(at => new Vertex(Ring.Rounded(at.X - middleDeg), Ring.Rounded(at.Y))))));
            pieces.Add(moved.IsValid ? moved : GeometryFixer.Fix(moved));
        }

        return Union(pieces);
    }

    private static LinearRing RingOf(IEnumerable<Vertex> ring) =>
        Factory.CreateLinearRing([.. ring.Select(vertex => new Coordinate(vertex.LonDeg, vertex.LatDeg))]);
}
