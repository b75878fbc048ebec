using System.Text.Json;
using NetTopologySuite.Geometries;

namespace SatSched.Report;

/// <summary>Rings of longitude and latitude as JSON.</summary>
internal static class Rings
{
    /// <summary>The outer one anticlockwise and then the holes clockwise, as RFC 7946 asks.</summary>
    public static IEnumerable<Coordinate[]> Of(Polygon polygon) => polygon.Holes.Prepend(polygon.Shell)
        .Select((ring, index) => ring.IsCCW == (index == 0) ? ring.Coordinates : [.. ring.Coordinates.Reverse()]);

    public static void WriteRings(this Utf8JsonWriter json, ReadOnlySpan<byte> name, IEnumerable<Coordinate[]> rings)
    {
        json.WritePropertyName(name);
        json.WriteRings(rings);
    }

    public static void WriteRings(this Utf8JsonWriter json, IEnumerable<Coordinate[]> rings)
    {
        json.WriteStartArray();
        foreach (var ring in rings)
        {
            json.WritePoints(ring);
        }

        json.WriteEndArray();
    }

    public static void WritePoints(this Utf8JsonWriter json, IEnumerable<Coordinate> points)
    {
        json.WriteStartArray();
        foreach (var point in points)
        {
            json.WriteStartArray();
            json.WriteNumberValue(point.X);
            json.WriteNumberValue(point.Y);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }
}
