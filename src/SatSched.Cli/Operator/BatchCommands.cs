using System.CommandLine;
using SatSched.Cli.Batches;
using SatSched.Cli.Client;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Cli.Operator;

internal static class BatchCommands
{
    public static Command Group() => new("batch", "Runs many instances, seeds and settings on a cluster.")
    {
        new Submit(),
        new ListCommand<BatchInfo>(Routes.Batches, "Lists batches, newest first.", BatchText.WriteTable),
        new ShowCommand<BatchInfo>(Routes.Batches, "Counts a batch's jobs by state.", BatchText.Write),
        new Watch(),
        new CancelCommand<BatchInfo>(
            Routes.Batches, "Cancels the jobs that have not ended.", batch => batch.HasEnded, BatchText.Write),
        new DeleteCommand(Routes.Batches, "Deletes a batch that has ended, with its jobs."),
        new Results(),
    };

    private sealed class Submit : SubmitCommand
    {
        private readonly Sweep _sweep = new();

        private readonly Option<string> _name =
            new("--name") { Description = "What listings call it. [default: its first file]", HelpName = "TEXT" };

        public Submit()
            : base(
                "Queues a job for each instance and each combination of values, and prints the batch's id. "
                    + "A search flag takes a list (on,off), a range (1..30) or a range with a step (1..2.5:0.1).",
                "c1.json c2.json --algorithm iaco-tm,taco-tm --seed 1..30 --rho 0.2..0.6:0.1") =>
            AddAll([_name, .. _sweep.Options]);

        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var files = FilesOf(parsed).Distinct().ToList();
            var (runs, factors) = _sweep.Read(parsed, files.Count);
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

            var request = new BatchRequest(parsed.GetValue(_name) ?? jobs[0].Name, [.. jobs]);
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

    private sealed class Results : ItemCommand
    {
        private readonly OutputFlag _output = new("CSV of the runs");

        private readonly Option<string> _summary =
            Flag.Path("--summary", "FILE", "Write the summary of each group as CSV too.");

        public Results()
            : base(
                Routes.Batches,
                "results",
                "Gives a CSV row for each run, and a summary of each group of runs that differ only in their seed.",
                "-o runs.csv --summary groups.csv") => AddAll(_output.Option, _summary);

        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var runsFile = _output.Prepare(parsed);
            var toFile = runsFile.Name != OutputFlag.StandardOutput;
            var groupsFile = OutputFlag.PrepareBeside(runsFile, parsed, _summary);

            var results = new BatchResults((await node.ListAsync<JobInfo>($"{PathOf(parsed)}/results")).Items);
            groupsFile?.Write(new ResultsCsv(results, isFile: true).WriteGroups);
            if (toFile || !WantsJson(parsed))
            {
                runsFile.Write(new ResultsCsv(results, toFile).WriteRuns);
            }

            Show(parsed, results, results => BatchText.WriteGroups(toFile ? Console.Out : Console.Error, results));
            if (results.Runs.Count(run => run.State != JobState.Succeeded) is > 0 and var others)
            {
                Notice.Warning($"the summary leaves out {Figures.Count(others, "run")} that did not succeed");
            }

            return ExitCode.Success;
        }
    }
}
