using System.Data.Common;
using System.Text.Json;
using SatSched.Cluster.Jobs;

namespace SatSched.Cluster.Storage;

/// <param name="Number">Its place in the journal.</param>
/// <param name="Content">Null if it is damaged.</param>
internal sealed record StoredRow(long Number, object? Content);

/// <summary>Reads a store that no coordinator can, and makes it sound by only adding a snapshot.</summary>
internal sealed class StoreRepair(Database database)
{
    public Task<LedgerRepair> ExamineAsync() => database.UseAsync(async connection =>
    {
        // One view of all three tables, since a sound store may be in use.
        await using var view = await connection.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead);
        var snapshots = await RowsAsync(connection, "snapshot", "snapshot", after: 0);
        var snapshot = snapshots.FindLast(row => row.Content is not null);
        var journal = await RowsAsync(connection, "journal", "message", after: snapshot?.Number ?? 0);
        var files = await Database.RunAsync(connection, "SELECT name FROM satsched_files WHERE piece = 0");
        var rows = snapshots.Where(row => row.Number >= (snapshot?.Number ?? 0))
            .Concat(journal)
            .OrderBy(row => row.Number);
        return new LedgerRepair(rows, files.Cast<string>().ToHashSet(), DateTimeOffset.UtcNow);
    });

    /// <summary>The empty commit makes a running coordinator reload, or this fail if that wrote first.</summary>
    public Task WriteAsync(LedgerRepair repair) => database.TransactAsync(async connection =>
    {
        await InsertAsync("journal", "message, identifier, deleted", ", FALSE", new Commit([]));
        await InsertAsync("snapshot", "snapshot, serializer_id", "", repair.ToSnapshot());

        Task InsertAsync(string table, string columns, string values, object content) => Database.RunAsync(
            connection,
            $"INSERT INTO {table} (persistence_id, sequence_number, created, manifest, {columns}) "
                + $"VALUES (@p0, @p1, @p2, @p3, @p4, @p5{values})",
            LedgerFormat.Journal,
            repair.End + 1,
            DateTime.UtcNow.Ticks,
            LedgerFormat.ManifestOf(content),
            LedgerFormat.Write(content),
            LedgerFormat.Id);
    });

    private static Task<List<StoredRow>> RowsAsync(DbConnection connection, string table, string column, long after) =>
        Database.ReadAsync(
            connection,
            row => new StoredRow(row.GetInt64(0), ContentOf(row)),
            $"SELECT sequence_number, manifest, {column} FROM {table} "
                + "WHERE persistence_id = @p0 AND sequence_number > @p1 ORDER BY sequence_number",
            LedgerFormat.Journal,
            after);

    private static object? ContentOf(DbDataReader row)
    {
        try
        {
            return LedgerFormat.Read(row.GetFieldValue<byte[]>(2), row.GetString(1));
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
