using System.Diagnostics;
using System.Text.Json;
using SatSched.Core;

namespace SatSched.Formats.Json;

/// <summary>An item of a schedule's "areas".</summary>
internal static class AreaCoverageJson
{
    private static readonly JsonShape Shape = new("area", ["id", "coveredShare"], ["reachedS"]);

    public static AreaCoverage Read(ref JsonCursor json, int number)
    {
        var area = new AreaCoverage("", 0);
        for (var fields = json.Open(Shape, number); json.NextField(ref fields, out var field);)
        {
            area = field switch
            {
                "id" => area with { Id = json.Text() },
                "coveredShare" => area with { CoveredShare = json.Number() },
                "reachedS" => area with { ReachedS = json.Number() },
                _ => throw new UnreachableException(field),
            };
        }

        return area;
    }

    public static void Write(Utf8JsonWriter json, AreaCoverage area, DateTimeOffset epoch)
    {
        json.WriteString("id"u8, area.Id);
        json.WriteNumber("coveredShare"u8, area.CoveredShare);
        if (area.ReachedS is { } reachedS)
        {
            json.WriteNumber("reachedS"u8, reachedS);
            json.WriteString("reachedUtc"u8, UtcTime.After(epoch, reachedS));
        }
    }
}
