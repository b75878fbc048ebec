using System.Data.Common;

namespace SatSched.Cluster.Storage;

/// <summary>
/// Room that is set aside on the store's disk, since even a deletion must first be written down. It is a file beside
/// SQLite's, or an unlogged table.
/// </summary>
internal sealed class DiskReserve(Database database)
{
    private const int Mebibytes = 32;
    private const string Table = "satsched_reserve";

    private string FilePath => Path.Combine(Path.GetDirectoryName(database.Name)!, "reserve");

    public async Task FillAsync()
    {
        if (await SizeAsync() < Mebibytes)
        {
            await GrowAsync(Mebibytes);
        }
    }

    /// <summary>Gives half of it to the disk, so that some is left for the next time.</summary>
    public async Task HalveAsync()
    {
        int kept = await SizeAsync() / 2;
        if (database.IsSqlite)
        {
            File.Delete(FilePath);
        }
        else
        {
            // Deleted rows would keep their room, and TRUNCATE needs some of its own.
            await database.RunAsync($"DROP TABLE IF EXISTS {Table}");
        }

        await GrowAsync(kept);
    }

    private async Task<int> SizeAsync() => (int)((database.IsSqlite
        ? File.Exists(FilePath) ? new FileInfo(FilePath).Length : 0
        : (long)(await database.RunAsync($"SELECT coalesce(pg_table_size(to_regclass('{Table}')), 0)"))[0]) >> 20);

    /// <summary>To the whole size, or not at all.</summary>
    private Task GrowAsync(int mebibytes) => database.IsSqlite
        ? Task.Run(() => Allocate((long)mebibytes << 20))
        : database.TransactAsync(connection => ReplaceTableAsync(connection, mebibytes));

    private void Allocate(long bytes)
    {
        string larger = $"{FilePath}.new";
        using (var file = File.OpenHandle(larger, FileMode.Create, FileAccess.Write, preallocationSize: bytes))
        {
            RandomAccess.SetLength(file, bytes);
        }

        File.Move(larger, FilePath, overwrite: true);
    }

    private static async Task ReplaceTableAsync(DbConnection connection, int mebibytes) =>
        await Database.RunAsync(connection, $"""
            DROP TABLE IF EXISTS {Table};
            CREATE UNLOGGED TABLE {Table} (filler TEXT);
            ALTER TABLE {Table} ALTER filler SET STORAGE EXTERNAL;
            INSERT INTO {Table} SELECT repeat('0', 1 << 20) FROM generate_series(1, {mebibytes})
            """);
}
