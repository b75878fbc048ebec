using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SatSched.Core;
using SatSched.Solver;
using SatSched.Solver.Finishing;

namespace SatSched.Server.Api;

/// <summary>How the operations' records look in JSON, on the wire and under --json.</summary>
internal static class ApiJson
{
    /// <summary>Passes over unknown fields, which a later node may add.</summary>
    public static JsonSerializerOptions ForClient { get; } = Shape(new(JsonSerializerDefaults.Web));

    private static JsonSerializerOptions ForPrinting { get; } =
        new(ForClient) { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>A node is strict: a misspelt setting must not run as its default.</summary>
    public static void ShapeForNode(JsonSerializerOptions options)
    {
        Shape(options);
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.AllowDuplicateProperties = false;
    }

    public static void Print<T>(T value)
    {
        using var output = Console.OpenStandardOutput();
        JsonSerializer.Serialize(output, value, ForPrinting);
        output.Write("\n"u8);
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
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { DropDerivedSettings } };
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
