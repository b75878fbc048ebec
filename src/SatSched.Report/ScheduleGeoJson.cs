using System.Text.Json;
using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Core.Downlink;
using SatSched.Core.Flying;
using SatSched.Core.Propagation;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report.Footprints;

namespace SatSched.Report;

/// <summary>A verified schedule as GeoJSON (RFC 7946), with each footprint and what remains of each area.</summary>
internal static class ScheduleGeoJson
{
    public static void Write(Stream stream, Plan plan) => Write(stream, plan, Ground.Of(plan));

    public static void Write(Stream stream, Plan plan, Ground ground)
    {
        var (instance, schedule) = plan;
        var trajectories = instance.Satellites.Index()
            .ToDictionary(each => each.Item.Id, each => instance.TrajectoryOf(each.Index));
        bool hasAttitudes = FormatVersion.Of(instance) > 1;
        var footprints = schedule.Observations.Select((observation, index) =>
            new Feature("footprint", ground.Footprints[index].Parts, json =>
            {
                json.WriteNumber("observation"u8, index + 1);
                ObservationJson.Write(json, observation, instance.Epoch);
                if (hasAttitudes)
                {
                    WriteAttitudes(json, observation, trajectories[observation.Satellite]);
                    json.WriteNumber("worth"u8, plan.CapturesOf(index).Sum(capture => capture.Worth));
                }

                if (!instance.Terms.Stations.IsEmpty)
                {
                    WriteDelivery(json, plan.DeliveryOf(index), instance.Epoch);
                }

                json.WriteBoolean("estimated"u8, ground.Footprints[index].IsEstimated);
            }));
        var remains = plan.Areas.Zip(ground.Areas, (area, shape) => new Feature("remains", shape.Remains, json =>
        {
            json.WriteString("area"u8, area.Target.Id);
            AreaJson.Write(json, area, instance.Epoch);
        }));

        using var layout = new JsonLayout(stream);
        layout.Text("type", "FeatureCollection");
        layout.List("features", footprints.Concat(remains), (json, feature) =>
        {
            json.WriteString("type"u8, "Feature");
            json.WriteStartObject("properties"u8);
            if (!instance.Areas.IsEmpty)
            {
                json.WriteString("kind"u8, feature.Kind);
            }

            feature.WriteProperties(json);
            json.WriteEndObject();
            WriteGeometry(json, feature.Parts);
        });
        layout.End();
    }

    private static void WriteDelivery(Utf8JsonWriter json, Delivery? delivery, DateTimeOffset epoch)
    {
        json.WriteString("deliveredUtc"u8, delivery is { TimeS: var timeS } ? UtcTime.After(epoch, timeS) : null);
        json.WriteString("station"u8, delivery?.Contact.Station);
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
    private static void WriteGeometry(Utf8JsonWriter json, IReadOnlyList<Polygon> parts)
    {
        if (parts.Count == 0)
        {
            json.WriteNull("geometry"u8);
            return;
        }

        json.WriteStartObject("geometry"u8);
        json.WriteString("type"u8, "MultiPolygon");
        json.WriteStartArray("coordinates"u8);
        foreach (var part in parts)
        {
            json.WriteRings(Rings.Of(part));
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private sealed record Feature(string Kind, IReadOnlyList<Polygon> Parts, Action<Utf8JsonWriter> WriteProperties);
}
