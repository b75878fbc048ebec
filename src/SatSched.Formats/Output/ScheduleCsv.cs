using CsvHelper;
using SatSched.Formats.Json;

namespace SatSched.Formats.Output;

/// <summary>A verified schedule as a table, with a row for each captured target.</summary>
internal static class ScheduleCsv
{
    /// <summary>Excel needs the mark to see UTF-8, and the escape not to run users' text as a formula.</summary>
    public static readonly CsvWriterOptions ForSpreadsheets =
        new() { WriteByteOrderMark = true, Injection = CsvInjection.Escape };

    public static void Write(Stream stream, Plan plan)
    {
        var (instance, schedule) = plan;
        using var csv = CsvWriter.Create(stream, ForSpreadsheets, leaveOpen: true);
        csv.WriteHeader(
            ["satellite", "orbit", "observation", "startUtc", "endUtc", "rollDeg", "target", "name", "priority"]);

        var targets = instance.Targets.ToDictionary(target => target.Id);
        foreach (var (index, observation) in schedule.Observations.Index())
        {
            foreach (var id in observation.Targets)
            {
                csv.WriteField(observation.Satellite);
                csv.WriteField(observation.Orbit);
                csv.WriteField(index + 1);
                csv.WriteField(UtcTime.After(instance.Epoch, observation.StartS));
                csv.WriteField(UtcTime.After(instance.Epoch, observation.EndS));
                csv.WriteField(observation.RollDeg);
                csv.WriteField(id);
                csv.WriteField(targets[id].Name ?? "");
                csv.WriteField(targets[id].Priority);
                csv.EndRecord();
            }
        }
    }
}
