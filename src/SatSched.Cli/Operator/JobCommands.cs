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
        new Submit(),
        new List(),
        new ShowCommand<JobInfo>(Routes.Jobs, "Shows a job's state, and its progress or outcome.", JobText.Write),
        new Watch(),
        new CancelCommand<JobInfo>(
            Routes.Jobs, "Ends a job, which keeps its best schedule.", job => job.HasEnded, JobText.Write),
        new DeleteCommand(Routes.Jobs, "Deletes a job that has ended, with its schedule."),
        new Result(),
    };

    private sealed class Submit : SubmitCommand
    {
        private readonly SearchFlags _search = new();

        public Submit()
            : base("Queues a job for each instance, and prints one id a line.", "instance.json --time-limit 60") =>
            AddAll(_search.Options.Except([_search.Threads.Option]));

        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var (options, key, files) = (_search.Read(parsed), KeyOf(parsed), FilesOf(parsed));
            List<JobInfo> jobs = [];
            try
            {
                foreach (var (index, file) in files.Index())
                {
                    if (await node.UploadAsync(file, [options]) is { } hash)
                    {
                        var call = Call.Post(Routes.Jobs, new JobRequest(hash, NameOf(file), options));
                        jobs.Add(await node.AskAsync<JobInfo>(call with { Key = $"{key}/{index}" }));
                    }
                }
            }
            finally
            {
                // Even if a later one is refused, these are running.
                Show(parsed, jobs, jobs => jobs.ForEach(job => Console.WriteLine(Printable.Of(job.Id))));
            }

            return jobs.Count == files.Count ? ExitCode.Success : ExitCode.BadInput;
        }
    }

    private sealed class List : ListCommand<JobInfo>
    {
        private readonly Option<JobState> _state = Flag.Choice<JobState>("--state", "Only the jobs in this state.");

        public List()
            : base(Routes.Jobs, "Lists jobs, newest first.", JobText.WriteTable) => Add(_state);

        protected override string Filter(ParseResult parsed) =>
            parsed.GetResult(_state) is null ? "" : $"&state={parsed.GetValue(_state).Word()}";
    }

    private sealed class Watch() : ItemCommand(
        Routes.Jobs, "watch", "Shows a job's progress until it ends. Exits with 1 if it failed.")
    {
        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var job = await StatusLine.ShowAsync(
                show => node.PollAsync<JobInfo>(PathOf(parsed), job => job.HasEnded, job => show(JobText.Status(job))));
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
            if (await node.AskAsync<JobInfo>(Call.Get(PathOf(parsed))) is { State: JobState.Failed } failed)
            {
                Notice.Error($"the job failed, and has no schedule: {failed.Error}");
                return ExitCode.Failed;
            }

            var schedule = await node.SendAsync(Call.Get($"{PathOf(parsed)}/result"));
            output.Write(stream => stream.Write(schedule));
            return ExitCode.Success;
        }
    }
}
