using System.CommandLine;
using SatSched.Cli.Client;
using SatSched.Cli.Commands;
using SatSched.Cli.Flags;
using SatSched.Cli.Listings;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report;
using SatSched.Server.Api;

namespace SatSched.Cli.Operator;

internal sealed class JobFetchCommand : ItemCommand
{
    private readonly Option<string> _folder = Flag.Folder("The folder for the report, the schedule and the instance.");

    public JobFetchCommand()
        : base(Routes.Jobs, "fetch", "Writes all that `plan` would for a job that has ended.", "-o out") =>
        Add(_folder);

    /// <summary>Verifies the job's schedule, writes the folder and sums the plan up.</summary>
    /// <returns>An <see cref="ExitCode"/>.</returns>
    public static async Task<int> FetchAsync(
        NodeClient node, JobInfo job, PlanFolder folder, bool asJson, bool isOutputTaken = false)
    {
        if (JobText.ReportsFailure(job))
        {
            return ExitCode.Failed;
        }

        var result = await node.SendAsync(Call.Get($"{Routes.Jobs}/{job.Id}/result"));
        var content = await node.SendAsync(Call.Get($"{Routes.Jobs}/{job.Id}/instance"));

        // Any warning was given when the instance was uploaded.
        var instance = InstanceFile.Read(content, name: null, warn: _ => { });
        var schedule = ScheduleFile.Read(result, name: null, instance.Epoch);
        if (Verifier.Verify(instance, schedule) is [_, ..] violations)
        {
            new Verdict(schedule, violations).WriteText(Console.Error);
            return ExitCode.Failed;
        }

        var run = RunJson.Find(result)
            ?? throw new InputException(null, $"job {job.Id}", "its schedule has no \"run\"");
        var plan = new Plan(instance, schedule, run);
        var files = folder.FilesFor(instance, Notice.Warning).ToList();
        AttendedSearch.WarnOfBatteries(plan);
        folder.Write(plan);
        if (isOutputTaken)
        {
            files.Add(OutputFile.OfStream(OutputFlag.StandardOutput, Stream.Null));
        }

        new Listing(asJson, [.. files]).Show(new ScheduleSummary(plan));
        return ExitCode.Success;
    }

    protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
    {
        var folder = new PlanFolder(parsed.GetRequiredValue(_folder), inputs: []);
        var job = await node.AskAsync<JobInfo>(Call.Get(PathOf(parsed)));
        return await FetchAsync(node, job, folder, WantsJson(parsed));
    }
}
