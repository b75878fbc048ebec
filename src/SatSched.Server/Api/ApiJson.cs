using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Batches;
using SatSched.Solver;
using SatSched.Solver.Finishing;

namespace SatSched.Server.Api;

/// <summary>How the operations' records look in JSON, on the wire and under --json.</summary>
internal static class ApiJson
{
    /// <summary>Passes over unknown fields, which a later node may add.</summary>
    public static JsonSerializerOptions ForClient { get; } = Shape(new(JsonSerializerDefaults.Web));

    /// <summary>A node is strict: a misspelt setting must not run as its default.</summary>
    public static void ShapeForNode(JsonSerializerOptions options)
    {
        Shape(options);
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.AllowDuplicateProperties = false;
    }

    private static JsonSerializerOptions Shape(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.Strict;
        options.RespectNullableAnnotations = true;
        options.RespectRequiredConstructorParameters = true;
        options.Converters.Add(new OneWord<Algorithm>());
        options.Converters.Add(new OneWord<Preference>());
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.Converters.Add(new Seconds());
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { DropDerivedSettings, ExplainJobs } };
        return options;
    }

    /// <summary>A value given for a property without a setter would be dropped without a word.</summary>
    private static void DropDerivedSettings(JsonTypeInfo type)
    {
        if (type.Type.Assembly == typeof(SearchOptions).Assembly)
        {
            type.Properties.Where(field => field.Set is null).ToList().ForEach(field => type.Properties.Remove(field));
        }
    }

    /// <summary>A job's error loses its stack trace, and the job names the settings that its search ignores.</summary>
    private static void ExplainJobs(JsonTypeInfo type)
    {
        if (type.Type == typeof(JobInfo))
        {
            type.Properties.Single(field => field.Name == "error").Get =
                job => ((JobInfo)job).Error is { } error ? ErrorText.Of(error) : null;
            var ignored = type.CreateJsonPropertyInfo(typeof(List<string>), "ignored");
            ignored.Get = job => IgnoredSettings.Of(((JobInfo)job).Request.Options);
            ignored.ShouldSerialize = (_, names) => names is List<string> { Count: > 0 };
            type.Properties.Add(ignored);
        }
    }

    /// <summary>The stock converter takes a list for flags to combine, and so "iaco-tm,iaco" for taco-tm.</summary>
    private sealed class OneWord<T> : JsonConverter<T>
        where T : struct, Enum
    {
        private static readonly Dictionary<string, T> ByWord =
            Enum.GetValues<T>().ToDictionary(choice => choice.Word(), StringComparer.OrdinalIgnoreCase);

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String && ByWord.TryGetValue(reader.GetString()!, out var choice)
                ? choice
                : throw new JsonException($"must be one of {string.Join(", ", ByWord.Keys)}");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Word());
    }

    private sealed class Seconds : JsonConverter<TimeSpan>
    {
        public override TimeSpan Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble() is var seconds && Math.Abs(seconds) < TimeSpan.MaxValue.TotalSeconds / 2
                ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, TimeSpan value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.TotalSeconds);
    }
}
