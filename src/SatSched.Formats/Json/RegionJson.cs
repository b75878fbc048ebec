using System.Text.Json;
using SatSched.Core.Areas;
using SatSched.Formats.Gis;

namespace SatSched.Formats.Json;

/// <summary>An area's shape within an instance: the coordinates of a GeoJSON MultiPolygon.</summary>
internal static class RegionJson
{
    public static Region Read(ref JsonCursor json)
    {
        var start = json;
        var polygons = json.List((ref polygon, _) => polygon.List(ReadRing).ToArray());
        try
        {
            return new Regions(_ => { }, cause => new FormatException(cause)).OfFlat(polygons);
        }
        catch (FormatException fault)
        {
            throw start.Error($"the area {fault.Message}");
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter json, ReadOnlySpan<byte> name, Region? region)
    {
        if (region is null)
        {
            return;
        }

        json.WritePropertyName(name);
        WriteList(region.Polygons, rings => WriteList(rings, ring => WriteList(ring, WriteVertex)));

        void WriteVertex(Vertex vertex) => WriteList([vertex.LonDeg, vertex.LatDeg], json.WriteNumberValue);

        void WriteList<T>(IEnumerable<T> items, Action<T> write)
        {
            json.WriteStartArray();
            foreach (var item in items)
            {
                write(item);
            }

            json.WriteEndArray();
        }
    }

    private static Vertex[] ReadRing(ref JsonCursor json, int number) =>
        [.. json.List(ReadVertex, Regions.MaxVertices)];

    private static Vertex ReadVertex(ref JsonCursor json, int number) =>
        json.List((ref item, _) => item.Number(), most: 2, expectedCount: 2) is [var lonDeg, var latDeg]
            ? new(lonDeg, latDeg)
            : throw json.Error("a vertex must be [longitude, latitude]");
}
