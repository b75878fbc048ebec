using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;

namespace SatSched.Cluster.Hosting;

/// <summary>
/// Passes messages on to the registry, unless that runs on a release with other messages. Such a node stays a member,
/// so that a rolling upgrade goes on, and is of use as soon as a coordinator of its own release takes over.
/// </summary>
internal sealed class RegistryGate(IActorRef proxy) : UntypedActor
{
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private string? _mismatch;

    protected override void PreStart() => _cluster.Subscribe(Self, typeof(ClusterEvent.IMemberEvent));

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ClusterEvent.IMemberEvent:
                _cluster.SendCurrentClusterState(Self);
                break;
            case ClusterEvent.CurrentClusterState { Members: var members }:
                if (_mismatch != (_mismatch = Membership.ProtocolMismatch(members)) && _mismatch is not null)
                {
                    Context.GetLogger().Warning("Standing by: {Cause}", _mismatch);
                }

                break;
            case not null when _mismatch is null:
                proxy.Forward(message);
                break;
            case Ping:
                Sender.Tell(new Refused(Refusal.Unavailable, _mismatch));
                break;
        }
    }
}
