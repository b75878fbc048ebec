using System.Text;
using Npgsql;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Cluster.Tests.Hosting;
using SatSched.Core;
using SatSched.Solver;

namespace SatSched.Cluster.Tests.Storage;

/// <summary>A PostgreSQL store that is restored, damaged, or not the node's own.</summary>
public sealed class RestoreTests : IDisposable
{
    private static readonly byte[] Instance = Encoding.UTF8.GetBytes(Demo.Instance);
    private static readonly SearchOptions Greedy = new() { Algorithm = Algorithm.Greedy };

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [PostgreSqlFact]
    public async Task A_running_node_goes_on_from_a_restored_backup_and_leaves_no_gap()
    {
        await using var server = await PostgreSqlServer.CreateAsync();
        var settings = new NodeSettings { Database = new Secret(server.ConnectionString) };
        using var database = Database.For(settings);
        string before;
        await using (var first = await TestNode.StartAsync(settings))
        {
            before = await RunJobAsync(first);
        }

        await RunAsync(server, "pg_dump", "--format=custom", "--exclude-table=satsched_reserve", "--file=backup");
        await using var node = await TestNode.StartAsync(settings);
        var request = (await node.WaitForAsync(await RunJobAsync(node), _ => true)).Request;

        // Once the first that the node hears of it is a write, and once a read.
        await RunAsync(server, "pg_restore", "--clean", "backup");
        string after = (await TestNode.RetryAsync(() => node.Operations.SubmitJobAsync("key", request, default))).Id;
        await node.WaitForAsync(after, job => job.State == JobState.Succeeded);
        Assert.Equal([after, before], await JobsAsync(node));
        Assert.Empty((await new StoreRepair(database).ExamineAsync()).Findings);

        await RunAsync(server, "pg_restore", "--clean", "--single-transaction", "backup");
        Assert.Equal([before], await JobsAsync(node));
        Assert.NotEmpty(await node.Operations.JobResultAsync(before, default));
        Assert.Null(node.Health.Fault);

        await database.RunAsync("UPDATE satsched_store SET id = 'another'; DELETE FROM journal");
        await node.WaitForLogAsync("now holds another store");
    }

    [PostgreSqlFact]
    public async Task A_gap_in_the_journal_is_named_to_clients_until_it_is_repaired()
    {
        await using var server = await PostgreSqlServer.CreateAsync();
        var settings = new NodeSettings { Database = new Secret(server.ConnectionString) };
        using var database = Database.For(settings);
        string[] jobs;
        await using (var first = await TestNode.StartAsync(settings))
        {
            jobs = [await RunJobAsync(first), await RunJobAsync(first), await RunJobAsync(first)];
        }

        // A claim, an instance, and three rows for each job. The first job's end and the second's start are lost.
        await database.RunAsync("DELETE FROM journal WHERE sequence_number BETWEEN 5 AND 7");
        await using var node = await TestNode.StartAsync(settings);
        const string Cause = "its journal lacks the rows from 5 to 7";
        await Eventually.GetAsync(
            () => node.Operations.ShowClusterAsync(default), cluster => cluster.StoreFault?.Contains(Cause) == true);
        var refusal = await Assert.ThrowsAsync<RefusalException>(() => node.Operations.ShowJobAsync(jobs[0], default));
        Assert.Contains(Cause, refusal.Message);

        var store = new StoreRepair(database);
        await store.WriteAsync(await store.ExamineAsync());

        Assert.Equal([jobs[2], jobs[0]], await JobsAsync(node));
        await node.WaitForAsync(jobs[0], job => job.State == JobState.Succeeded);
        Assert.Null((await node.Operations.ShowClusterAsync(default)).StoreFault);
    }

    [PostgreSqlFact]
    public async Task A_role_needs_the_rights_to_the_tables_but_need_not_own_them_and_another_journal_is_refused()
    {
        await using var server = await PostgreSqlServer.CreateAsync();
        using var owner = Database.For(new NodeSettings { Database = new Secret(server.ConnectionString) });
        await owner.RunAsync("CREATE TABLE journal (day DATE, entry TEXT); CREATE ROLE app LOGIN");
        var refusal = await Assert.ThrowsAsync<InputException>(() => Store.OpenAsync(owner));
        Assert.Contains("its table journal is another program's", refusal.Message);

        await owner.RunAsync("DROP TABLE journal");
        await Store.OpenAsync(owner);
        await owner.RunAsync("GRANT ALL ON ALL TABLES IN SCHEMA public TO app");
        var settings = new NodeSettings { Database = new Secret($"{server.ConnectionString};Username=app") };
        refusal = await Assert.ThrowsAsync<InputException>(() => TestNode.StartAsync(settings));
        Assert.Contains("lacks USAGE of its sequence on the table journal", refusal.Message);

        await owner.RunAsync("GRANT ALL ON ALL SEQUENCES IN SCHEMA public TO app");
        await using var node = await TestNode.StartAsync(settings);
        Assert.NotEmpty(await node.Operations.JobResultAsync(await RunJobAsync(node), default));
    }

    private static async Task<string> RunJobAsync(TestNode node) =>
        (await node.WaitForAsync(await node.SubmitAsync(Instance, Greedy), job => job.HasEnded)).Id;

    private static async Task<IEnumerable<string>> JobsAsync(TestNode node) =>
        (await TestNode.RetryAsync(() => node.Operations.ListJobsAsync(null, new(0, 10), default))).Items
        .Select(job => job.Id);

    private async Task RunAsync(PostgreSqlServer server, string program, params string[] arguments)
    {
        int port = new NpgsqlConnectionStringBuilder(server.ConnectionString).Port;
        string database = $"--dbname=postgres://satsched@127.0.0.1:{port}/postgres";
        string beside = Path.Combine(PostgreSqlServer.Programs!, program);
        string[] command = [File.Exists(beside) ? beside : program, database, .. arguments];
        (await Tool.RunAsync(_folder.Root, command)).Succeeded();
    }
}
