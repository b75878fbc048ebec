using CsvHelper;
using SatSched.Core;
using SatSched.Core.Omissions;
using SatSched.Formats.Json;

namespace SatSched.Formats.Output;

/// <summary>What a verified schedule covers of each area, and why it leaves the rest.</summary>
internal static class AreasCsv
{
    public static void Write(Stream stream, Plan plan)
    {
        using var csv = CsvWriter.Create(stream, ScheduleCsv.ForSpreadsheets, leaveOpen: true);
        csv.WriteHeader(
        [
            "area", "name", "priority", "surfaceKm2", "coveredShare", "reachedUtc", "worth", "observations",
            "inViewShare", "reason", "explanation",
        ]);
        foreach (var area in plan.Areas)
        {
            csv.WriteField(area.Target.Id);
            csv.WriteField(area.Target.Name ?? "");
            csv.WriteField(area.Target.Priority);
            csv.WriteField(AreaJson.Rounded(area.SurfaceKm2));
            csv.WriteField(AreaJson.Rounded(area.Share));
            csv.WriteField(area.ReachedS is { } reachedS ? UtcTime.After(plan.Instance.Epoch, reachedS) : "");
            csv.WriteField(area.Worth);
            csv.WriteField(area.Steps.Length);
            csv.WriteField(AreaJson.Rounded(area.InViewShare));
            csv.WriteField(area.MainReason?.Word() ?? "");
            csv.WriteField(area.Left.IsEmpty ? "" : Wording.Uncovered(area.Left));
            csv.EndRecord();
        }
    }
}
