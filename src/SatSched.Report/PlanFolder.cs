using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report.Footprints;

namespace SatSched.Report;

/// <summary>A folder with a plan in every form. Its files are checked at once, and later replaced together.</summary>
/// <param name="folder">Made on writing, if it is missing.</param>
/// <param name="inputs">Files that may not be overwritten.</param>
internal sealed class PlanFolder(string folder, IEnumerable<string> inputs)
{
    private static readonly (string Name, Action<Stream, Plan, IReadOnlyList<Footprint>> Write)[] Forms =
    [
        ("report.html", ReportFile.Write),
        ("schedule.csv", (stream, plan, _) => ScheduleCsv.Write(stream, plan)),
        ("unscheduled.csv", (stream, plan, _) => UnscheduledCsv.Write(stream, plan)),
        ("schedule.geojson", ScheduleGeoJson.Write),
        ("schedule.json", (stream, plan, _) => ScheduleFile.Write(stream, plan)),
        ("instance.json", (stream, plan, _) => InstanceFile.Write(stream, plan.Instance)),
    ];

    public OutputFile[] Files { get; } =
        Array.ConvertAll(Forms, form => OutputFile.Prepare(Path.Combine(folder, form.Name), inputs, makeFolder: true));

    public void Write(Plan plan)
    {
        var footprints = Footprint.OfEach(plan);
        OutputFile.WriteTogether(
            [.. Files.Zip(Forms, (file, form) => (file, (Action<Stream>)(to => form.Write(to, plan, footprints))))]);
    }
}
