using Npgsql;
using SatSched.TestSupport;

namespace SatSched.Faults.Rig;

/// <summary>A dump of the whole database, the audit included, taken while the nodes write.</summary>
/// <param name="Server">The database.</param>
/// <param name="Began">Whatever was committed before this is in it.</param>
/// <param name="LastRow">Of the journal in it.</param>
internal sealed record Backup(PostgreSqlServer Server, DateTime Began, long LastRow)
{
    private const string Dump = $"{Sandbox.Scratch}/backup.dump";

    public static async Task<Backup> TakeAsync(AuditedDatabase database)
    {
        var began = DateTime.UtcNow;
        await using var connection = await database.OpenAsync();
        await using var view = await connection.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead);
        await using var query = new NpgsqlCommand(
            "SELECT pg_export_snapshot() || ' ' || max(sequence_number) FROM journal", connection);
        string[] found = ((string)(await query.ExecuteScalarAsync())!).Split(' ');
        var backup = new Backup(database.Server, began, long.Parse(found[1], provider: null));
        await backup.RunAsync("pg_dump", ["--format=custom", "--compress=0", "--snapshot", found[0], "--file", Dump]);
        return backup;
    }

    public Task RestoreAsync(bool inOneTransaction) =>
        RunAsync("pg_restore", ["--clean", .. inOneTransaction ? ["--single-transaction"] : new List<string>(), Dump]);

    private async Task RunAsync(string program, string[] arguments)
    {
        var place = new NpgsqlConnectionStringBuilder(Server.ConnectionString);
        string url = $"--dbname=postgres://{place.Username}@{place.Host}:{place.Port}/{place.Database}";
        (await Tool.RunAsync("/", [program, url, .. arguments])).Succeeded();
    }
}
