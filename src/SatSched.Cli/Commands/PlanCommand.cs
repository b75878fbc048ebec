using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cli.Listings;
using SatSched.Cli.Terminal;
using SatSched.Formats.Output;
using SatSched.Report;

namespace SatSched.Cli.Commands;

internal sealed class PlanCommand : ToolCommand
{
    private readonly ScenarioFlags _scenario = new();
    private readonly SearchFlags _search = new();
    private readonly Option<bool> _json = Flag.Json();
    private readonly Option<string> _folder = Flag.Folder("The folder for the report, the schedule and the instance.");

    public PlanCommand()
        : base("plan", "Orbits and targets in, a verified schedule out.") =>
        AddAll([.. _scenario.Options, _folder, _json, .. _search.Options]);

    public override string Example => ExampleCommand.PlanArguments;

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var threads = _search.Threads.Read(parsed);
        var options = _search.ReadAndWarn(parsed);
        using var search = new AttendedSearch(options, threads);
        var folder = new PlanFolder(
            parsed.GetRequiredValue(_folder), _scenario.Paths(parsed), _scenario.Previous.Read(parsed)?.Schedule);

        var instance = await Interruption.Abandonable(
            () => _scenario.Load(parsed, threads, cancellation), cancellation);
        SearchFlags.WarnOfIgnored(parsed, options, instance);
        var files = folder.FilesFor(instance, Notice.Warning);
        var plan = await search.RunAsync(instance, cancellation);

        folder.Write(plan);
        new Listing(parsed.GetValue(_json), files).Show(_scenario.Tables.With(new ScheduleSummary(plan)));
        return ExitCode.Success;
    }
}
