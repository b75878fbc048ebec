using System.Data.Common;
using System.Globalization;
using LinqToDB;
using Microsoft.Data.Sqlite;
using Npgsql;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cluster.Storage;

/// <summary>A coordinator's SQLite file or PostgreSQL database, and all that differs between the two.</summary>
internal sealed class Database : IDisposable
{
    private readonly DbDataSource _source;

    /// <summary>Held for as long as the node runs, so that no second node opens the same SQLite file.</summary>
    private readonly FileStream? _folderLock;

    private Database(DbDataSource source, string connectionString, string name, FileStream? folderLock)
    {
        (_source, _folderLock) = (source, folderLock);
        (ConnectionString, Name) = (new Secret(connectionString), name);
    }

    public Secret ConnectionString { get; }

    /// <summary>What messages call it. It holds no password.</summary>
    public string Name { get; }

    public string Provider => IsSqlite ? ProviderName.SQLiteMS : ProviderName.PostgreSQL95;

    public bool IsSqlite => _folderLock is not null;

    /// <exception cref="InputException">The connection string is malformed, or the folder cannot be had.</exception>
    public static Database For(NodeSettings settings) =>
        settings.Database is { } secret ? PostgreSql(secret) : Sqlite(settings.Data);

    public static string SqlitePath(string folder) => Path.GetFullPath(Path.Combine(folder, "satsched.db"));

    public static DbCommand Command(DbConnection connection, string sql, params object[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ("p" + index.ToString(CultureInfo.InvariantCulture), value);
            command.Parameters.Add(parameter);
        }

        return command;
    }

    /// <summary>The database's own words. The journal wraps them, together with the failure of its rollback.</summary>
    public static string CauseOf(Exception fault) => fault.InnerException is { } inner ? CauseOf(inner) : fault.Message;

    public static bool IsDiskFull(Exception? fault) => fault is not null
        && (fault is PostgresException { SqlState: PostgresErrorCodes.DiskFull }
            or SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL }
            || IsDiskFull(fault.InnerException));

    /// <summary>Runs on a thread of the pool, since SQLite's calls block whether or not they are awaited.</summary>
    public Task<T> UseAsync<T>(Func<DbConnection, Task<T>> work) => Task.Run(async () =>
    {
        await using var connection = await _source.OpenConnectionAsync();
        Tune(connection);
        return await work(connection);
    });

    /// <summary>Commits all of the work or none.</summary>
    public Task TransactAsync(Func<DbConnection, Task> work) => UseAsync(async connection =>
    {
        await using var transaction = await connection.BeginTransactionAsync();
        await LimitIdleAsync(connection);
        await work(connection);
        await transaction.CommitAsync();
        return true;
    });

    public Task<List<object>> RunAsync(string sql, params object[] values) =>
        UseAsync(connection => RunAsync(connection, sql, values));

    /// <summary>Runs SQL whose parameters are @p0, @p1 and so on, and returns its first column.</summary>
    public static Task<List<object>> RunAsync(DbConnection connection, string sql, params object[] values) =>
        ReadAsync(connection, row => row.GetValue(0), sql, values);

    public static async Task<List<T>> ReadAsync<T>(
        DbConnection connection, Func<DbDataReader, T> read, string sql, params object[] values)
    {
        await using var command = Command(connection, sql, values);
        await using var rows = await command.ExecuteReaderAsync();
        var items = new List<T>();
        while (await rows.ReadAsync())
        {
            items.Add(read(rows));
        }

        return items;
    }

    /// <summary>
    /// Has PostgreSQL end the present transaction if its node freezes, or that would hold the journal's next row
    /// against its successor for ever. It is set for each transaction, since a pooler keeps no session's settings.
    /// </summary>
    public static Task LimitIdleAsync(DbConnection connection) => connection is SqliteConnection
        ? Task.CompletedTask
        : RunAsync(connection, "SET LOCAL idle_in_transaction_session_timeout = '5s'");

    /// <summary>Has SQLite wait for a lock itself, in steps of a millisecond. Its driver would sleep for 150.</summary>
    public static void Tune(DbConnection connection)
    {
        if (connection is SqliteConnection { Handle: var handle })
        {
            SQLitePCL.raw.sqlite3_busy_timeout(handle, 10_000);
        }
    }

    public void Dispose()
    {
        if (IsSqlite)
        {
            SqliteConnection.ClearPool(new SqliteConnection(ConnectionString.Reveal()));
        }

        _source.Dispose();
        _folderLock?.Dispose();
    }

    private static Database PostgreSql(Secret secret)
    {
        var parts = ConnectionStrings.Parse(secret);

        // A burst of checkpoints must queue here, and not use up the server's connections.
        parts.MaxPoolSize = Math.Max(parts.MinPoolSize, Math.Min(parts.MaxPoolSize, 10));

        // Otherwise each new connection first looks for Kerberos, and can wait seconds for DNS to do so.
        if (!parts.ShouldSerialize("GSS Encryption Mode"))
        {
            parts.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        // A node keeps nothing in a session, and behind a pooler the reset would reach another's.
        parts.NoResetOnClose = true;
        try
        {
            string name = $"PostgreSQL at {parts.Host}";
            return new Database(NpgsqlDataSource.Create(parts), parts.ConnectionString, name, null);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            // The driver's own message may quote a value.
            throw new InputException(null, "database", "has settings that do not go together");
        }
    }

    private static Database Sqlite(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            var folderLock = File.Open(
                Path.Combine(folder, "node.lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            string path = SqlitePath(folder);
            string text = new SqliteConnectionStringBuilder { DataSource = path }.ConnectionString;
            return new Database(SqliteFactory.Instance.CreateDataSource(text), text, path, folderLock);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                folder, null, $"each coordinator on SQLite needs a writable data folder to itself: {fault.Message}");
        }
    }
}
