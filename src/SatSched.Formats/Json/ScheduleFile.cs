using System.Diagnostics;
using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Omissions;
using SatSched.Formats.Output;
using SatSched.Formats.Text;

namespace SatSched.Formats.Json;

/// <summary>The schedule format of docs/formats.md. Reading passes over the fields that no rule needs.</summary>
internal static class ScheduleFile
{
    public const string Format = "satsched-schedule/1";

    private static readonly JsonShape ScheduleShape =
        new("schedule", ["observations", "profit"], ["format", "upperBound"]);

    private static readonly JsonShape ObservationShape =
        new("observation", ["satellite", "orbit", "startS", "endS", "rollDeg", "targets"], []);

    /// <summary>Reads a plain or gzipped file.</summary>
    public static Schedule Read(string path) => Parse(TextFile.ReadUtf8(path), path);

    /// <summary>Reads plain or gzipped content, which errors will call <paramref name="name"/>.</summary>
    public static Schedule Read(byte[] content, string? name) => Parse(TextFile.ReadUtf8(content, name), name);

    public static void Write(Stream stream, Plan plan)
    {
        var (instance, schedule) = plan;
        using var layout = new JsonLayout(stream);
        layout.Text("format", Format);
        layout.Text("instance", instance.Name);
        layout.Text("epoch", UtcTime.Exact(instance.Epoch));
        layout.Number("profit", schedule.Profit);
        layout.Number("upperBound", schedule.UpperBound);
        plan.Run?.WriteTo(layout);
        layout.List("observations", schedule.Observations, (json, item) => WriteObservation(json, item, instance));
        layout.List("unscheduled", plan.Omissions, (json, item) => WriteOmission(json, item, instance));
        layout.End();
    }

    private static Schedule Parse(byte[] utf8, string? name) => JsonText.Parse(utf8, name, () =>
    {
        var schedule = new Schedule(0, null, []);
        var json = new JsonCursor(utf8, objectToUnknown: null);
        for (var fields = json.Open(ScheduleShape); json.NextField(ref fields, out var field);)
        {
            schedule = field switch
            {
                "format" => json.Text() == Format ? schedule : throw json.Expected($"\"{Format}\""),
                "profit" => schedule with { Profit = json.Number() },
                "upperBound" => schedule with { UpperBound = json.Number() },
                "observations" => schedule with { Observations = json.List(ReadObservation) },
                _ => throw new UnreachableException(field),
            };
        }

        json.Close();
        return schedule;
    });

    private static Observation ReadObservation(ref JsonCursor json, int number)
    {
        var observation = new Observation("", 0, 0, 0, 0, []);
        for (var fields = json.Open(ObservationShape, number); json.NextField(ref fields, out var field);)
        {
            observation = field switch
            {
                "satellite" => observation with { Satellite = json.Text() },
                "orbit" => observation with { Orbit = json.WholeNumber() },
                "startS" => observation with { StartS = json.Number() },
                "endS" => observation with { EndS = json.Number() },
                "rollDeg" => observation with { RollDeg = json.Number() },
                "targets" => observation with { Targets = json.List((ref JsonCursor id, int _) => id.Text()) },
                _ => throw new UnreachableException(field),
            };
        }

        return observation;
    }

    public static void WriteObservation(Utf8JsonWriter json, Observation observation, Instance instance)
    {
        json.WriteString("satellite"u8, observation.Satellite);
        json.WriteNumber("orbit"u8, observation.Orbit);
        json.WriteNumber("startS"u8, observation.StartS);
        json.WriteNumber("endS"u8, observation.EndS);
        json.WriteString("startUtc"u8, UtcTime.After(instance.Epoch, observation.StartS));
        json.WriteString("endUtc"u8, UtcTime.After(instance.Epoch, observation.EndS));
        json.WriteNumber("rollDeg"u8, observation.RollDeg);
        json.WriteStartArray("targets"u8);
        foreach (var target in observation.Targets)
        {
            json.WriteStringValue(target);
        }

        json.WriteEndArray();
    }

    private static void WriteOmission(Utf8JsonWriter json, Omission omission, Instance instance)
    {
        json.WriteString("target"u8, omission.Target.Id);
        json.WriteString("reason"u8, omission.Reason.Word());
        json.WriteString("explanation"u8, omission.Sentence);
        if (omission.Window is { } window)
        {
            json.WriteStartObject("window"u8);
            InstanceFile.WriteWindow(json, window, instance);
            json.WriteEndObject();
        }

        if (!omission.Observations.IsEmpty)
        {
            json.WriteStartArray("observations"u8);
            foreach (int index in omission.Observations)
            {
                json.WriteNumberValue(index + 1);
            }

            json.WriteEndArray();
        }

        json.WriteIfSet("limit"u8, omission.Shortfall?.Limit);
        json.WriteIfSet("used"u8, omission.Shortfall?.Used);
        json.WriteIfSet("needed"u8, omission.Shortfall?.Needed);
    }
}
