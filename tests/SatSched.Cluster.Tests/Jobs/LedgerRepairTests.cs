using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using static SatSched.Cluster.Tests.Jobs.InMemoryRegistry;

namespace SatSched.Cluster.Tests.Jobs;

public sealed class LedgerRepairTests
{
    [Fact]
    public void Whatever_rows_and_files_are_lost_the_ledger_is_sound_and_keeps_each_job_that_is_still_recorded()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var (rows, files) = History(random);
            int from = random.Next(rows.Count - 1);
            Assert.Empty(new LedgerRepair(rows, files, default).Findings);
            rows.RemoveRange(from, random.Next(1, rows.Count - from));
            files.RemoveWhere(_ => random.Next(5) == 0);

            var repair = new LedgerRepair(rows, files, default);

            var ledger = new Ledger();
            ledger.Apply(repair.ToSnapshot().Events);
            Assert.Contains("lacks the rows", repair.Findings[0]);
            Assert.Subset(files, ledger.Files.Select(file => file.Name).ToHashSet());
            Assert.Empty(ledger.Batches.Values.SelectMany(batch => batch.Jobs).Except(ledger.Jobs.Keys));
            Assert.All(
                ledger.Jobs.Values.Where(job => job.Ending is null),
                job => Assert.Contains(job.Request.Instance, ledger.Instances.Keys));
            Assert.Subset(ledger.Jobs.Keys.ToHashSet(), NeverDeleted(rows));
            Assert.Empty(new LedgerRepair([new(repair.End + 1, repair.ToSnapshot())], files, default).Findings);
        }
    }

    /// <summary>Single jobs whose key no later one has taken.</summary>
    private static HashSet<string> NeverDeleted(List<StoredRow> rows)
    {
        var events = rows.SelectMany(row => ((Commit)row.Content!).Events).ToArray();
        var singles = events.OfType<JobAdded>().Where(added => added.Job.Key is not null);
        return
        [
            .. singles.GroupBy(added => added.Job.Key, (_, jobs) => jobs.Last().Job.Id)
                .Except(events.OfType<JobDeleted>().Select(deleted => deleted.Id)),
        ];
    }

    private static (List<StoredRow> Rows, HashSet<string> Files) History(Random random)
    {
        var registry = new InMemoryRegistry();
        var ledger = registry.Ledger;
        List<StoredRow> rows = [new(1, new Commit(ledger.ToEvents()))];
        var files = ledger.Files.Select(file => file.Name).ToHashSet();
        while (rows.Count < 40)
        {
            var job = ledger.NewestFirst.ElementAtOrDefault(random.Next(ledger.Jobs.Count + 1));
            var run = new RunId(job?.Id ?? "", job?.Attempt ?? 0);
            Request? request = (job, random.Next(3)) switch
            {
                (null, 0) => new SubmitBatch($"batch-{random.Next(3)}", new("b", [Request(), Request("large")])),
                (null, _) => new SubmitJob($"job-{random.Next(5)}", Request()),
                ({ State: JobState.Queued }, 0) => new CancelJob(run.Job),
                ({ State: JobState.Queued }, _) => null,
                ({ State: JobState.Running }, 0) => new SaveCheckpoint(run, [1]) { EndsTurn = true },
                ({ State: JobState.Running }, _) => new EndRun(run, new(1, null, 1, 1, 1, 1, default), [1], null),
                ({ Batch: { } batch }, 0) => new RetryBatch(batch),
                _ => new DeleteEnded(TimeSpan.Zero, false),
            };
            var file = new StoredFile($"file-{rows.Count}", 1);
            var events =
                request is null ? [new JobStarted(run.Job, "node")] : registry.Decider.Decide(request, file).Events;
            ledger.Apply(events);
            rows.Add(new(rows.Count + 1, new Commit(events)));
            files.Add(file.Name);
        }

        return (rows, files);
    }
}
