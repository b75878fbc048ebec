using System.Text.Json.Nodes;
using Npgsql;
using SatSched.Faults.Checking;
using SatSched.TestSupport;

namespace SatSched.Faults.Rig;

/// <summary>PostgreSQL on a disk of its own. It keeps a copy of each row of the journal, and who wrote it.</summary>
internal sealed class AuditedDatabase(PostgreSqlServer server)
{
    private const string Disk = $"{Sandbox.Scratch}/disk";
    private const string Ballast = $"{Disk}/ballast";
    private const string Room = "4g";

    public PostgreSqlServer Server => server;

    public static async Task<AuditedDatabase> CreateAsync()
    {
        await Sandbox.ShellAsync($"mkdir {Disk}; mount -t tmpfs -o size={Room} disk {Disk}");
        return new(await PostgreSqlServer.CreateAsync(Disk, Network.Hub, ["unshare", "--map-user=1", "--map-group=1"]));
    }

    /// <summary>Shrinks the disk to a little more than it holds, and fills the rest.</summary>
    public static Task FillDiskAsync() => Sandbox.ShellAsync($"""
        mount -o remount,size=$(($(df -k --output=used {Disk} | tail -1) + 20000))k {Disk}
        cat /dev/zero > {Ballast} || true
        """);

    public static Task FreeDiskAsync() => Sandbox.ShellAsync($"rm {Ballast}; mount -o remount,size={Room} {Disk}");

    /// <summary>False until a coordinator has claimed the journal.</summary>
    public async Task<bool> TryAuditAsync()
    {
        try
        {
            return await RunAsync("SELECT count(*) FROM journal") is > 0L && await RunAsync("""
                BEGIN;
                LOCK journal;
                CREATE TABLE audit AS SELECT sequence_number, manifest, message, NULL::text AS writer FROM journal;
                CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN
                  INSERT INTO audit VALUES (NEW.sequence_number, NEW.manifest, NEW.message, host(inet_client_addr()));
                  RETURN NULL;
                END';
                CREATE TRIGGER audit AFTER INSERT ON journal FOR EACH ROW EXECUTE FUNCTION audit();
                COMMIT
                """) is null;
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.UndefinedTable)
        {
            return false;
        }
    }

    public async Task RecordJournalAsync(History history)
    {
        await using var connection = await OpenAsync();
        await using var query = new NpgsqlCommand("SELECT * FROM audit ORDER BY sequence_number", connection);
        await using var rows = await query.ExecuteReaderAsync();
        while (await rows.ReadAsync())
        {
            var events = JsonNode.Parse((byte[])rows[2])!["events"]?.AsArray();
            string[] ends = [.. All("job-ended").Select(end => (string)end["id"]!)];
            history.Add(new Written(rows.GetInt64(0), rows[3] as string, events is null, ends)
            {
                Adds = [.. All("job-added").Select(added => (string)added["job"]!["id"]!)],
            });

            IEnumerable<JsonNode> All(string kind) =>
                events?.OfType<JsonNode>().Where(change => (string?)change["event"] == kind) ?? [];
        }
    }

    /// <summary>A restore brings the audit's trigger back last, so a row may have been written without it.</summary>
    public Task CatchUpAsync() => RunAsync("""
        INSERT INTO audit SELECT sequence_number, manifest, message, NULL FROM journal
        WHERE sequence_number NOT IN (SELECT sequence_number FROM audit)
        """);

    /// <summary>Overwrites the stored copy of a small file with as many bytes of nonsense.</summary>
    public Task DamageAsync(byte[] file) => RunAsync(
        "UPDATE satsched_files SET content = $1 WHERE content = $2", Array.ConvertAll(file, _ => (byte)'?'), file);

    public async Task<NpgsqlConnection> OpenAsync()
    {
        var connection = new NpgsqlConnection($"{server.ConnectionString};Pooling=false");
        await connection.OpenAsync();
        return connection;
    }

    private async Task<object?> RunAsync(string sql, params byte[][] values)
    {
        await using var connection = await OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value }));
        return await command.ExecuteScalarAsync();
    }
}
