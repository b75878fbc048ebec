using Akka.Actor;

namespace SatSched.Cluster.Sharing;

/// <summary>A coordinator's end of its connection to one helper. A link that loses a message is replaced.</summary>
internal sealed class HelperLink(IActorRef helper, IActorRef proxy, int threads)
    : Link(new(threads, NodeSpeed.LeastLagS), message => proxy.Tell(message, ActorRefs.NoSender))
{
    public IActorRef Helper => helper;

    public IActorRef Proxy { get; } = proxy;
}
