using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Propagation;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report.Footprints;

namespace SatSched.Report;

/// <summary>A verified schedule as GeoJSON (RFC 7946), with a feature for each observation's footprint.</summary>
internal static class ScheduleGeoJson
{
    public static void Write(Stream stream, Plan plan) => Write(stream, plan, Footprint.OfEach(plan));

    public static void Write(Stream stream, Plan plan, IReadOnlyList<Footprint> footprints)
    {
        var trajectories = plan.Instance.Satellites.Index()
            .ToDictionary(each => each.Item.Id, each => plan.Instance.TrajectoryOf(each.Index));
        bool hasAttitudes = FormatVersion.Of(plan.Instance) > 1;
        using var layout = new JsonLayout(stream);
        layout.Text("type", "FeatureCollection");
        layout.List("features", plan.Schedule.Observations.Index(), (json, item) =>
        {
            json.WriteString("type"u8, "Feature");
            json.WriteStartObject("properties"u8);
            json.WriteNumber("observation"u8, item.Index + 1);
            ObservationJson.Write(json, item.Item, plan.Instance);
            if (hasAttitudes)
            {
                WriteAttitudes(json, item.Item, trajectories[item.Item.Satellite]);
            }

            json.WriteBoolean("estimated"u8, footprints[item.Index].IsEstimated);
            json.WriteEndObject();
            WriteGeometry(json, footprints[item.Index]);
        });
        layout.End();
    }

    /// <summary>A strip's roll is written already, and stays as exact as it is in the schedule.</summary>
    private static void WriteAttitudes(Utf8JsonWriter json, Observation observation, Trajectory? trajectory)
    {
        var (start, end) = (Attitude.Of(trajectory, observation, 0), Attitude.Of(trajectory, observation, 1));
        if (observation.Aim is not null)
        {
            json.WriteNumber("rollDeg"u8, Rounded(start.RollDeg));
        }

        json.WriteNumber("pitchDeg"u8, Rounded(start.PitchDeg));
        json.WriteNumber("endRollDeg"u8, Rounded(end.RollDeg));
        json.WriteNumber("endPitchDeg"u8, Rounded(end.PitchDeg));

        double Rounded(double angleDeg) => observation.Aim is null ? angleDeg : Math.Round(angleDeg, 4) + 0.0;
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
