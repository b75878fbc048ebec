using System.IO.Compression;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Cluster.Tests.Hosting;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Solver;

namespace SatSched.Cluster.Tests.Storage;

/// <summary>
/// format-1.db.gz is the store of a node that was killed in mid-job, with a snapshot and commits after it. Never make
/// it anew: a release that cannot open it would lose its users' jobs.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public StoredFormatTests()
    {
        string sample = Path.Combine(ReferenceData.Checkout, "tests/SatSched.Cluster.Tests/Storage/format-1.db.gz");
        using var packed = new GZipStream(File.OpenRead(sample), CompressionMode.Decompress);
        using var file = File.Create(_folder.PathOf("satsched.db"));
        packed.CopyTo(file);
    }

    private NodeSettings Settings => new() { Data = _folder.Root };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_first_format_opens_and_its_unfinished_job_goes_on()
    {
        await using var node = await TestNode.StartAsync(Settings);
        await node.WaitForLogAsync("resumes after iteration");

        var batch = Assert.Single((await node.Operations.ListBatchesAsync(new(0, 10), default)).Items);
        var jobs = (await node.Operations.ListJobsAsync(null, new(0, 10), default)).Items;

        Assert.Equal(new JobCounts(0, 0, 2, 0, 0), batch.Jobs);
        Assert.Equal(
            [JobState.Running, JobState.Cancelled, JobState.Succeeded, JobState.Succeeded],
            jobs.Select(job => job.State));
        var options = jobs[0].Request.Options;
        Assert.Equal(
            (Algorithm.IacoTm, 7, 1_000_000_000, TimeSpan.FromHours(1)),
            (options.Algorithm, options.Seed, options.Iterations, options.TimeLimit));
        Assert.Equal((1.5, false), (options.Colony.Alpha, options.Colony.TwoPhases));
        Assert.Equal((10, 2, batch.Id), (jobs[2].Outcome?.Profit, jobs[2].Outcome?.TargetsCaptured, jobs[2].Batch));
        Assert.Equal(10, ScheduleFile.Read(await node.Operations.JobResultAsync(jobs[2].Id, default), null).Profit);

        await node.WaitForAsync(jobs[0].Id, job => job.Progress?.Iterations > 0);
        await node.Operations.CancelJobAsync(jobs[0].Id, default);
        var cancelled = await node.WaitForAsync(jobs[0].Id, job => job.HasEnded);
        Assert.Equal((JobState.Cancelled, 10), (cancelled.State, cancelled.Outcome?.Profit));
    }

    [Fact]
    public void A_stored_row_keeps_its_owners_and_flags()
    {
        var row = """
            {"events":[
              {"event":"batch-added","batch":{"id":"b","key":"ops\nk","name":"n","submitted":"2026-04-14T00:00:00Z",
                "jobs":["j"],"owner":"ops","flags":"--seed 1..2"}},
              {"event":"job-added","job":{"id":"j","number":1,"request":{"instance":"h","name":"n","options":{}},
                "submitted":"2026-04-14T00:00:00Z","batch":"b","owner":"ops","state":"queued"}}]}
            """u8;
        var ledger = new Ledger();

        ledger.Apply(((Commit)LedgerFormat.Read([.. row], "commit/1")).Events);

        Assert.Equal(
            ("ops", "ops", "--seed 1..2", "b"),
            (ledger.Jobs["j"].Owner, ledger.Batches["b"].Owner, ledger.Batches["b"].Flags, ledger.IdsByKey["ops\nk"]));
    }

    [Fact]
    public async Task A_later_format_is_refused()
    {
        using var database = Database.For(Settings);
        await database.RunAsync("UPDATE satsched_store SET format = 2");

        var refusal = await Assert.ThrowsAsync<InputException>(() => Store.OpenAsync(database));
        Assert.Contains("later release", refusal.Message);
    }
}
