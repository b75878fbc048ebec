using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using SatSched.Cluster.Operations;

namespace SatSched.Cluster.Hosting;

/// <summary>The node's standing in its cluster, and the way to stop it when it has none.</summary>
internal sealed class NodeHealth(ActorSystem system) : INodeHealth
{
    private readonly CoordinatedShutdown _shutdown = CoordinatedShutdown.Get(system);
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(system);
    private string? _fault;

    public bool IsAlive => Fault is null && !system.WhenTerminated.IsCompleted;

    public bool IsReady => _shutdown.ShutdownReason is null && _cluster.SelfMember.Status == MemberStatus.Up;

    public bool IsStopping => _fault is not null || _shutdown.ShutdownReason is not null || _cluster.IsTerminated;

    public string? Fault => _fault ?? (_shutdown.ShutdownReason is CoordinatedShutdown.ClusterDowningReason
        ? "this node was declared down, as when it is cut off from most of the coordinators; start it again"
        : null);

    public void Stop(string fault)
    {
        if (_shutdown.ShutdownReason is null && Interlocked.CompareExchange(ref _fault, fault, null) is null)
        {
            system.Log.Error("Stopping: {Fault}", fault);
            _ = _shutdown.Run(CoordinatedShutdown.UnknownReason.Instance);
        }
    }
}
