using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using SatSched.Core;

namespace SatSched.Cluster.Storage;

/// <summary>
/// The tables beside Akka.Persistence's journal: the store's identity, its pulse, and the files that the ledger refers
/// to. A file counts only once the ledger names it, so a half-finished or unwanted write is never seen.
/// </summary>
internal sealed class Store(Database database, string id)
{
    private const int Format = 1;

    /// <summary>A database may start a little later than its nodes.</summary>
    private static readonly TimeSpan StartUpTimeout = TimeSpan.FromSeconds(30);

    /// <summary>Random, and made with the store. Coordinators that show the same one share a database.</summary>
    public string Id => id;

    /// <exception cref="InputException">The database cannot be used, or a later release wrote it.</exception>
    public static async Task<Store> OpenAsync(Database database)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromSeconds(1)))
        {
            try
            {
                return new Store(database, await IdentifyAsync(database));
            }
            catch (DbException fault) when (!fault.IsTransient || waited.Elapsed > StartUpTimeout)
            {
                throw new InputException(database.Name, null, $"cannot be opened: {fault.Message}");
            }
            catch (DbException)
            {
                // Tried again.
            }
        }
    }

    /// <summary>Writes all the pieces or none.</summary>
    /// <param name="term">The writer's: the number of its claim in the journal.</param>
    /// <param name="content">Not empty.</param>
    public Task<StoredFile> WriteAsync(long term, byte[] content) => database.UseAsync(async connection =>
    {
        var file = new StoredFile(Guid.CreateVersion7().ToString("N"), content.Length);
        await using var transaction = await connection.BeginTransactionAsync();
        foreach (var (piece, bytes) in content.Chunk(StoredFile.PieceBytes).Index())
        {
            await using var insert = Database.Command(
                connection, "INSERT INTO satsched_files VALUES (@p0, @p1, @p2, @p3)", file.Name, piece, term, bytes);
            await insert.ExecuteNonQueryAsync();
        }

        await transaction.CommitAsync();
        return file;
    });

    /// <summary>Null if there is no such piece.</summary>
    public async Task<byte[]?> ReadAsync(string name, int piece) => (byte[]?)(await database.RunAsync(
        "SELECT content FROM satsched_files WHERE name = @p0 AND piece = @p1", name, piece)).SingleOrDefault();

    public async Task EraseAsync(IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            await database.RunAsync("DELETE FROM satsched_files WHERE name = @p0", name);
        }
    }

    /// <summary>Erases what earlier terms wrote and the ledger does not name. It never will name them.</summary>
    public async Task SweepAsync(long term, IReadOnlySet<string> named) => await EraseAsync(
        (await database.RunAsync("SELECT name FROM satsched_files WHERE piece = 0 AND term < @p0", term))
        .Cast<string>()
        .Where(name => !named.Contains(name)));

    /// <summary>Makes sure that no row's number can be used twice. Akka's own set-up does not always.</summary>
    public Task FenceJournalAsync() =>
        database.RunAsync("CREATE UNIQUE INDEX IF NOT EXISTS journal_uq ON journal (persistence_id, sequence_number)");

    /// <summary>The number of the journal's last row.</summary>
    public async Task<long> JournalEndAsync() => (long)(await database.RunAsync(
        "SELECT max(sequence_number) FROM journal WHERE persistence_id = @p0", LedgerFormat.Journal))[0];

    /// <summary>
    /// Drops the rows before one that a snapshot covers, but no claim: each holds the place in which the writer before
    /// it would write next. Akka's own deletion would take those too.
    /// </summary>
    public Task TrimJournalAsync(long before) => database.RunAsync(
        "DELETE FROM journal WHERE persistence_id = @p0 AND sequence_number < @p1 AND manifest <> @p2",
        LedgerFormat.Journal,
        before,
        LedgerFormat.ClaimManifest);

    /// <summary>Shows that a cluster lives on this store.</summary>
    public Task BeatAsync() => database.RunAsync("UPDATE satsched_pulse SET beats = beats + 1");

    /// <summary>How many beats there have been.</summary>
    public async Task<long> PulseAsync() => (long)(await database.RunAsync("SELECT beats FROM satsched_pulse"))[0];

    private static async Task<string> IdentifyAsync(Database database)
    {
        // The lock lets several coordinators start on an empty database at once.
        var (begin, bytes) = database.IsSqlite
            ? ("PRAGMA journal_mode = WAL; BEGIN", "BLOB")
            : ("BEGIN; SELECT pg_advisory_xact_lock(4053)", "BYTEA");
        await database.UseAsync(async connection =>
        {
            await using var create = Database.Command(connection, string.Create(CultureInfo.InvariantCulture, $"""
                {begin};
                CREATE TABLE IF NOT EXISTS satsched_store (id TEXT NOT NULL, format INTEGER NOT NULL);
                CREATE TABLE IF NOT EXISTS satsched_files (
                  name TEXT NOT NULL, piece INTEGER NOT NULL, term BIGINT NOT NULL, content {bytes} NOT NULL,
                  PRIMARY KEY (name, piece));
                CREATE TABLE IF NOT EXISTS satsched_pulse (beats BIGINT NOT NULL);
                INSERT INTO satsched_pulse SELECT 0 WHERE NOT EXISTS (SELECT 1 FROM satsched_pulse);
                INSERT INTO satsched_store SELECT '{Guid.NewGuid():N}', {Format}
                  WHERE NOT EXISTS (SELECT 1 FROM satsched_store);
                COMMIT
                """));
            return await create.ExecuteNonQueryAsync();
        });

        return await database.RunAsync("SELECT id FROM satsched_store WHERE format = @p0", Format) is [string id]
            ? id
            : throw new InputException(database.Name, null, "was written by a later release of satsched; upgrade");
    }
}
