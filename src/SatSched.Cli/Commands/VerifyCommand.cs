using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cli.Listings;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Formats.Json;

namespace SatSched.Cli.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly Argument<string> _instance = Flag.Instance();
    private readonly Argument<string> _schedule = Flag.Schedule();
    private readonly Option<bool> _json = Flag.Json();

    public VerifyCommand()
        : base("verify", "Checks a schedule against every rule, and exits 1 if it breaks any.")
    {
        Add(_instance);
        Add(_schedule);
        Add(_json);
    }

    public override string Example => "instance.json schedule.json";

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (instance, schedule) = await Interruption.Abandonable(
            () =>
            {
                var read = InstanceFile.Read(parsed.GetRequiredValue(_instance), Notice.Warning);
                return (read, ScheduleFile.Read(parsed.GetRequiredValue(_schedule), read.Epoch));
            },
            cancellation);
        var violations = Verifier.Verify(instance, schedule);
        new Listing(parsed.GetValue(_json)).Show(new Verdict(schedule, violations));
        return violations.Count == 0 ? ExitCode.Success : ExitCode.Failed;
    }
}
