using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report.Footprints;

namespace SatSched.Report;

/// <summary>A folder with a plan in every form. Its files are checked at once, and later replaced together.</summary>
internal sealed class PlanFolder
{
    private const string ScheduleName = "schedule.json";

    private static readonly Form[] Forms =
    [
        new("report.html", ReportFile.Write),
        new("schedule.csv", (stream, plan, _) => ScheduleCsv.Write(stream, plan)),
        new("activities.csv", (stream, plan, _) => ActivitiesCsv.Write(stream, plan), IsExtraFor: _ => true),
        new("unscheduled.csv", (stream, plan, _) => UnscheduledCsv.Write(stream, plan)),
        new("schedule.geojson", ScheduleGeoJson.Write),
        new(ScheduleName, (stream, plan, _) => ScheduleFile.Write(stream, plan)),
        new("instance.json", (stream, plan, _) => InstanceFile.Write(stream, plan.Instance)),
        new("areas.csv", (stream, plan, _) => AreasCsv.Write(stream, plan), instance => !instance.Areas.IsEmpty),
        new("changes.csv", (stream, plan, _) => ChangesCsv.Write(stream, plan), each => each.Terms.Replan is not null),
    ];

    private readonly string _folder;
    private readonly string[] _inputs;
    private readonly string? _previous;
    private readonly Dictionary<Form, OutputFile> _files = [];

    /// <param name="folder">Made on writing, if it is missing.</param>
    /// <param name="inputs">Files that may not be overwritten.</param>
    /// <param name="previous">An input that the new schedule may replace, and nothing else may.</param>
    public PlanFolder(string folder, IEnumerable<string> inputs, string? previous = null)
    {
        (_folder, _inputs, _previous) = (folder, [.. inputs], previous);
        foreach (var form in Forms.Where(form => form.IsExtraFor is null))
        {
            FileOf(form);
        }
    }

    /// <summary>Checks those that depend on the instance.</summary>
    /// <param name="warn">Told of each that is not written, since an input has its name.</param>
    public OutputFile[] FilesFor(Instance instance, Action<string> warn) =>
        [.. FormsFor(instance, warn).Select(FileOf)];

    public void Write(Plan plan)
    {
        var ground = Ground.Of(plan);
        OutputFile.WriteTogether([.. FormsFor(plan.Instance, _ => { })
            .Select(form => (FileOf(form), (Action<Stream>)(to => form.Write(to, plan, ground))))]);
    }

    private IEnumerable<Form> FormsFor(Instance instance, Action<string> warn)
    {
        foreach (var form in Forms.Where(form => form.IsExtraFor?.Invoke(instance) ?? true))
        {
            if (form.IsExtraFor is not null && OutputFile.IsAmong(PathOf(form), InputsKeptFrom(form)))
            {
                warn($"{PathOf(form)}: this is an input, so the plan's table of that name is not written");
            }
            else
            {
                yield return form;
            }
        }
    }

    private OutputFile FileOf(Form form) => _files.TryGetValue(form, out var file)
        ? file
        : _files[form] = OutputFile.Prepare(PathOf(form), InputsKeptFrom(form), makeFolder: true);

    private string PathOf(Form form) => Path.Combine(_folder, form.Name);

    private string[] InputsKeptFrom(Form form) =>
        _previous is null || form.Name == ScheduleName ? _inputs : [.. _inputs, _previous];

    /// <param name="IsExtraFor">The instances that get a file which gives way to an input. Null for any other.</param>
    private sealed record Form(
        string Name, Action<Stream, Plan, Ground> Write, Func<Instance, bool>? IsExtraFor = null);
}
