using NetTopologySuite.Geometries;
using SatSched.Core.Areas;

namespace SatSched.Formats.Gis;

/// <summary>A geometry as its file has it, before any of it is checked. Heights are dropped.</summary>
internal sealed class Shape
{
    public List<Vertex> Points { get; } = [];

    /// <summary>Each is its outer ring and then its holes, closed or not.</summary>
    public List<Vertex[][]> Polygons { get; } = [];

    /// <summary>What the file calls a part that is neither, such as a line. Null if there is none.</summary>
    public string? Other { get; set; }

    /// <summary>Null unless it is one point and nothing else.</summary>
    public Vertex? Point => this is { Points: [var point], Polygons: [], Other: null } ? point : null;

    /// <summary>Why it is neither a point nor an area, worded to follow its name; or null.</summary>
    public string? Fault => this switch
    {
        { Other: { } kind } => $"is a {Text.Excerpt.Of(kind)}, which is neither a point nor an area; "
            + "close it into a polygon, or buffer it into one",
        { Polygons: [], Points: [] } => "has no geometry",
        { Polygons: [], Points.Count: > 1 } => "is several points; give each a row or a feature of its own",
        _ => null,
    };

    public static Shape Of(Geometry? geometry)
    {
        var shape = new Shape();
        shape.Add(geometry);
        return shape;
    }

    private static Vertex[] RingOf(LineString ring) => Array.ConvertAll(ring.Coordinates, at => new Vertex(at.X, at.Y));

    private void Add(Geometry? geometry)
    {
        switch (geometry)
        {
            case null or { IsEmpty: true }:
                break;
            case Point point:
                Points.Add(new(point.X, point.Y));
                break;
            case Polygon polygon:
                Polygons.Add([RingOf(polygon.Shell), .. polygon.Holes.Select(RingOf)]);
                break;
            case GeometryCollection parts and not MultiLineString:
                Array.ForEach(parts.Geometries, Add);
                break;
            default:
                Other = geometry.GeometryType;
                break;
        }
    }
}
