using SatSched.Formats.Json;
using SatSched.Formats.Report;

namespace SatSched.Formats.Output;

/// <summary>A folder with a plan in every form. Its files are checked at once, and later replaced together.</summary>
/// <param name="folder">Made on writing, if it is missing.</param>
/// <param name="inputs">Files that may not be overwritten.</param>
internal sealed class PlanFolder(string folder, IEnumerable<string> inputs)
{
    private static readonly (string Name, Action<Stream, Plan> Write)[] Forms =
    [
        ("report.html", ReportFile.Write),
        ("schedule.csv", ScheduleCsv.Write),
        ("unscheduled.csv", UnscheduledCsv.Write),
        ("schedule.geojson", ScheduleGeoJson.Write),
        ("schedule.json", ScheduleFile.Write),
        ("instance.json", (stream, plan) => InstanceFile.Write(stream, plan.Instance)),
    ];

    public OutputFile[] Files { get; } =
        Array.ConvertAll(Forms, form => OutputFile.Prepare(Path.Combine(folder, form.Name), inputs, makeFolder: true));

    public void Write(Plan plan) => OutputFile.WriteTogether(
        [.. Files.Zip(Forms, (file, form) => (file, (Action<Stream>)(stream => form.Write(stream, plan))))]);
}
