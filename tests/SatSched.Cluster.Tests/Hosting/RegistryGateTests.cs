using Akka.Actor;
using SatSched.Cluster.Hosting;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Tests.Hosting;

public sealed class RegistryGateTests
{
    [Fact]
    public async Task A_node_stands_by_in_a_cluster_of_another_protocol_and_says_why()
    {
        using var other = ActorSystem.Create(Membership.SystemName, """
            akka {
              loglevel = OFF
              actor.provider = cluster
              remote.dot-netty.tcp { hostname = 127.0.0.1, port = 0 }
              cluster.roles = [coordinator, protocol-0-older]
            }
            """);
        var cluster = Akka.Cluster.Cluster.Get(other);
        await cluster.JoinAsync(cluster.SelfAddress);

        await using var node = await TestNode.StartAsync(
            new NodeSettings { Roles = NodeRoles.Worker, SeedNodes = [Membership.NameOf(cluster.SelfAddress)] });

        await node.WaitForLogAsync("Standing by");
        await Eventually.TrueAsync(() => node.Health.IsReady);
        var refusal = await Assert.ThrowsAsync<RefusalException>(() => node.Operations.ShowJobAsync("any", default));
        Assert.Equal(Refusal.Unavailable, refusal.Reason);
        Assert.Matches($"speaks protocol {WireTypes.Protocol}, but .* speaks 0-older", refusal.Message);
        Assert.True(node.Health.IsAlive);
    }
}
