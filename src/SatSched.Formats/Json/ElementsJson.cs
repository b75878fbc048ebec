using System.Diagnostics;
using System.Text.Json;
using SatSched.Core;

namespace SatSched.Formats.Json;

/// <summary>A satellite's element set within an instance.</summary>
internal static class ElementsJson
{
    private static readonly JsonShape Shape = new(
        "element set",
        ["epoch", "inclinationDeg", "nodeDeg", "eccentricity", "perigeeDeg", "meanAnomalyDeg", "meanMotionRevPerDay"],
        ["bStar"]);

    public static ElementSet Read(ref JsonCursor json)
    {
        var set = new ElementSet { Epoch = default, InclinationDeg = 0, MeanMotionRevPerDay = 0 };
        for (var fields = json.Open(Shape); json.NextField(ref fields, out var field);)
        {
            set = field switch
            {
                "epoch" => set with { Epoch = json.Time() },
                "inclinationDeg" => set with { InclinationDeg = json.Number() },
                "nodeDeg" => set with { NodeDeg = json.Number() },
                "eccentricity" => set with { Eccentricity = json.Number() },
                "perigeeDeg" => set with { PerigeeDeg = json.Number() },
                "meanAnomalyDeg" => set with { MeanAnomalyDeg = json.Number() },
                "meanMotionRevPerDay" => set with { MeanMotionRevPerDay = json.Number() },
                "bStar" => set with { BStar = json.Number() },
                _ => throw new UnreachableException(field),
            };
        }

        return set;
    }

    public static void WriteIfSet(this Utf8JsonWriter json, ReadOnlySpan<byte> name, ElementSet? set)
    {
        if (set is null)
        {
            return;
        }

        json.WriteStartObject(name);
        json.WriteIfSet("epoch"u8, set.Epoch);
        json.WriteNumber("inclinationDeg"u8, set.InclinationDeg);
        json.WriteNumber("nodeDeg"u8, set.NodeDeg);
        json.WriteNumber("eccentricity"u8, set.Eccentricity);
        json.WriteNumber("perigeeDeg"u8, set.PerigeeDeg);
        json.WriteNumber("meanAnomalyDeg"u8, set.MeanAnomalyDeg);
        json.WriteNumber("meanMotionRevPerDay"u8, set.MeanMotionRevPerDay);
        json.WriteNumber("bStar"u8, set.BStar);
        json.WriteEndObject();
    }
}
