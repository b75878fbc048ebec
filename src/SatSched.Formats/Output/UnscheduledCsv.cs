using System.Globalization;
using CsvHelper;
using SatSched.Core;
using SatSched.Formats.Json;

namespace SatSched.Formats.Output;

/// <summary>The targets that a verified schedule leaves out, each with its reason.</summary>
internal static class UnscheduledCsv
{
    public static void Write(Stream stream, Plan plan)
    {
        var instance = plan.Instance;
        bool hasRequired = instance.Targets.Any(target => target.Required);
        using var csv = CsvWriter.Create(stream, ScheduleCsv.ForSpreadsheets, leaveOpen: true);
        csv.WriteHeader(
        [
            "target", "name", "priority", "reason", "explanation",
            "satellite", "orbit", "startUtc", "endUtc", "rollDeg", "observations",
            .. hasRequired ? ["required"] : Array.Empty<string>(),
        ]);
        foreach (var omission in plan.Omissions)
        {
            csv.WriteField(omission.Target.Id);
            csv.WriteField(omission.Target.Name ?? "");
            csv.WriteField(omission.Target.Priority);
            csv.WriteField(omission.Reason.Word());
            csv.WriteField(omission.Sentence);
            if (omission.Window is { } window)
            {
                csv.WriteField(instance.Satellites[window.Satellite].Id);
                csv.WriteField(window.Orbit);
                csv.WriteField(UtcTime.After(instance.Epoch, window.StartS));
                csv.WriteField(UtcTime.After(instance.Epoch, window.EndS));
                csv.WriteField(window.RollDeg);
            }
            else
            {
                Array.ForEach(["", "", "", "", ""], blank => csv.WriteField(blank));
            }

            csv.WriteField(string.Join(
                " and ", omission.Observations.Select(index => (index + 1).ToString(CultureInfo.InvariantCulture))));
            if (hasRequired)
            {
                csv.WriteYesOrNo(omission.Target.Required);
            }

            csv.EndRecord();
        }
    }
}
