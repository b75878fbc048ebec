using CsvHelper;
using SatSched.Formats.Json;

namespace SatSched.Formats.Output;

/// <summary>A verified schedule as a table, with a row for each target that an observation lists or has lost.</summary>
internal static class ScheduleCsv
{
    /// <summary>Excel needs the mark to see UTF-8, and the escape not to run users' text as a formula.</summary>
    public static readonly CsvWriterOptions ForSpreadsheets =
        new() { WriteByteOrderMark = true, Injection = CsvInjection.Escape };

    private static readonly string[] Headings =
        ["satellite", "orbit", "observation", "startUtc", "endUtc", "rollDeg", "target", "name", "priority"];

    private static readonly string[] Format2Headings =
        ["pitchDeg", "endRollDeg", "endPitchDeg", "worth", "deliveredUtc", "station"];

    public static string[] ReplanHeadings { get; } = ["frozen", "failed", "lost"];

    public static void Write(Stream stream, Plan plan)
    {
        var (instance, schedule) = plan;
        bool isFormat2 = FormatVersion.Of(instance) > 1;
        bool isReplan = instance.Terms.Replan is not null;
        using var csv = CsvWriter.Create(stream, ForSpreadsheets, leaveOpen: true);
        csv.WriteHeader([.. Headings, .. isFormat2 ? Format2Headings : [], .. isReplan ? ReplanHeadings : []]);

        var targets = instance.Targets.ToDictionary(target => target.Id);
        var timelines = plan.Timelines.ToDictionary(timeline => timeline.Satellite.Id);
        foreach (var (index, observation) in schedule.Observations.Index())
        {
            var start = CsvCells.AttitudeOf(timelines[observation.Satellite], observation, 0);
            var end = CsvCells.AttitudeOf(timelines[observation.Satellite], observation, 1);
            var worths = plan.CapturesOf(index)
                .ToDictionary(each => instance.Targets[each.Target].Id, each => each.Worth);
            foreach (string id in observation.Targets.Union(observation.Lost))
            {
                var target = targets.GetValueOrDefault(id);
                csv.WriteField(observation.Satellite);
                csv.WriteField(observation.Orbit);
                csv.WriteField(index + 1);
                csv.WriteField(UtcTime.After(instance.Epoch, observation.StartS));
                csv.WriteField(UtcTime.After(instance.Epoch, observation.EndS));
                csv.WriteField(start.RollDeg);
                csv.WriteField(id);
                csv.WriteField(target?.Name ?? "");
                csv.WriteNumber(target?.Priority);
                if (isFormat2)
                {
                    csv.WriteField(start.PitchDeg);
                    csv.WriteField(end.RollDeg);
                    csv.WriteField(end.PitchDeg);
                    csv.WriteField(worths.GetValueOrDefault(id));
                    csv.WriteDelivery(plan, index);
                }

                if (isReplan)
                {
                    csv.WriteYesOrNo(observation.Frozen);
                    csv.WriteYesOrNo(observation.Failed);
                    csv.WriteYesOrNo(observation.Lost.Contains(id));
                }

                csv.EndRecord();
            }
        }
    }
}
