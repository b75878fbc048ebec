using Xunit;

namespace SatSched.TestSupport;

/// <summary>A real PostgreSQL of a test's own, which can be stopped and started again.</summary>
internal sealed class PostgreSqlServer : IAsyncDisposable
{
    /// <summary>Debian keeps the server's programs off the path.</summary>
    private const string DebianFolder = "/usr/lib/postgresql";

    private readonly string _data;
    private readonly string _address;
    private readonly string[] _asUser;
    private readonly int _port = FreePort.Take();
    private bool _isRunning;

    private PostgreSqlServer(string folder, string address, string[] asUser) =>
        (_data, _address, _asUser) = (Path.Combine(folder, $"satsched-postgres-{Guid.NewGuid():N}"), address, asUser);

    /// <summary>The folder of initdb and pg_ctl, or null.</summary>
    public static string? Programs { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Concat(Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder).Select(v => $"{v}/bin") : [])
        .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")));

    public string ConnectionString => $"Host={_address};Port={_port};Database=postgres;Username=satsched";

    public string LogFile => Path.Combine(_data, "log");

    /// <summary>On loopback.</summary>
    public static Task<PostgreSqlServer> CreateAsync() => CreateAsync(
        Path.GetTempPath(), "127.0.0.1", Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : []);

    /// <param name="folder">Where its data folder is made.</param>
    /// <param name="address">Where it listens. It trusts whoever can reach that.</param>
    /// <param name="asUser">Goes before each command, since PostgreSQL refuses to run as root.</param>
    public static async Task<PostgreSqlServer> CreateAsync(string folder, string address, string[] asUser)
    {
        var server = new PostgreSqlServer(folder, address, asUser);
        await server.RunAsync("initdb", "--username=satsched", "--auth=trust", "--no-sync", "--no-locale");
        await File.WriteAllTextAsync(Path.Combine(server._data, "pg_hba.conf"), "host all all all trust");
        await server.StartAsync();
        return server;
    }

    public async Task StartAsync()
    {
        string options = $"-p {_port} -c listen_addresses={_address} -c unix_socket_directories=''";
        await RunAsync("pg_ctl", "start", "--wait", "--log", LogFile, "-o", options);
        _isRunning = true;
    }

    /// <summary>For a server that may have stopped by itself.</summary>
    public Task StartIfStoppedAsync() =>
        File.Exists(Path.Combine(_data, "postmaster.pid")) ? Task.CompletedTask : StartAsync();

    /// <summary>As a crash would.</summary>
    public async Task StopAsync()
    {
        await RunAsync("pg_ctl", "stop", "--wait", "--mode=immediate");
        _isRunning = false;
    }

    public async ValueTask DisposeAsync()
    {
        if (_isRunning)
        {
            await StopAsync();
        }

        Directory.Delete(_data, recursive: true);
    }

    private async Task RunAsync(string program, params string[] arguments)
    {
        Assert.True(Programs is not null, "PostgreSQL is not installed");
        string[] command = [.. _asUser, Path.Combine(Programs, program), "-D", _data, .. arguments];
        (await Tool.RunAsync(Path.GetTempPath(), command)).Succeeded();
    }
}

internal sealed class PostgreSqlFactAttribute : FactAttribute
{
    public PostgreSqlFactAttribute() =>
        Skip = PostgreSqlServer.Programs is null && Environment.GetEnvironmentVariable("CI") != "true"
            ? "it needs the PostgreSQL server's programs (initdb and pg_ctl)"
            : null;
}
