using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote;
using SatSched.Actors;
using SatSched.Cluster.Hosting;

namespace SatSched.Cluster.Tests.Hosting;

public sealed class CrossedCallsTests
{
    [Fact]
    public async Task A_restarted_node_hears_a_peer_whose_call_crossed_its_own()
    {
        int peerPort = FreePort.Take();
        using var line = new HeldLine(FreePort.Take(), FreePort.Take());
        await using var peer = new Remote(peerPort, peerPort);
        await using (var first = new Remote(line.Port, line.Target))
        {
            await peer.ReachAsync(first);
            line.CutAndHold();
        }

        // The peer calls first, but that call gets through only after the restarted node's own.
        await using var restarted = new Remote(line.Port, line.Target);
        await peer.RepeatAsync("held", restarted, () => line.IsCalled);
        await restarted.ReachAsync(peer);
        line.Release();
        await Eventually.TrueAsync(() => restarted.Heard.Any(heard => heard is AssociatedEvent { IsInbound: true }));

        await peer.ReachAsync(restarted);
    }

    /// <summary>An actor system with a node's settings for its connections.</summary>
    private sealed class Remote : IAsyncDisposable
    {
        private readonly ActorSystem _system;
        private readonly string _ear;

        public Remote(int publicPort, int port)
        {
            _system = ActorSystem.Create(Membership.SystemName, ConfigurationFactory.ParseString($$"""
                akka.actor.provider = remote
                akka.loglevel = OFF
                akka.remote.dot-netty.tcp {
                  hostname = 127.0.0.1
                  port = {{port}}
                  public-port = {{publicPort}}
                }
                """).WithFallback(NodeTuning.Hocon).WithFallback(Dispatchers.For(1)));
            _system.EventStream.Subscribe(_system.ActorOf(Props.Create<Ear>(Heard), "ear"), typeof(AssociatedEvent));
            _ear = $"akka.tcp://{Membership.SystemName}@127.0.0.1:{publicPort}/user/ear";
        }

        public ConcurrentQueue<object> Heard { get; } = new();

        public Task ReachAsync(Remote other) => RepeatAsync("hello", other, () => other.Heard.Contains("hello"));

        public Task RepeatAsync(string word, Remote to, Func<bool> isEnough) => Eventually.TrueAsync(
            () =>
            {
                _system.ActorSelection(to._ear).Tell(word);
                return isEnough();
            },
            $"'{word}' gets through");

        public async ValueTask DisposeAsync() => await _system.Terminate();
    }

    private sealed class Ear(ConcurrentQueue<object> heard) : UntypedActor
    {
        protected override void OnReceive(object message) => heard.Enqueue(message);
    }
}
