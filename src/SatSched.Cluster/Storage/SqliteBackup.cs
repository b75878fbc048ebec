using System.Globalization;
using Microsoft.Data.Sqlite;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cluster.Storage;

/// <summary>Copies a SQLite store. A plain copy of a running one would miss its write-ahead log.</summary>
internal static class SqliteBackup
{
    /// <summary>The node may be running.</summary>
    /// <exception cref="InputException">The folder has no store, or the file exists or cannot be written.</exception>
    public static void Save(string folder, string file)
    {
        if (Path.Exists(file))
        {
            throw new InputException(file, null, "it exists already; name a new file");
        }

        Copy(Database.SqlitePath(folder), file);
    }

    /// <returns>Where the store that was in the folder now is, if there was one.</returns>
    /// <exception cref="InputException">The file is no backup, or a node is running on the folder.</exception>
    public static string? Restore(string file, string folder)
    {
        using var held = Database.For(new NodeSettings { Data = folder });
        string path = Database.SqlitePath(folder);
        string stamp = DateTime.UtcNow.ToString("yyyyMMdd'T'HHmmssfff", CultureInfo.InvariantCulture);
        string copy = $"{path}.{stamp}", aside = Path.Combine(folder, $"replaced-{stamp}.db");
        Copy(file, copy);
        foreach (string part in ((string[])["", "-wal", "-shm"]).Where(part => File.Exists(path + part)))
        {
            File.Move(path + part, aside + part);
        }

        File.Move(copy, path);
        return File.Exists(aside) ? aside : null;
    }

    private static void Copy(string from, string to)
    {
        var source = new SqliteConnectionStringBuilder
        {
            DataSource = File.Exists(from) ? from : throw new InputException(from, null, "there is no such file"),
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var connection = new SqliteConnection(source.ConnectionString);
        Run(from, "it is not a store of satsched, or cannot be read", "SELECT id FROM satsched_store");
        Run(to, "it cannot be written", "VACUUM INTO @p0", Path.GetFullPath(to));

        void Run(string file, string problem, string sql, params object[] values)
        {
            try
            {
                connection.Open();
                using var command = Database.Command(connection, sql, values);
                command.ExecuteNonQuery();
            }
            catch (SqliteException fault)
            {
                if (File.Exists(to))
                {
                    File.Delete(to);
                }

                throw new InputException(file, null, $"{problem}: {fault.Message}");
            }
        }
    }
}
