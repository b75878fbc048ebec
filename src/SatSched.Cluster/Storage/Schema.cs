using System.Data.Common;
using Microsoft.Data.Sqlite;
using SatSched.Core;

namespace SatSched.Cluster.Storage;

/// <summary>
/// The store's tables. Only what is missing is made, since even CREATE IF NOT EXISTS needs more than the right to use
/// them. The journal and the snapshots are laid out as Akka.Persistence.Sql expects.
/// </summary>
internal static class Schema
{
    public const int Format = 1;

    /// <summary>Makes sure that no row's number is used twice.</summary>
    private const string JournalIndex = "journal_uq";

    private static readonly string[] Rights = ["SELECT", "INSERT", "UPDATE", "DELETE"];

    /// <summary>Makes what is missing, and checks the rest.</summary>
    /// <returns>The store's identity.</returns>
    /// <exception cref="InputException">A table is foreign, of a later release, or out of reach.</exception>
    public static async Task<string> EnsureAsync(Database database)
    {
        if (database.IsSqlite)
        {
            await database.RunAsync("PRAGMA journal_mode = WAL");
        }

        string? id = null;
        await database.TransactAsync(async connection =>
        {
            // The lock lets several coordinators start on an empty database at once.
            await Database.RunAsync(connection, database.IsSqlite ? "SELECT 1" : "SELECT pg_advisory_xact_lock(4053)");
            id = await EnsureAsync(connection, cause => new InputException(database.Name, null, cause));
        });
        return id!;
    }

    /// <summary>False in the midst of a restore, which drops the index first and makes it after the data.</summary>
    public static Task<bool> IsWholeAsync(DbConnection connection) => ExistsAsync(connection, JournalIndex);

    private static async Task<string> EnsureAsync(DbConnection connection, Func<string, Exception> refuse)
    {
        foreach (var (name, columns, key) in TablesFor(connection is SqliteConnection))
        {
            if (!await ExistsAsync(connection, name))
            {
                await Database.RunAsync(connection, $"CREATE TABLE {name} ({string.Join(", ", columns)}{key})");
            }
            else if (await ObjectionAsync(connection, name, columns) is { } objection)
            {
                throw refuse(objection);
            }
            else if (name == "satsched_store"
                && await Database.RunAsync(connection, $"SELECT 1 FROM {name} WHERE format <> {Format}") is [_, ..])
            {
                throw refuse("was written by a later release of satsched; upgrade");
            }
        }

        if (!await IsWholeAsync(connection))
        {
            await Database.RunAsync(
                connection, $"CREATE UNIQUE INDEX {JournalIndex} ON journal (persistence_id, sequence_number)");
        }

        return (string)(await Database.RunAsync(connection, $"""
            INSERT INTO satsched_pulse SELECT 0 WHERE NOT EXISTS (SELECT 1 FROM satsched_pulse);
            INSERT INTO satsched_store SELECT '{Guid.NewGuid():N}', {Format}
              WHERE NOT EXISTS (SELECT 1 FROM satsched_store);
            SELECT id FROM satsched_store
            """))[0];
    }

    private static async Task<bool> ExistsAsync(DbConnection connection, string name) => await Database.RunAsync(
        connection,
        connection is SqliteConnection
            ? "SELECT 1 FROM sqlite_master WHERE name = @p0"
            : "SELECT 1 WHERE to_regclass(@p0) IS NOT NULL",
        name) is [_];

    private static async Task<string?> ObjectionAsync(DbConnection connection, string table, string[] columns)
    {
        var present = await Database.RunAsync(
            connection,
            connection is SqliteConnection
                ? "SELECT name FROM pragma_table_info(@p0)"
                : "SELECT attname::text FROM pg_attribute WHERE attrelid = to_regclass(@p0)",
            table);
        if (columns.Select(column => column.Split(' ')[0]).Except(present).FirstOrDefault() is { } absent)
        {
            return $"its table {table} is another program's: it has no column {absent}. Give satsched a database of "
                + "its own, or a schema of its own by the connection's search path";
        }

        var lacking = connection is SqliteConnection ? [] : await Database.RunAsync(
            connection,
            """
            SELECT word FROM unnest(@p1) word WHERE NOT has_table_privilege(@p0, word)
            UNION ALL SELECT 'USAGE of its sequence' WHERE CASE @p0 WHEN 'journal'
              THEN NOT has_sequence_privilege(pg_get_serial_sequence('journal', 'ordering'), 'USAGE') END
            """,
            table,
            Rights);
        return lacking is [] ? null : $"this role lacks {string.Join(", ", lacking)} on the table {table}; grant that";
    }

    private static (string Name, string[] Columns, string Key)[] TablesFor(bool isSqlite)
    {
        var (bytes, counter) =
            isSqlite ? ("BLOB", "INTEGER PRIMARY KEY AUTOINCREMENT") : ("BYTEA", "BIGSERIAL PRIMARY KEY");
        string[] row =
        [
            "persistence_id VARCHAR(255) NOT NULL", "sequence_number BIGINT NOT NULL", "created BIGINT NOT NULL",
            "manifest VARCHAR(500)",
        ];
        return
        [
            ("satsched_store", ["id TEXT NOT NULL", "format INTEGER NOT NULL"], ""),
            ("satsched_pulse", ["beats BIGINT NOT NULL"], ""),
            (
                "satsched_files",
                ["name TEXT NOT NULL", "piece INTEGER NOT NULL", "term BIGINT NOT NULL", $"content {bytes} NOT NULL"],
                ", PRIMARY KEY (name, piece)"),
            (
                "journal",
                [
                    $"ordering {counter}", .. row, "deleted BOOLEAN NOT NULL", $"message {bytes} NOT NULL",
                    "identifier INTEGER", "writer_uuid VARCHAR(128)",
                ],
                ""),
            (
                "snapshot",
                [.. row, $"snapshot {bytes}", "serializer_id INTEGER"],
                ", PRIMARY KEY (persistence_id, sequence_number)"),
        ];
    }
}
