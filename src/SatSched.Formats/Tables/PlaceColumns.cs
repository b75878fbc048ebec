using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Fields;
using SatSched.Formats.Gis;

namespace SatSched.Formats.Tables;

/// <summary>Where a row is: its latitude and longitude, its well-known text, or its feature's geometry.</summary>
internal static class PlaceColumns
{
    public static Column Geometry { get; } = new(ColumnKind.Text, "wkt", "wkt geom", "geometry", "geom", "the geom");

    /// <summary>Latitude and longitude in one cell.</summary>
    public static Column Pair { get; } = new(
        ColumnKind.Text,
        ["coordinates", "lat lon", "lat long", "lat lng", "lon lat", "long lat", "lng lat", "coordinate", "coords",
            "coordenadas", "coordonnées", "koordinaten", "坐标", "position", "gps", "location"])
    { IsLater = true, MostSlips = 0 };

    public static Column Latitude { get; } = ColumnOf(TargetFields.Latitude);

    public static Column Longitude { get; } = ColumnOf(TargetFields.Longitude);

    public static Column[] All { get; } = [Latitude, Longitude, Geometry, Pair];

    /// <summary>A lone point has been checked; any other shape has not.</summary>
    /// <param name="warn">Given a cause that is worded to follow the row's name.</param>
    public static Shape ShapeOf(Table table, SheetRow row, Action<string> warn)
    {
        if (row.Shape is { } drawn)
        {
            return drawn;
        }

        string? text = table.Text(row, Geometry);
        if (table.Has(Latitude) && table.Has(Longitude)
            && (text is null || (table.Text(row, Latitude) ?? table.Text(row, Longitude)) is not null))
        {
            if (text?.Contains("POLYGON", StringComparison.OrdinalIgnoreCase) == true)
            {
                warn("has coordinates, so it is a point and its polygon is not used; blank them to make it an area");
            }

            double latDeg = Coordinate.Latitude(table, row, Latitude);
            return new() { Points = { new(Coordinate.Longitude(table, row, Longitude), latDeg) } };
        }

        if (table.Has(Pair) && !table.Has(Geometry))
        {
            return new() { Points = { Coordinate.Pair(table, row, Pair) } };
        }

        var shape = WellKnownText.Parse(table.RequiredText(row, Geometry), cause => table.Fault(row, Geometry, cause));
        return shape.Point is null or { LatDeg: >= -90 and <= 90, LonDeg: >= -180 and <= 180 }
            ? shape
            : throw table.Fault(row, Geometry, "which is not one POINT (longitude latitude) in degrees");
    }

    /// <param name="name">What messages call the row's item.</param>
    public static Vertex PointOf(Table table, SheetRow row, string name) =>
        ShapeOf(table, row, _ => { }).Point ?? throw table.Fault(row, $"{name} must be one point");

    private static Column ColumnOf(Field<Target> field) =>
        new(ColumnKind.Coordinate, Column.HeadingsOf(field)) { Required = true, Substitutes = [Geometry, Pair] };
}
