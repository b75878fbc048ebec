using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cli.Listings;
using SatSched.Cli.Terminal;
using SatSched.Formats.Json;

namespace SatSched.Cli.Commands;

internal sealed class SolveCommand : ToolCommand
{
    private readonly Argument<string> _instance = Flag.Instance();
    private readonly SearchFlags _search = new();
    private readonly OutputFlag _output = new("schedule");
    private readonly Option<bool> _json = Flag.Json();

    public SolveCommand()
        : base("solve", "An instance in, a verified schedule out.")
    {
        Add(_instance);
        AddAll([_output.Option, _json, .. _search.Options]);
    }

    public override string Example => "instance.json --time-limit 10 -o schedule.json";

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = _search.ReadAndWarn(parsed);
        using var search = new AttendedSearch(options, _search.Threads.Read(parsed));
        var path = parsed.GetRequiredValue(_instance);
        var output = _output.Prepare(parsed, path);

        var instance = await Interruption.Abandonable(() => InstanceFile.Read(path, Notice.Warning), cancellation);
        SearchFlags.WarnOfIgnored(parsed, options, instance);
        var plan = await search.RunAsync(instance, cancellation);

        var summary = Task.Run(() => new ScheduleSummary(plan), CancellationToken.None);
        output.Write(stream => ScheduleFile.Write(stream, plan));
        new Listing(parsed.GetValue(_json), output).Show(await summary);
        return ExitCode.Success;
    }
}
