using System.Collections.Immutable;
using System.Text.Json;
using SatSched.Core;

namespace SatSched.Formats.Json;

/// <summary>An observation within a schedule: a strip with its roll, or from format 2 an aim.</summary>
internal static class ObservationJson
{
    private static readonly string[] AimNames = ["fromLatDeg", "fromLonDeg", "toLatDeg", "toLonDeg"];

    private static readonly JsonShape Shape = new(
        "observation",
        ["satellite", "orbit", "startS", "endS", "targets"],
        ["rollDeg", .. AimNames, "frozen", "failed", "lost"]);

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
            else if (version == 1 && (field is "frozen" or "failed" or "lost"))
            {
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
                    "frozen" => observation with { Frozen = json.Truth() },
                    "failed" => observation with { Failed = json.Truth() },
                    "lost" => observation with { Lost = json.List((ref JsonCursor id, int _) => id.Text()) },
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

    /// <param name="epoch">Null leaves out the times in UTC, which are only for people.</param>
    public static void Write(Utf8JsonWriter json, Observation observation, DateTimeOffset? epoch)
    {
        json.WriteString("satellite"u8, observation.Satellite);
        json.WriteNumber("orbit"u8, observation.Orbit);
        json.WriteNumber("startS"u8, observation.StartS);
        json.WriteNumber("endS"u8, observation.EndS);
        if (epoch is { } start)
        {
            json.WriteString("startUtc"u8, UtcTime.After(start, observation.StartS));
            json.WriteString("endUtc"u8, UtcTime.After(start, observation.EndS));
        }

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

        WriteIds(json, "targets"u8, observation.Targets);
        json.WriteIfSet("frozen"u8, observation.Frozen);
        json.WriteIfSet("failed"u8, observation.Failed);
        if (!observation.Lost.IsEmpty)
        {
            WriteIds(json, "lost"u8, observation.Lost);
        }
    }

    private static void WriteIds(Utf8JsonWriter json, ReadOnlySpan<byte> name, ImmutableArray<string> ids)
    {
        json.WriteStartArray(name);
        foreach (string id in ids)
        {
            json.WriteStringValue(id);
        }

        json.WriteEndArray();
    }
}
