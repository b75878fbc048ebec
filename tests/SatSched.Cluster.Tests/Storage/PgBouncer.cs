using Npgsql;

namespace SatSched.Cluster.Tests.Storage;

/// <summary>A real PgBouncer that pools by transaction, before a test's database.</summary>
internal sealed class PgBouncer : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly int _port = FreePort.Take();
    private Tool? _process;

    public static string? Program { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Append("/usr/sbin")
        .Select(folder => Path.Combine(folder, "pgbouncer"))
        .FirstOrDefault(File.Exists);

    public string Url => $"postgres://satsched@127.0.0.1:{_port}/postgres?sslmode=disable";

    public static async Task<PgBouncer> StartAsync(PostgreSqlServer server)
    {
        var pooler = new PgBouncer();
        int port = new NpgsqlConnectionStringBuilder(server.ConnectionString).Port;
        string settings = pooler._folder.PathOf("pgbouncer.ini");
        await File.WriteAllTextAsync(settings, $"""
            [databases]
            postgres = host=127.0.0.1 port={port} user=satsched
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {pooler._port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            log_connections = 0
            log_disconnections = 0
            {(Environment.IsPrivilegedProcess ? "user = nobody" : "")}
            """);
        pooler._process = new Tool(pooler._folder.Root, [Program ?? "pgbouncer", settings]);
        await pooler._process.WaitForAsync(line => line.Contains("process up"));
        return pooler;
    }

    public void Dispose()
    {
        _process?.Dispose();
        _folder.Dispose();
    }
}

internal sealed class PgBouncerFactAttribute : FactAttribute
{
    public PgBouncerFactAttribute() =>
        Skip = PgBouncer.Program is null && Environment.GetEnvironmentVariable("CI") != "true"
            ? "it needs pgbouncer"
            : new PostgreSqlFactAttribute().Skip;
}
