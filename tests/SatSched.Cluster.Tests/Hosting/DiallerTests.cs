using System.Collections.Concurrent;
using System.Net;
using Akka.Actor;
using Akka.Event;
using Akka.Remote.Transport;
using Google.Protobuf;
using SatSched.Cluster.Hosting;

namespace SatSched.Cluster.Tests.Hosting;

public sealed class DiallerTests
{
    private static readonly Address Peer = new("akka.tcp", Membership.SystemName, "peer.example", 4053);

    private readonly ConcurrentDictionary<string, TaskCompletionSource<AssociationHandle>> _calls = [];
    private IPAddress[] _announced = [];

    [Fact]
    public async Task An_address_announced_in_mid_call_is_used_and_the_stale_one_hung_up_on()
    {
        var call = Dial(Task.FromResult<IPAddress[]>([IPAddress.Parse("192.0.2.1")]));
        await Eventually.TrueAsync(() => _calls.ContainsKey("192.0.2.1"));

        _announced = [IPAddress.Parse("192.0.2.2")];
        var fresh = await AnswerAsync("192.0.2.2");
        var connection = await call;
        var stale = await AnswerAsync("192.0.2.1");

        Assert.Equal(Peer, connection.RemoteAddress);
        await Eventually.TrueAsync(() => stale.IsClosed);
        Assert.False(fresh.IsClosed);
    }

    [Fact]
    public async Task A_name_with_only_an_IPv6_address_is_called_there()
    {
        var call = Dial(Task.FromResult<IPAddress[]>([IPAddress.Parse("2001:db8::1")]));

        await AnswerAsync("[2001:db8::1]");

        Assert.Equal(Peer, (await call).RemoteAddress);
    }

    [Fact]
    public async Task A_name_that_is_not_known_fails_with_the_cause_unless_its_node_has_announced_itself()
    {
        var unknown = Task.FromException<IPAddress[]>(new IOException("no such name"));

        var fault = await Assert.ThrowsAsync<InvalidAssociationException>(() => Dial(unknown));
        _announced = [IPAddress.Parse("192.0.2.2")];
        var call = Dial(unknown);
        await AnswerAsync("192.0.2.2");

        Assert.Equal("peer.example:4053 is not reached. no such name", fault.Message);
        Assert.Equal(Peer, (await call).RemoteAddress);
    }

    private Task<AssociationHandle> Dial(Task<IPAddress[]> found) => new Dialler(
        address => _calls.GetOrAdd(address.Host!, _ => new()).Task, _ => found, _ => _announced, NoLogger.Instance)
        .CallAsync(Peer);

    private async Task<Connection> AnswerAsync(string host)
    {
        await Eventually.TrueAsync(() => _calls.ContainsKey(host), $"{host} is called");
        var connection = new Connection();
        _calls[host].SetResult(connection);
        return connection;
    }

    private sealed class Connection() : AssociationHandle(Address.AllSystems, Address.AllSystems)
    {
        public bool IsClosed { get; private set; }

        public override bool Write(ByteString payload) => true;

        [Obsolete("As in Akka.")]
        public override void Disassociate() => IsClosed = true;
    }
}
