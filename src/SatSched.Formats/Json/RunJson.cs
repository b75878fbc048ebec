using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Fields;

namespace SatSched.Formats.Json;

/// <summary>The "run" and "timing" of a schedule file.</summary>
internal static class RunJson
{
    private static readonly JsonSerializerOptions Reading = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = System.Text.Json.Serialization.JsonNumberHandling.Strict,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The facts in a schedule file, or null: another program may mean something else by "run".</summary>
    public static RunFacts? Find(ReadOnlySpan<byte> utf8)
    {
        try
        {
            var reader = new Utf8JsonReader(utf8, JsonText.Lenient);
            var stored = JsonSerializer.Deserialize<Stored>(ref reader, Reading);
            return stored is ({ } run, { SearchS: >= 0 and < 1e9 } timing)
                ? new(run.Algorithm, run.Seed, run.Iterations, run.StoppedBy, TimeSpan.FromSeconds(timing.SearchS))
                {
                    Events = [.. (run.Events ?? []).OfType<RunEvent>()],
                    Trace = [.. (timing.Trace ?? []).OfType<TracePoint>().Where(IsFinite)],
                    Bottlenecks = [.. (run.Bottlenecks ?? []).Select(BottleneckOf).OfType<Bottleneck>()],
                }
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The clock has a line to itself, so that two equal runs' files differ in that line alone.</summary>
    public static void WriteTo(this RunFacts run, JsonLayout layout)
    {
        layout.Object("run", json =>
        {
            json.WriteString("algorithm"u8, run.Algorithm);
            json.WriteNumber("seed"u8, run.Seed);
            json.WriteNumber("iterations"u8, run.Iterations);
            json.WriteString("stoppedBy"u8, run.StoppedBy);
            WriteIfAny(json, "events", run.Events, happened =>
            {
                json.WriteNumber("iteration"u8, happened.Iteration);
                json.WriteString("kind"u8, happened.Kind);
            });
            WriteIfAny(json, "bottlenecks", run.Bottlenecks, bottleneck =>
            {
                json.WriteString("limit"u8, bottleneck.Kind.Word());
                json.WriteIfSet("id"u8, bottleneck.Id);
                json.WriteNumber("estimatedGain"u8, bottleneck.Gain);
            });
        });
        layout.Object("timing", json =>
        {
            json.WriteNumber("searchS"u8, Math.Round(run.SearchTime.TotalSeconds, 3));
            WriteIfAny(json, "trace", run.Trace, point =>
            {
                json.WriteNumber("seconds"u8, Math.Round(point.Seconds, 3));
                json.WriteNumber("iterations"u8, point.Iterations);
                json.WriteNumber("profit"u8, point.Profit);
                json.WriteIfSet("upperBound"u8, point.UpperBound);
            });
        });
    }

    /// <summary>Null for a kind of limit that this release does not know.</summary>
    private static Bottleneck? BottleneckOf(StoredBottleneck? stored) =>
        Array.IndexOf(WordField.WordsOf<BottleneckKind>(), stored?.Limit) is >= 0 and var kind
        && double.IsFinite(stored!.EstimatedGain)
            ? new((BottleneckKind)kind, stored.Id, stored.EstimatedGain)
            : null;

    private static bool IsFinite(TracePoint point) =>
        double.IsFinite(point.Seconds + point.Profit + (point.UpperBound ?? 0));

    private static void WriteIfAny<T>(Utf8JsonWriter json, string name, IReadOnlyList<T> items, Action<T> writeFields)
    {
        if (items.Count == 0)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private sealed record Stored(StoredRun Run, StoredTiming Timing);

    private sealed record StoredRun(
        string Algorithm,
        long Seed,
        int Iterations,
        string StoppedBy,
        RunEvent?[]? Events = null,
        StoredBottleneck?[]? Bottlenecks = null);

    private sealed record StoredBottleneck(string Limit, double EstimatedGain, string? Id = null);

    private sealed record StoredTiming(double SearchS, TracePoint?[]? Trace = null);
}
