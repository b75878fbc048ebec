using System.Data.Common;
using System.Diagnostics;
using System.Text;
using SatSched.Core;

namespace SatSched.Cluster.Storage;

/// <summary>
/// The tables beside Akka.Persistence's journal: the store's identity, its pulse, and the files that the ledger refers
/// to. A file counts only once the ledger names it, so a half-finished or unwanted write is never seen.
/// </summary>
internal sealed class Store(Database database, string id)
{
    public const string Restored = "it has lost its latest rows, as in a restore; the cluster will go on from the rest";

    /// <summary>A database may start a little later than its nodes.</summary>
    private static readonly TimeSpan StartUpTimeout = TimeSpan.FromSeconds(30);

    /// <summary>Random, and made with the store. Coordinators that show the same one share a database.</summary>
    public string Id => id;

    public DiskReserve Reserve { get; } = new(database);

    /// <exception cref="InputException">The database cannot be used, or a later release wrote it.</exception>
    public static async Task<Store> OpenAsync(Database database)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromSeconds(1)))
        {
            try
            {
                return new Store(database, await Schema.EnsureAsync(database));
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
    public async Task<StoredFile> WriteAsync(long term, byte[] content)
    {
        const string Insert = "INSERT INTO satsched_files VALUES (@p0, @p1, @p2, @p3)";
        var file = new StoredFile(Guid.CreateVersion7().ToString("N"), content.Length);
        await database.TransactAsync(async connection =>
        {
            foreach (var (piece, bytes) in content.Chunk(StoredFile.PieceBytes).Index())
            {
                await Database.RunAsync(connection, Insert, file.Name, piece, term, bytes);
            }
        });
        return file;
    }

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

    /// <summary>Lets new files use the room of erased ones now. SQLite does so by itself.</summary>
    public Task VacuumAsync() => database.IsSqlite ? Task.CompletedTask : database.RunAsync("VACUUM satsched_files");

    /// <summary>Whether the database still holds this store, and not the backup of another.</summary>
    /// <exception cref="InvalidDataException">It is being restored.</exception>
    public async Task<bool> IsSameAsync() => await database.UseAsync(Schema.IsWholeAsync)
        ? await database.RunAsync("SELECT id FROM satsched_store") is [string found] && found == id
        : throw new InvalidDataException("the journal has no index. Let a restore end, or else restart this node");

    /// <summary>The number of the journal's last row.</summary>
    public async Task<long> JournalEndAsync() => (long)(await database.RunAsync(
        "SELECT coalesce(max(sequence_number), 0) FROM journal WHERE persistence_id = @p0", LedgerFormat.Journal))[0];

    /// <summary>No claim is ever deleted, so one that is gone was made after the backup that was restored.</summary>
    public async Task<bool> HasClaimAsync(string holder) => (await database.RunAsync(
            "SELECT message FROM journal WHERE persistence_id = @p0 AND manifest = @p1",
            LedgerFormat.Journal,
            LedgerFormat.ClaimManifest))
        .Exists(claim => Encoding.UTF8.GetString((byte[])claim).Contains(holder, StringComparison.Ordinal));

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
}
