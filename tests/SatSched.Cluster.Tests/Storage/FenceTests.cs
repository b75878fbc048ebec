using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Npgsql;
using SatSched.Cluster.Hosting;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Tests.Storage;

/// <summary>Two writers on one database, as when a cluster has split.</summary>
public sealed class FenceTests
{
    [Fact]
    public async Task A_writer_that_was_followed_never_writes_again_on_SQLite()
    {
        using var folder = new ScratchFolder();
        await CheckAsync(new NodeSettings { Data = folder.Root });
    }

    [PostgreSqlFact]
    public async Task A_writer_that_was_followed_never_writes_again_on_PostgreSQL()
    {
        await using var server = await PostgreSqlServer.CreateAsync();
        await CheckAsync(new NodeSettings { Database = new Secret(server.ConnectionString) });
    }

    [PgBouncerFact]
    public async Task A_writer_that_froze_in_mid_write_does_not_hold_up_the_next_even_behind_a_pooler()
    {
        await using var server = await PostgreSqlServer.CreateAsync();
        using var pooler = await PgBouncer.StartAsync(server);
        var settings = new NodeSettings { Database = new Secret(pooler.Url) };
        using var database = Database.For(settings);
        await Store.OpenAsync(database);

        // The trigger reads the limit inside each write of the journal.
        await database.RunAsync("""
            CREATE TABLE limits (idle TEXT);
            CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN
              INSERT INTO limits VALUES (current_setting('idle_in_transaction_session_timeout'));
              RETURN NULL;
            END$$;
            CREATE TRIGGER note AFTER INSERT ON journal FOR EACH ROW EXECUTE FUNCTION note();
            CREATE TABLE rows (number INTEGER UNIQUE)
            """);
        var (written, thaw) = (new TaskCompletionSource(), new TaskCompletionSource());
        var frozen = database.TransactAsync(async connection =>
        {
            await Database.RunAsync(connection, "INSERT INTO rows VALUES (1)");
            written.SetResult();
            await thaw.Task;
        });
        await written.Task;
        await CheckAsync(settings);

        Assert.Equal([1], await database.RunAsync("INSERT INTO rows VALUES (1) RETURNING number"));
        thaw.SetResult();
        await Assert.ThrowsAnyAsync<NpgsqlException>(() => frozen);
        Assert.Equal(["5s"], await database.RunAsync("SELECT DISTINCT idle FROM limits"));
    }

    private static async Task CheckAsync(NodeSettings settings)
    {
        using var database = Database.For(settings);
        var store = await Store.OpenAsync(database);
        using var host = await new HostBuilder()
            .ConfigureServices(services => services.AddAkka("fence", akka => akka
                .ConfigureLoggers(loggers => loggers.ClearLoggers())
                .WithLedgerStorage(database)))
            .StartAsync();
        var system = host.Services.GetRequiredService<ActorSystem>();
        var superseded = new TaskCompletionSource<string>();
        var staleLeadership = new Leadership(superseded.SetResult);
        var (stale, _) = await StartAsync(staleLeadership);
        await stale.Ask("first");
        var orphan = await store.WriteAsync(term: 1, [1]);

        // Enough rows for a snapshot, after which the rows that the stale writer would run into are trimmed.
        var (current, _) = await StartAsync(new Leadership(_ => { }));
        string[] hashes = [.. Enumerable.Range(0, 510).Select(number => $"instance-{number}")];
        await Task.WhenAll(hashes.Select(hash => current.Ask(hash)));
        await Eventually.GetAsync(() => database.RunAsync("SELECT 1 FROM journal"), rows => rows.Count < 30);
        await Eventually.GetAsync(() => store.ReadAsync(orphan.Name, 0), piece => piece is null);

        stale.Tell("stale");
        await stale.WatchAsync().WaitAsync(Eventually.Patience);
        system.ActorOf(Props.Create<Writer>(store, staleLeadership, new TaskCompletionSource<string[]>()));
        Assert.Contains("another coordinator", await superseded.Task.WaitAsync(Eventually.Patience));

        await current.Ask("last");
        string[] expected = ["first", .. hashes, "last"];
        Assert.Equal(expected.Order(), (await StartAsync(new Leadership(_ => { }))).Hashes.Order());
        await host.StopAsync();

        async Task<(IActorRef Writer, string[] Hashes)> StartAsync(Leadership leadership)
        {
            var found = new TaskCompletionSource<string[]>(TaskCreationOptions.RunContinuationsAsynchronously);
            var writer = system.ActorOf(Props.Create<Writer>(store, leadership, found));
            return (writer, await found.Task.WaitAsync(Eventually.Patience));
        }
    }

    private sealed class Writer(Store store, Leadership leadership, TaskCompletionSource<string[]> found)
        : LedgerWriter(store, leadership)
    {
        protected override void OnTakenOver() => found.SetResult([.. Ledger.Instances.Keys]);

        protected override void Handle(object message) =>
            Commit([new InstanceStored((string)message, new StoredFile("none", 1))], () => Sender.Tell(true));
    }
}
