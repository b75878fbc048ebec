using System.Text.Json;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report.Footprints;

namespace SatSched.Report;

/// <summary>A verified schedule as GeoJSON (RFC 7946), with a feature for each observation's strip.</summary>
internal static class ScheduleGeoJson
{
    public static void Write(Stream stream, Plan plan) => Write(stream, plan, Footprint.OfEach(plan));

    public static void Write(Stream stream, Plan plan, IReadOnlyList<Footprint> footprints)
    {
        using var layout = new JsonLayout(stream);
        layout.Text("type", "FeatureCollection");
        layout.List("features", plan.Schedule.Observations.Index(), (json, item) =>
        {
            json.WriteString("type"u8, "Feature");
            json.WriteStartObject("properties"u8);
            json.WriteNumber("observation"u8, item.Index + 1);
            ScheduleFile.WriteObservation(json, item.Item, plan.Instance);
            json.WriteBoolean("estimated"u8, footprints[item.Index].IsEstimated);
            json.WriteEndObject();
            WriteGeometry(json, footprints[item.Index]);
        });
        layout.End();
    }

    /// <summary>Always a MultiPolygon, since many GIS tools want one type in a layer.</summary>
    private static void WriteGeometry(Utf8JsonWriter json, Footprint footprint)
    {
        if (footprint.Parts.Count == 0)
        {
            json.WriteNull("geometry"u8);
            return;
        }

        json.WriteStartObject("geometry"u8);
        json.WriteString("type"u8, "MultiPolygon");
        json.WriteStartArray("coordinates"u8);
        foreach (var part in footprint.Parts)
        {
            json.WriteStartArray();
            json.WriteRing(part);
            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>A footprint has no holes, so each part is one ring.</summary>
    public static void WriteRing(this Utf8JsonWriter json, NetTopologySuite.Geometries.Polygon part)
    {
        json.WriteStartArray();
        foreach (var point in part.Shell.Coordinates)
        {
            json.WriteStartArray();
            json.WriteNumberValue(point.X);
            json.WriteNumberValue(point.Y);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }
}
