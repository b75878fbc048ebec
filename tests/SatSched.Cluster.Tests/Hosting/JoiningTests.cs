using System.Net;
using System.Net.Sockets;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Tests.Hosting;

public sealed class JoiningTests
{
    [PostgreSqlFact]
    public async Task The_first_seed_founds_no_cluster_while_another_lives_on_its_database()
    {
        await using var server = await PostgreSqlServer.CreateAsync();
        int port = FreePort.Take();
        var settings = new NodeSettings
        {
            Database = new Secret(server.ConnectionString),
            SeedNodes = [$"127.0.0.1:{port}", $"127.0.0.1:{FreePort.Take()}"],
        };
        using var database = Database.For(settings);
        var store = await Store.OpenAsync(database);
        await using var node = await TestNode.StartAsync(settings, port);

        // For longer than it would wait for a pulse that had stopped.
        await Eventually.GetAsync(
            async () =>
            {
                await store.BeatAsync();
                return node.Lines.Count(line => line.Contains("Couldn't join seed nodes"));
            },
            attempts => attempts > 3 || node.Health.IsReady);

        Assert.False(node.Health.IsReady);
        await node.WaitForLogAsync("A cluster is using this node's database");
        await Eventually.TrueAsync(() => node.Health.IsReady);
        long pulse = await store.PulseAsync();
        await Eventually.GetAsync(store.PulseAsync, now => now > pulse);
    }

    [UnixFact]
    public async Task A_node_shares_its_cluster_port_with_no_other()
    {
        int port = FreePort.Take();
        await using var node = await TestNode.StartAsync(
            new NodeSettings { Roles = NodeRoles.Worker, SeedNodes = [$"127.0.0.1:{FreePort.Take()}"] }, port);
        using var rival = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        rival.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);

        Assert.Throws<SocketException>(() => rival.Bind(new IPEndPoint(IPAddress.Loopback, port)));
    }
}
