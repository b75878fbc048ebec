using System.Text.Json;

namespace SatSched.Formats.Json;

internal static class OptionalFields
{
    /// <summary>Leaves the field out when the value is null or infinite, which both mean "no limit".</summary>
    public static void WriteIfSet(this Utf8JsonWriter json, ReadOnlySpan<byte> name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter json, ReadOnlySpan<byte> name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter json, ReadOnlySpan<byte> name, bool truth)
    {
        if (truth)
        {
            json.WriteBoolean(name, true);
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter json, ReadOnlySpan<byte> name, DateTimeOffset? time) =>
        json.WriteIfSet(name, time is { } instant ? UtcTime.Exact(instant) : null);
}
