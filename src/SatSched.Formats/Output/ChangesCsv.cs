using CsvHelper;
using SatSched.Core;
using SatSched.Core.Replanning;
using SatSched.Formats.Json;

namespace SatSched.Formats.Output;

/// <summary>What a schedule adds to the previous plan, drops and moves, and what each gains or costs.</summary>
internal static class ChangesCsv
{
    public static void Write(Stream stream, Plan plan)
    {
        using var csv = CsvWriter.Create(stream, ScheduleCsv.ForSpreadsheets, leaveOpen: true);
        csv.WriteHeader(
        [
            "change", "target", "name", "priority", "previousSatellite", "previousOrbit", "previousStartUtc",
            "satellite", "orbit", "startUtc", "observation", "previousWorth", "worth", "gain", "cause", "explanation",
        ]);
        var sentences = plan.Omissions.ToDictionary(omission => omission.Target.Id, omission => omission.Sentence);
        foreach (var change in plan.Changes)
        {
            csv.WriteField(change.Kind.Word());
            csv.WriteField(change.Id);
            csv.WriteField(change.Target?.Name ?? "");
            csv.WriteNumber(change.Target?.Priority);
            WriteSlot(change.Before);
            WriteSlot(change.Observation is { } place ? plan.Schedule.Observations[place] : null);
            csv.WriteNumber(change.Observation + 1);
            csv.WriteField(change.WorthBefore);
            csv.WriteField(change.Worth);
            csv.WriteField(change.Gain);
            csv.WriteField(change.Cause?.Word() ?? "");
            csv.WriteField(change.Kind == ChangeKind.Dropped ? sentences.GetValueOrDefault(change.Id, "") : "");
            csv.EndRecord();
        }

        void WriteSlot(Observation? observation)
        {
            csv.WriteField(observation?.Satellite ?? "");
            csv.WriteNumber(observation?.Orbit);
            csv.WriteField(observation is null ? "" : UtcTime.After(plan.Instance.Epoch, observation.StartS));
        }
    }
}
