using System.Net.Sockets;
using System.Text;

namespace SatSched.Node.Tests;

public sealed class ExitTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [UnixFact]
    public async Task A_node_whose_shutdown_hangs_exits_all_the_same()
    {
        using var node = await StartAsync(("DOTNET_STARTUP_HOOKS", typeof(StartupHook).Assembly.Location));

        var outcome = await node.StopAsync();

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("is ended by force", outcome.Error);
    }

    [UnixFact]
    public async Task A_stalled_upload_does_not_keep_a_node_from_leaving_in_good_order()
    {
        using var node = await StartAsync();
        await RunningNode.ProbeAsync(new Uri(node.Url, "/health/ready"));
        using var client = new TcpClient(node.Url.Host, node.Url.Port);

        // So much has come that the server's least data rate is met for a long while.
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"PUT /v1/instances/{new string('0', 64)} HTTP/1.1\r\nHost: {node.Url.Authority}\r\n"
            + $"Expect: 100-continue\r\nContent-Length: 200000\r\n\r\n{new string(' ', 100_000)}"));
        using var reply = new StreamReader(client.GetStream());
        Assert.Equal("HTTP/1.1 100 Continue", await reply.ReadLineAsync());

        Assert.Contains("Exiting completed", (await node.StopAsync()).Succeeded().Error);
    }

    private Task<RunningNode> StartAsync(params (string Name, string Value)[] environment) => RunningNode.StartAsync(
        _folder.Root, Tool.Command($"node --port {FreePort.Take()} --http http://127.0.0.1:0"), environment);
}
