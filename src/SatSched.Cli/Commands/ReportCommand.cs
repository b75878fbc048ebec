using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cli.Listings;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Formats.Text;
using SatSched.Report;
using SatSched.Report.Footprints;

namespace SatSched.Cli.Commands;

internal sealed class ReportCommand : ToolCommand
{
    private readonly Argument<string> _instance = Flag.Instance();
    private readonly Argument<string> _schedule = Flag.Schedule();
    private readonly OutputFlag _output = new("report");
    private readonly Option<string> _strips =
        Flag.Path("--geojson", "FILE", "Writes the footprints, and what remains of each area, there too.");

    public ReportCommand()
        : base("report", "Verifies a schedule, and draws it as a web page that works offline.")
    {
        Add(_instance);
        Add(_schedule);
        AddAll(_output.Option, _strips);
    }

    public override string Example => "instance.json schedule.json -o report.html";

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string[] inputs = [parsed.GetRequiredValue(_instance), parsed.GetRequiredValue(_schedule)];
        var page = _output.Prepare(parsed, inputs);
        var strips = OutputFlag.PrepareBeside(page, parsed, _strips, inputs);
        var (instance, content) = await Interruption.Abandonable(
            () => (InstanceFile.Read(inputs[0], Notice.Warning), TextFile.ReadUtf8(inputs[1])), cancellation);
        var schedule = ScheduleFile.Read(content, inputs[1], instance.Epoch);
        var violations = Verifier.Verify(instance, schedule);
        var verdict = new Verdict(schedule, violations);
        if (violations.Count > 0)
        {
            verdict.WriteText(Console.Error);
            return ExitCode.Failed;
        }

        var plan = new Plan(instance, schedule, RunJson.Find(content));
        var ground = Ground.Of(plan);
        List<(OutputFile File, Action<Stream>)> outputs = [(page, stream => ReportFile.Write(stream, plan, ground))];
        if (strips is not null)
        {
            outputs.Add((strips, stream => ScheduleGeoJson.Write(stream, plan, ground)));
        }

        OutputFile.WriteTogether([.. outputs]);
        new Listing(asJson: false, [.. outputs.Select(output => output.File)]).Show(verdict);
        return ExitCode.Success;
    }
}
