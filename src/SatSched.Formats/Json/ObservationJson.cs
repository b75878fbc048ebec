using System.Text.Json;
using SatSched.Core;

namespace SatSched.Formats.Json;

/// <summary>An observation within a schedule: a strip with its roll, or from format 2 an aim.</summary>
internal static class ObservationJson
{
    private static readonly string[] AimNames = ["fromLatDeg", "fromLonDeg", "toLatDeg", "toLonDeg"];

    private static readonly JsonShape Shape =
        new("observation", ["satellite", "orbit", "startS", "endS", "targets"], ["rollDeg", .. AimNames]);

    /// <summary>Beside an aim, a roll is only for people, and is passed over. So is an aim in format 1.</summary>
    public static Observation Read(ref JsonCursor json, int number, int version)
    {
        var observation = new Observation("", 0, 0, 0, 0, []);
        double? rollDeg = null;
        double?[]? aim = null;
        var fields = json.Open(Shape, number);
        while (json.NextField(ref fields, out var field))
        {
            if (field == "rollDeg")
            {
                rollDeg = json.Number();
            }
            else if (Array.IndexOf(AimNames, field) is >= 0 and var place)
            {
                aim ??= new double?[AimNames.Length];
                aim[place] = version > 1 ? json.Number() : null;
                json.Skip();
            }
            else
            {
                observation = field switch
                {
                    "satellite" => observation with { Satellite = json.Text() },
                    "orbit" => observation with { Orbit = json.WholeNumber() },
                    "startS" => observation with { StartS = json.Number() },
                    "endS" => observation with { EndS = json.Number() },
                    _ => observation with { Targets = json.List((ref JsonCursor id, int _) => id.Text()) },
                };
            }
        }

        return (aim, rollDeg) switch
        {
            ([{ } fromLat, { } fromLon, { } toLat, { } toLon], _) =>
                observation with { Aim = new(fromLat, fromLon, toLat, toLon) },
            (not null, _) when version > 1 => throw json.Lacks(fields, AimNames[Array.IndexOf(aim, null)]),
            (_, { } roll) => observation with { RollDeg = roll },
            (not null, _) => throw json.Fault(
                fields, $"has an aim, which needs \"format\": \"{FormatVersion.Name(ScheduleFile.Kind, 2)}\""),
            _ when version > 1 =>
                throw json.Fault(fields, $"lacks \"rollDeg\" or an aim ({string.Join(", ", AimNames)})"),
            _ => throw json.Lacks(fields, "rollDeg"),
        };
    }

    public static void Write(Utf8JsonWriter json, Observation observation, Instance instance)
    {
        json.WriteString("satellite"u8, observation.Satellite);
        json.WriteNumber("orbit"u8, observation.Orbit);
        json.WriteNumber("startS"u8, observation.StartS);
        json.WriteNumber("endS"u8, observation.EndS);
        json.WriteString("startUtc"u8, UtcTime.After(instance.Epoch, observation.StartS));
        json.WriteString("endUtc"u8, UtcTime.After(instance.Epoch, observation.EndS));
        if (observation.Aim is { } aim)
        {
            json.WriteNumber("fromLatDeg"u8, aim.FromLatDeg);
            json.WriteNumber("fromLonDeg"u8, aim.FromLonDeg);
            json.WriteNumber("toLatDeg"u8, aim.ToLatDeg);
            json.WriteNumber("toLonDeg"u8, aim.ToLonDeg);
        }
        else
        {
            json.WriteNumber("rollDeg"u8, observation.RollDeg);
        }

        json.WriteStartArray("targets"u8);
        foreach (var target in observation.Targets)
        {
            json.WriteStringValue(target);
        }

        json.WriteEndArray();
    }
}
