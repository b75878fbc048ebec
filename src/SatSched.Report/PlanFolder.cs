using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report.Footprints;

namespace SatSched.Report;

/// <summary>A folder with a plan in every form. Its files are checked at once, and later replaced together.</summary>
/// <param name="folder">Made on writing, if it is missing.</param>
/// <param name="inputs">Files that may not be overwritten.</param>
internal sealed class PlanFolder(string folder, IEnumerable<string> inputs)
{
    /// <summary>The last is only for a plan with areas, so any other may have an input of that name.</summary>
    private static readonly (string Name, Action<Stream, Plan, Ground> Write)[] Forms =
    [
        ("report.html", ReportFile.Write),
        ("schedule.csv", (stream, plan, _) => ScheduleCsv.Write(stream, plan)),
        ("activities.csv", (stream, plan, _) => ActivitiesCsv.Write(stream, plan)),
        ("unscheduled.csv", (stream, plan, _) => UnscheduledCsv.Write(stream, plan)),
        ("schedule.geojson", ScheduleGeoJson.Write),
        ("schedule.json", (stream, plan, _) => ScheduleFile.Write(stream, plan)),
        ("instance.json", (stream, plan, _) => InstanceFile.Write(stream, plan.Instance)),
        ("areas.csv", (stream, plan, _) => AreasCsv.Write(stream, plan)),
    ];

    private readonly OutputFile[] _always = Array.ConvertAll(Forms[..^1], form => Prepare(folder, form.Name, inputs));
    private readonly Lazy<OutputFile> _areas = new(() => Prepare(folder, Forms[^1].Name, inputs));

    /// <summary>Checks the one that depends on the instance.</summary>
    public OutputFile[] FilesFor(Instance instance) => instance.Areas.IsEmpty ? _always : [.. _always, _areas.Value];

    public void Write(Plan plan)
    {
        var ground = Ground.Of(plan);
        OutputFile.WriteTogether([.. FilesFor(plan.Instance)
            .Zip(Forms, (file, form) => (file, (Action<Stream>)(to => form.Write(to, plan, ground))))]);
    }

    private static OutputFile Prepare(string folder, string name, IEnumerable<string> inputs) =>
        OutputFile.Prepare(Path.Combine(folder, name), inputs, makeFolder: true);
}
