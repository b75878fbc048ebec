using System.Diagnostics;
using System.Text.Json;
using SatSched.Core;

namespace SatSched.Formats.Json;

/// <summary>An item of a schedule's "contacts".</summary>
internal static class ContactJson
{
    private static readonly JsonShape Shape = new("contact", ["satellite", "station", "startS", "endS"], ["frozen"]);

    public static Contact Read(ref JsonCursor json, int number)
    {
        var contact = new Contact("", "", 0, 0);
        for (var fields = json.Open(Shape, number); json.NextField(ref fields, out var field);)
        {
            contact = field switch
            {
                "satellite" => contact with { Satellite = json.Text() },
                "station" => contact with { Station = json.Text() },
                "startS" => contact with { StartS = json.Number() },
                "endS" => contact with { EndS = json.Number() },
                "frozen" => contact with { Frozen = json.Truth() },
                _ => throw new UnreachableException(field),
            };
        }

        return contact;
    }

    /// <param name="epoch">Null leaves out the times in UTC, which are only for people.</param>
    public static void Write(Utf8JsonWriter json, Contact contact, DateTimeOffset? epoch)
    {
        json.WriteString("satellite"u8, contact.Satellite);
        json.WriteString("station"u8, contact.Station);
        json.WriteNumber("startS"u8, contact.StartS);
        json.WriteNumber("endS"u8, contact.EndS);
        if (epoch is { } start)
        {
            json.WriteString("startUtc"u8, UtcTime.After(start, contact.StartS));
            json.WriteString("endUtc"u8, UtcTime.After(start, contact.EndS));
        }

        json.WriteIfSet("frozen"u8, contact.Frozen);
    }
}
