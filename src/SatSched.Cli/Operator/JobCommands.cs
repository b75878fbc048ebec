using System.CommandLine;
using SatSched.Cli.Client;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Cli.Operator;

internal static class JobCommands
{
    public static Command Group() => new("job", "Runs searches on a cluster.")
    {
        new JobSubmitCommand(),
        new List(),
        new ShowCommand<JobInfo>(Routes.Jobs, "Shows a job's state, and its progress or outcome.", JobText.Write),
        new Watch(),
        new CancelCommand<JobInfo>(
            Routes.Jobs, "Ends a job, which keeps its best schedule.", job => job.HasEnded, JobText.Write),
        new DeleteCommand(Routes.Jobs, "Deletes a job that has ended, with its schedule."),
        new PruneCommand(),
        new Result(),
        new JobFetchCommand(),
    };

    /// <summary>Shows the job's progress, and returns it once it has ended.</summary>
    public static Task<JobInfo> WatchAsync(NodeClient node, string id) => StatusLine.ShowAsync(
        show => node.PollAsync<JobInfo>($"{Routes.Jobs}/{id}", job => job.HasEnded, job => show(JobText.Status(job))));

    private sealed class List : ListCommand<JobInfo>
    {
        private readonly Option<JobState> _state = Flag.Choice<JobState>("--state", "Only the jobs in this state.");

        public List()
            : base(Routes.Jobs, "Lists jobs, newest first.", JobText.WriteTable) => Add(_state);

        protected override string Filter(ParseResult parsed) =>
            parsed.IsGiven(_state) ? $"&state={parsed.GetValue(_state).Word()}" : "";
    }

    private sealed class Watch() : ItemCommand(
        Routes.Jobs, "watch", "Shows a job's progress until it ends. Exits with 1 if it failed.")
    {
        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var job = await WatchAsync(node, IdOf(parsed));
            Show(parsed, job, JobText.Write);
            return job.State == JobState.Failed ? ExitCode.Failed : ExitCode.Success;
        }
    }

    private sealed class Result : ItemCommand
    {
        private readonly OutputFlag _output = new("schedule");

        public Result()
            : base(Routes.Jobs, "result", "Fetches the schedule of a job that has ended.", "-o schedule.json") =>
            Add(_output.Option);

        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var output = _output.Prepare(parsed);
            if (JobText.ReportsFailure(await node.AskAsync<JobInfo>(Call.Get(PathOf(parsed)))))
            {
                return ExitCode.Failed;
            }

            var schedule = await node.SendAsync(Call.Get($"{PathOf(parsed)}/result"));
            output.Write(stream => stream.Write(schedule));
            return ExitCode.Success;
        }
    }
}
