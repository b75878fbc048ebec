using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Valid;
using SatSched.Core.Areas;
using SatSched.Orbits.Windows;
using static System.FormattableString;
using static SatSched.Formats.Gis.FlatPolygons;

namespace SatSched.Formats.Gis;

/// <summary>Turns polygons as people draw them into an area's region. Causes are worded to follow its name.</summary>
internal sealed class Regions(Action<string> warn, Func<string, Exception> fault)
{
    public const int MaxVertices = 5_000_000;

    /// <summary>Three times the largest country.</summary>
    public const double MaxSurfaceKm2 = 50_000_000;

    /// <summary>Twice the surface over the outline. The work of measuring an area grows as this shrinks.</summary>
    private const double LeastWidthKm = 0.001;

    /// <summary>By how much a file's rounding may put a pole beyond 90 degrees.</summary>
    private const double PoleSlackDeg = 1e-6;

    /// <summary>Twice round the globe, and the furthest that a ring may start from Greenwich.</summary>
    private const double FurthestDeg = 3 * 360;

    private const string NoSurface = "encloses no surface, or is under a metre wide";

    private bool _isMended;

    public static string TooManyVertices { get; } =
        Invariant($"has more than the limit of {MaxVertices:N0} vertices; simplify its outline");

    /// <param name="polygons">Each is its outer ring and then its holes, closed or not, and wound either way.</param>
    public Region OfDrawn(IReadOnlyList<Vertex[][]> polygons)
    {
        CheckVertices(polygons, mostLonDeg: 360);
        var drawn = Of(polygons
            .Select(rings => Array.ConvertAll(rings, Unrolled))
            .Where(rings => rings is [[_, ..], ..])
            .Select(rings => rings.Where(ring => ring.Length > 0)));
        CheckTangle(drawn);
        try
        {
            bool isSound = IsOnTheMap(drawn) && drawn.IsValid;
            return Checked(ToRegion(isSound ? drawn : Union(PartsOf(drawn).Select(Mended))));
        }
        catch (TopologyException)
        {
            throw fault("has rings that cannot be mended; repair its geometry in a GIS");
        }
    }

    /// <summary>Polygons that are laid flat already, as an instance has them. Nothing is mended.</summary>
    public Region OfFlat(IReadOnlyList<Vertex[][]> polygons)
    {
        CheckVertices(polygons, mostLonDeg: 180);
        if (polygons.Any(rings => rings.Length == 0 || rings.Any(ring => ring.Length < 4 || ring[0] != ring[^1])))
        {
            throw fault("has a polygon without a ring, or a ring that is not closed or has under four vertices");
        }

        if (polygons.SelectMany(rings => rings).SelectMany(ring => ring.Zip(ring.Skip(1))).Any(edge =>
            Ring.Rounded(Math.Abs(edge.First.LonDeg - edge.Second.LonDeg)) is > 180 and < 360
            && !Ring.IsPolar(edge.First, edge.Second)))
        {
            throw fault("has an edge over 180 degrees long; cut it at the antimeridian, or add a vertex");
        }

        var flat = Of(polygons);
        CheckTangle(flat);
        return new IsValidOp(flat).ValidationError is { } error
            ? throw fault($"is not a valid multipolygon: {error.Message.ToLowerInvariant()} {Near(error.Coordinate)}")
            : Checked(ToRegion(flat));
    }

    private static string Near(Coordinate at) =>
        Invariant($"near longitude {Math.IEEERemainder(at.X, 360):0.#####}, latitude {at.Y:0.#####}");

    private void CheckVertices(IReadOnlyList<Vertex[][]> polygons, double mostLonDeg)
    {
        var rings = polygons.SelectMany(polygon => polygon);
        if (rings.Sum(ring => (long)ring.Length) > MaxVertices)
        {
            throw fault(TooManyVertices);
        }

        foreach (var (lonDeg, latDeg) in rings.SelectMany(ring => ring))
        {
            if (!(Math.Abs(lonDeg) <= mostLonDeg && Math.Abs(latDeg) <= 90 + PoleSlackDeg))
            {
                throw fault(Invariant($"has the vertex ({lonDeg} {latDeg}), ") + (
                    !(Math.Max(Math.Abs(lonDeg), Math.Abs(latDeg)) <= 360)
                        ? "too large for degrees; convert projected coordinates to WGS-84 longitude and latitude"
                    : Math.Abs(latDeg) > 90 ? "whose latitude is beyond 90 degrees; the longitude must come first"
                    : Invariant($"whose longitude is beyond {mostLonDeg} degrees")));
            }
        }
    }

    private Vertex[] Unrolled(Vertex[] drawn)
    {
        var ring = Ring.Tidied(drawn) is [_, ..] tidy ? Ring.Unrolled(tidy) : [];
        return Array.TrueForAll(ring, vertex => Math.Abs(vertex.LonDeg) <= FurthestDeg)
            ? ring
            : throw fault("has a ring that winds round the globe again and again");
    }

    private void CheckTangle(Geometry surface)
    {
        if (Tangle.IsIn([.. PartsOf(surface).SelectMany(RingsOf)]))
        {
            throw fault("has edges that cross or crowd each other too often; are its vertices in order?");
        }
    }

    /// <summary>Each ring is folded alone, as a hole may be drawn on the other side of the antimeridian.</summary>
    private Geometry Mended(Polygon polygon)
    {
        if (polygon.IsValid)
        {
            return Folded(polygon);
        }

        var outer = Mended(polygon.Shell);
        var holes = polygon.Holes.Select(Mended).Where(hole => !hole.IsEmpty).ToList();
        var prepared = PreparedGeometryFactory.Prepare(outer);
        var apart = holes.ToLookup(hole => !prepared.Intersects(hole));
        if (apart[true].FirstOrDefault() is { } stray)
        {
            warn($"has a hole outside its outer ring {Near(stray.Coordinate)}, which is taken as a part of the area");
        }

        var rest = apart[false].Any() ? outer.Difference(Union(apart[false])) : outer;
        return rest.IsEmpty && !outer.IsEmpty
            ? throw fault("has a hole that covers its whole polygon; the outer ring must come first")
            : Union([rest, .. apart[true]]);
    }

    private Geometry Mended(LinearRing ring)
    {
        var inside = Inside(ring);
        if (new IsValidOp(inside).ValidationError is not { } error)
        {
            return Folded(inside);
        }

        var mended = GeometryFixer.Fix(inside);
        if (!_isMended && !mended.IsEmpty)
        {
            warn($"has a ring that crosses or touches itself {Near(error.Coordinate)}; all that it encloses is taken");
            _isMended = true;
        }

        return Folded(mended);
    }

    private Region Checked(Region region) =>
        !(region.SurfaceKm2 > LeastWidthKm * Outline.LengthKm(region) / 2) ? throw fault(NoSurface)
        : region.SurfaceKm2 > MaxSurfaceKm2 ? throw fault(
            Invariant($"covers {region.SurfaceKm2:N0} km², above the limit of {MaxSurfaceKm2:N0}; ")
            + "keep the part that is wanted, or split it")
        : region;
}
