using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using SatSched.Formats.Gis;

namespace SatSched.Report.Footprints;

/// <summary>Set operations on polygons. Rounding to the outlines' grid as it cuts, the overlay cannot fail.</summary>
internal static class Overlay
{
    /// <summary>As one valid shape: those that share an edge are joined.</summary>
    public static IReadOnlyList<Polygon> Mended(IEnumerable<Polygon> polygons)
    {
        var whole = new MultiPolygon([.. polygons]);
        return [.. FlatPolygons.PartsOf(whole.IsValid ? whole : GeometryFixer.Fix(whole))];
    }

    /// <param name="whole">A valid shape.</param>
    /// <param name="others">They may overlap.</param>
    public static IReadOnlyList<Polygon> Without(IReadOnlyList<Polygon> whole, IReadOnlyList<Polygon> others) =>
        others.Count == 0 ? whole : Apply(SpatialFunction.Difference, whole, others);

    /// <inheritdoc cref="Without"/>
    public static IReadOnlyList<Polygon> Shared(IReadOnlyList<Polygon> whole, IReadOnlyList<Polygon> others) =>
        others.Count == 0 ? [] : Apply(SpatialFunction.Intersection, whole, others);

    public static IEnumerable<Polygon> Union(IEnumerable<Polygon> polygons) =>
        FlatPolygons.PartsOf(OverlayNGRobust.Union((Geometry)new GeometryCollection([.. polygons])));

    private static IReadOnlyList<Polygon> Apply(
        SpatialFunction function, IReadOnlyList<Polygon> whole, IReadOnlyList<Polygon> others) =>
        [.. FlatPolygons.PartsOf(OverlayNG.Overlay(
            new MultiPolygon([.. whole]), new MultiPolygon([.. Union(others)]), function, Outline.Grid))];
}
