using System.Text;
using Microsoft.Data.Sqlite;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Solver;

namespace SatSched.Cluster.Tests.Hosting;

public sealed class LoneNodeTests : IDisposable
{
    private static readonly byte[] Instance = Encoding.UTF8.GetBytes(Demo.Instance);

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_job_that_throws_fails_alone_and_every_ending_outlasts_a_restart()
    {
        var settings = new NodeSettings { Data = _folder.Root };
        JobInfo[] ended;
        await using (var node = await TestNode.StartAsync(settings))
        {
            string broken = await node.SubmitAsync(Instance, new SearchOptions { Algorithm = (Algorithm)99 });
            string sound = await node.SubmitAsync(Instance, new SearchOptions { Algorithm = Algorithm.Greedy });
            ended = await Task.WhenAll(
                new[] { sound, broken }.Select(id => node.WaitForAsync(id, job => job.HasEnded)));

            var second = await Assert.ThrowsAsync<InputException>(() => TestNode.StartAsync(settings));
            Assert.Contains("data folder to itself", second.Message);
        }

        Assert.Equal([JobState.Succeeded, JobState.Failed], ended.Select(job => job.State));
        Assert.Contains("There is no search for 99", ended[1].Error);
        await using var restarted = await TestNode.StartAsync(settings);
        Assert.Equal(ended, (await restarted.Operations.ListJobsAsync(null, new(0, 10), default)).Items);
        byte[] result = await restarted.Operations.JobResultAsync(ended[0].Id, default);
        Assert.Equal(10, ScheduleFile.Read(result, null).Profit);
    }

    [Fact]
    public async Task A_store_that_takes_no_write_is_still_read_and_its_refusal_says_why()
    {
        var greedy = new SearchOptions { Algorithm = Algorithm.Greedy };
        await using var node = await TestNode.StartAsync(new NodeSettings { Data = _folder.Root });
        var job = await node.WaitForAsync(await node.SubmitAsync(Instance, greedy), job => job.HasEnded);
        Execute("CREATE TRIGGER jam BEFORE INSERT ON journal BEGIN SELECT RAISE(ABORT, 'the disk is full'); END");

        // The first stops the registry, and the second meets it after its restart.
        Assert.Contains("the disk is full", (await Assert.ThrowsAsync<RefusalException>(SubmitAsync)).Message);
        await Eventually.GetAsync(
            () => Record.ExceptionAsync(SubmitAsync), fault => fault.Message.Contains("the disk is full"));
        Assert.NotEmpty(await TestNode.RetryAsync(() => node.Operations.JobResultAsync(job.Id, default)));

        Execute("DROP TRIGGER jam");
        await node.WaitForAsync((await TestNode.RetryAsync(SubmitAsync)).Id, job => job.State == JobState.Succeeded);

        Task<JobInfo> SubmitAsync() => node.Operations.SubmitJobAsync("second", job.Request, default);
    }

    [Fact]
    public async Task A_coordinator_that_was_replaced_unawares_answers_nothing_from_its_old_ledger()
    {
        await using var node = await TestNode.StartAsync(new NodeSettings { Data = _folder.Root });
        await node.StoreAsync(Instance);
        Execute("""
            CREATE TEMP TABLE claim AS SELECT * FROM journal WHERE manifest = 'claim/1';
            UPDATE claim SET ordering = 100, sequence_number = 3, message = CAST('{"holder":"another"}' AS BLOB);
            INSERT INTO journal SELECT * FROM claim
            """);

        var refusal = await Assert.ThrowsAsync<RefusalException>(() => node.Operations.ShowJobAsync("new", default));

        Assert.Equal(Refusal.Unavailable, refusal.Reason);
        await node.WaitForLogAsync("another coordinator has taken over");
    }

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={_folder.PathOf("satsched.db")};Pooling=false");
        connection.Open();
        using var command = Database.Command(connection, sql);
        command.ExecuteNonQuery();
    }
}
