using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Omissions;
using SatSched.Formats.Json;

namespace SatSched.Formats.Output;

/// <summary>The columns of <see cref="AreasCsv"/> after the id, as fields. A blank one is null.</summary>
internal static class AreaJson
{
    public static void Write(Utf8JsonWriter json, AreaOutcome area, DateTimeOffset epoch)
    {
        json.WriteString("name"u8, area.Target.Name);
        json.WriteNumber("priority"u8, area.Target.Priority);
        json.WriteNumber("surfaceKm2"u8, Rounded(area.SurfaceKm2));
        json.WriteNumber("coveredShare"u8, Rounded(area.Share));
        json.WriteString("reachedUtc"u8, area.ReachedS is { } reachedS ? UtcTime.After(epoch, reachedS) : null);
        json.WriteNumber("worth"u8, area.Worth);
        json.WriteNumber("observations"u8, area.Steps.Length);
        json.WriteNumber("inViewShare"u8, Rounded(area.InViewShare));
        json.WriteString("reason"u8, area.MainReason?.Word());
        json.WriteString("explanation"u8, area.Left.IsEmpty ? null : Wording.Uncovered(area.Left));
    }

    /// <summary>Finer than a share is measured, so that only nothing is 0 and only the whole is 1.</summary>
    public static double Rounded(double value) => Math.Round(value, 6);
}
