using System.Diagnostics;
using Akka.Actor;
using SatSched.Actors;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Sharing;

/// <summary>A coordinator's end of its connection to one helper. A link that loses a message is replaced.</summary>
internal sealed class HelperLink(IActorRef helper, IActorRef proxy, int threads)
{
    public IActorRef Helper => helper;

    public IActorRef Proxy => proxy;

    public NodeSpeed Speed { get; } = new(threads, NodeSpeed.LeastLagS);

    /// <summary>The shares that it has not returned: at most one of each kind.</summary>
    public List<PendingShare> Pending { get; } = [];

    public bool CanTake(RoundKind kind) =>
        !Pending.Exists(pending => pending.IsRunLocally || pending.Share.Kind == kind);

    public void Send(Share share, double dueS, IActorRef coordinator)
    {
        Pending.Add(new PendingShare(share, dueS));
        proxy.Tell(share, coordinator);
    }
}

/// <summary>A share that is out with a helper.</summary>
internal sealed class PendingShare(Share share, double dueS)
{
    private readonly long _sent = Stopwatch.GetTimestamp();

    public Share Share => share;

    /// <summary>How long it should take.</summary>
    public double DueS => dueS;

    public double WaitedS => Stopwatch.GetElapsedTime(_sent).TotalSeconds;

    /// <summary>Whether the coordinator's own node has taken it on.</summary>
    public bool IsRunLocally { get; set; }
}
