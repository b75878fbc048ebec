using System.CommandLine;
using SatSched.Cli.Batches;
using SatSched.Cli.Client;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Output;
using SatSched.Server.Api;
using SatSched.Server.Batches;

namespace SatSched.Cli.Operator;

internal static class BatchCommands
{
    public static Command Group() => new("batch", "Runs many instances, seeds and settings on a cluster.")
    {
        new Submit(),
        new ListCommand<BatchInfo>(Routes.Batches, "Lists batches, newest first.", BatchText.WriteTable),
        new ShowCommand<BatchInfo>(Routes.Batches, "Shows a batch's flags, and its jobs by state.", BatchText.Write),
        new Watch(),
        new CancelCommand<BatchInfo>(
            Routes.Batches, "Cancels the jobs that have not ended.", batch => batch.HasEnded, BatchText.Write),
        new DeleteCommand(Routes.Batches, "Deletes a batch that has ended, with its jobs."),
        new Retry(),
        new BatchResultsCommand(),
        new BatchFetchCommand(),
    };

    private sealed class Submit : SubmitCommand
    {
        private readonly Sweep _sweep = new();

        public Submit()
            : base(
                "Queues a job for each instance and each combination of values, and prints the batch's id. "
                    + "A search flag takes a list (on,off), a range (1..30) or a range with a step (1..2.5:0.1).",
                "c1.json c2.json --algorithm iaco-tm,taco-tm --seed 1..30 --rho 0.2..0.6:0.1",
                ArgumentArity.OneOrMore) => AddAll(_sweep.Options);

        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var files = FilesOf(parsed).DistinctBy(Identity).ToList();
            var (runs, factors) = _sweep.Read(parsed, files.Count);
            SearchFlags.WarnOfIgnored(parsed, _sweep.Options, runs);
            if (IgnoredSettings.Repeats(runs) is > 0 and var repeats)
            {
                Notice.Warning($"{repeats:N0} of the {runs.Count:N0} runs on each instance only repeat another");
            }

            List<JobRequest> jobs = [];
            foreach (var file in files)
            {
                if (await node.UploadAsync(file, runs) is { } hash)
                {
                    jobs.AddRange(runs.Select(options => new JobRequest(hash, NameOf(file), options)));
                }
            }

            if (jobs.Count == 0)
            {
                throw new InputException(null, null, "no instance could be used, so there is no batch");
            }

            var request = new BatchRequest(GivenName(parsed) ?? jobs[0].Name, [.. jobs])
            {
                Flags = _sweep.AsTyped(parsed),
            };
            var batch = await node.AskAsync<BatchInfo>(Call.Post(Routes.Batches, request) with { Key = KeyOf(parsed) });
            var used = jobs.Count / runs.Count;
            Notice.Line($"Queued {Figures.Count(jobs.Count, "job")}: "
                + string.Join(" x ", factors.Prepend(Figures.Count(used, "instance"))));
            Show(parsed, batch, batch => Console.WriteLine(Printable.Of(batch.Id)));
            if (used < files.Count)
            {
                Notice.Error($"the batch runs without {Figures.Count(files.Count - used, "file")}, named above");
                return ExitCode.BadInput;
            }

            return ExitCode.Success;
        }

        /// <summary>A file counts once, however its path is spelt.</summary>
        private static string Identity(string file) => File.Exists(file) ? RealPath.Of(file) : file;
    }

    private sealed class Watch() : ItemCommand(
        Routes.Batches, "watch", "Shows a batch's progress until it ends. Exits with 1 if a job failed.")
    {
        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var batch = await StatusLine.ShowAsync(show => node.PollAsync<BatchInfo>(
                PathOf(parsed), batch => batch.HasEnded, batch => show(BatchText.Status(batch))));
            Show(parsed, batch, BatchText.Write);
            return batch.Jobs.Failed > 0 ? ExitCode.Failed : ExitCode.Success;
        }
    }

    private sealed class Retry() : ItemCommand(
        Routes.Batches, "retry", "Runs the batch's failed and cancelled jobs again, from their start.")
    {
        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var before = (await node.AskAsync<BatchInfo>(Call.Get(PathOf(parsed)))).Jobs;
            var batch = await node.AskAsync<BatchInfo>(new Call(HttpMethod.Post, $"{PathOf(parsed)}/{Name}"));
            Notice.Line(before.Failed + before.Cancelled is > 0 and var count
                ? $"Queued {Figures.Count(count, "job")} again."
                : "No job of the batch has failed or been cancelled.");
            Show(parsed, batch, BatchText.Write);
            return ExitCode.Success;
        }
    }
}
