using Akka.Actor;
using Akka.Cluster;

namespace SatSched.Cluster.Hosting;

/// <summary>Stops this node if it does not belong in the cluster, or all coordinators have left.</summary>
internal sealed class MembershipGuard(NodeHealth health) : UntypedActor, IWithTimers
{
    /// <summary>A coordinator that comes back starts a new cluster, which only a restarted worker can join.</summary>
    private static readonly TimeSpan NoCoordinatorTimeout = TimeSpan.FromSeconds(10);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private bool _hasSeenCoordinator;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => _cluster.Subscribe(Self, typeof(ClusterEvent.IMemberEvent));

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ClusterEvent.IMemberEvent:
                _cluster.SendCurrentClusterState(Self);
                break;
            case ClusterEvent.CurrentClusterState { Members: var members }:
                if (Membership.Objection(_cluster.SelfRoles, members) is { } objection)
                {
                    health.Stop(objection);
                }

                WatchCoordinators(members.Any(member => member.HasRole(Membership.Coordinator)));
                break;
            case NoCoordinator:
                health.Stop("every coordinator has left the cluster; start this node again to join the next");
                break;
        }
    }

    private void WatchCoordinators(bool isAnyLeft)
    {
        _hasSeenCoordinator |= isAnyLeft;
        if (isAnyLeft)
        {
            Timers.Cancel(nameof(NoCoordinator));
        }
        else if (_hasSeenCoordinator && !Timers.IsTimerActive(nameof(NoCoordinator)))
        {
            Timers.StartSingleTimer(nameof(NoCoordinator), new NoCoordinator(), NoCoordinatorTimeout);
        }
    }

    private sealed record NoCoordinator;
}
