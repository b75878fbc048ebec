using System.Collections.Immutable;
using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Report;

/// <summary>The part of the report's data that comes of flying the schedule: turns, aims, shadow and levels.</summary>
internal sealed class FlightData
{
    private readonly Instance _instance;
    private readonly IReadOnlyList<Timeline> _timelines;
    private readonly Dictionary<int, (Timeline Timeline, TimelineEntry Entry)> _observations;

    public FlightData(Plan plan)
    {
        _instance = plan.Instance;
        _timelines = plan.Timelines;
        _observations = _timelines
            .SelectMany(timeline => timeline.Entries, (timeline, entry) => (timeline, entry))
            .ToDictionary(pair => pair.entry.Index);
    }

    /// <param name="id">That of a satellite or a station.</param>
    public static void WriteOutages(Utf8JsonWriter json, Instance instance, string id) =>
        WritePairs(json, "outages"u8, instance.OutagesWithinHorizon(id).Select(each => (each.StartS, each.EndS)));

    public void WriteSatellite(Utf8JsonWriter json, int index)
    {
        var timeline = _timelines[index];
        var satellite = timeline.Satellite;
        json.WriteBoolean("isAgile"u8, satellite.IsAgile);
        WritePairs(json, "shadows"u8, ShadowsOf(timeline).Select(shadow => (shadow.StartS, shadow.EndS)));
        WriteOutages(json, _instance, satellite.Id);
        WritePairs(json, "recorder"u8, timeline.Recorder.Levels.Select(level => (level.TimeS, level.Stored)));
        if (timeline.Battery is { } battery)
        {
            json.WriteStartObject("battery"u8);
            json.WriteIfSet("capacityWh"u8, satellite.BatteryWh);
            json.WriteNumber("leastFinalWh"u8, satellite.FinalBatteryWh);
            WritePairs(json, "levels"u8, battery.Levels.Select(level => (level.TimeS, Math.Max(0, level.Wh))));
            json.WriteEndObject();
        }
    }

    /// <param name="json">Within the observation's object.</param>
    /// <param name="index">Its place in the schedule.</param>
    public void WriteObservation(Utf8JsonWriter json, int index)
    {
        var (timeline, (_, observation, turnDeg, turnS)) = _observations[index];
        json.WriteNumber("turnDeg"u8, Rounded(turnDeg));
        json.WriteNumber("turnS"u8, Rounded(turnS));
        if (observation.Aim is not { } aim)
        {
            return;
        }

        var trajectory = timeline.Trajectory!;
        json.WriteStartObject("aim"u8);
        WriteEnd(json, "from"u8, aim.FromLatDeg, aim.FromLonDeg, Attitude.Of(trajectory, observation, 0));
        WriteEnd(json, "to"u8, aim.ToLatDeg, aim.ToLonDeg, Attitude.Of(trajectory, observation, 1));
        json.WriteNumber("lengthKm"u8, Rounded(GroundPath.Of(aim).LengthKm));
        json.WriteNumber(
            "offNadirDeg"u8, Rounded(Attitude.WidestDeg(trajectory, aim, observation.StartS, observation.EndS)));
        json.WriteEndObject();
    }

    private static double Rounded(double value) => Math.Round(value, 3);

    private static void WriteEnd(
        Utf8JsonWriter json, ReadOnlySpan<byte> name, double latDeg, double lonDeg, Attitude attitude)
    {
        json.WriteStartObject(name);
        json.WriteNumber("latDeg"u8, Rounded(latDeg));
        json.WriteNumber("lonDeg"u8, Rounded(lonDeg));
        json.WriteNumber("rollDeg"u8, Rounded(attitude.RollDeg));
        json.WriteNumber("pitchDeg"u8, Rounded(attitude.PitchDeg));
        json.WriteEndObject();
    }

    private static void WritePairs(Utf8JsonWriter json, ReadOnlySpan<byte> name, IEnumerable<(double, double)> pairs)
    {
        json.WriteStartArray(name);
        foreach (var (first, second) in pairs)
        {
            json.WriteStartArray();
            json.WriteNumberValue(Rounded(first));
            json.WriteNumberValue(Rounded(second));
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    /// <summary>Also where no rule needs them, or that satellite's row would look sunlit beside the others.</summary>
    private ImmutableArray<Shadow> ShadowsOf(Timeline timeline)
    {
        var trajectory = timeline.Trajectory
            ?? (timeline.Satellite.Orbit is { } orbit && _instance.Terms.HorizonS is { } lengthS
                ? Trajectory.Of(orbit, _instance.Epoch, lengthS)
                : null);
        return trajectory?.Shadows ?? [];
    }
}
