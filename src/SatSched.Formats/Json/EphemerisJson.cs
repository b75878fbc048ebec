using System.Diagnostics;
using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Ephemerides;

namespace SatSched.Formats.Json;

/// <summary>A satellite's ephemeris within an instance.</summary>
internal static class EphemerisJson
{
    private const int StateNumbers = 7;

    private static readonly JsonShape Shape = new("ephemeris", ["epoch", "segments"], []);

    private static readonly JsonShape SegmentShape =
        new("segment", ["startS", "endS", "interpolation", "degree", "states"], []);

    public static Ephemeris Read(ref JsonCursor json)
    {
        var ephemeris = new Ephemeris(default, []);
        for (var fields = json.Open(Shape); json.NextField(ref fields, out var field);)
        {
            ephemeris = field == "epoch"
                ? new(json.Time(), ephemeris.Segments)
                : new(ephemeris.Epoch, json.List(ReadSegment));
        }

        return ephemeris;
    }

    public static void WriteIfSet(this Utf8JsonWriter json, ReadOnlySpan<byte> name, Ephemeris? ephemeris)
    {
        if (ephemeris is null)
        {
            return;
        }

        json.WriteStartObject(name);
        json.WriteIfSet("epoch"u8, ephemeris.Epoch);
        json.WriteStartArray("segments"u8);
        foreach (var segment in ephemeris.Segments)
        {
            WriteSegment(json, segment);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static EphemerisSegment ReadSegment(ref JsonCursor json, int number)
    {
        var segment = new EphemerisSegment(0, 0, default, 0, []);
        for (var fields = json.Open(SegmentShape, number); json.NextField(ref fields, out var field);)
        {
            segment = field switch
            {
                "startS" => segment with { StartS = json.Number() },
                "endS" => segment with { EndS = json.Number() },
                "interpolation" => segment with
                {
                    Interpolation = json.Text() switch
                    {
                        "hermite" => Interpolation.Hermite,
                        "lagrange" => Interpolation.Lagrange,
                        _ => throw json.Expected("hermite or lagrange"),
                    },
                },
                "degree" => segment with { Degree = json.WholeNumber() },
                "states" => segment with { States = json.List(ReadState) },
                _ => throw new UnreachableException(field),
            };
        }

        return segment;
    }

    private static TimedState ReadState(ref JsonCursor json, int number) =>
        json.List((ref item, _) => item.Number(), expectedCount: StateNumbers) is { Length: StateNumbers } all
            ? new(all[0], new(new(all[1], all[2], all[3]), new(all[4], all[5], all[6])))
            : throw json.Error("a state must be [timeS, x, y, z, vx, vy, vz]");

    private static void WriteSegment(Utf8JsonWriter json, EphemerisSegment segment)
    {
        json.WriteStartObject();
        json.WriteNumber("startS"u8, segment.StartS);
        json.WriteNumber("endS"u8, segment.EndS);
        json.WriteString("interpolation"u8, segment.Interpolation.Word());
        json.WriteNumber("degree"u8, segment.Degree);
        json.WriteStartArray("states"u8);
        foreach (var (timeS, (at, speed)) in segment.States)
        {
            json.WriteStartArray();
            foreach (double number in (ReadOnlySpan<double>)[timeS, at.X, at.Y, at.Z, speed.X, speed.Y, speed.Z])
            {
                json.WriteNumberValue(number);
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
