using Akka.Actor;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Jobs;

/// <summary>
/// The singleton. It starts the registry again whenever that stops, and answers in its place while the store cannot be
/// read, so that the cause reaches clients.
/// </summary>
internal sealed class RegistrySupervisor(Store store, Leadership leadership, NodeSettings settings)
    : UntypedActor, IWithTimers
{
    private readonly ChunkAssembler _chunks = new();
    private IActorRef _registry = ActorRefs.Nobody;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Self.Tell(new Start());

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Start:
                _registry = Context.Watch(Context.ActorOf(Props.Create<Registry>(store, leadership, settings)));
                break;
            case Terminated:
                _registry = ActorRefs.Nobody;
                var pause = TimeSpan.FromSeconds(leadership.ReadFault is null ? 0.5 : 2);
                Timers.StartSingleTimer(nameof(Start), new Start(), pause);
                break;
            case not null when leadership.ReadFault is { } fault:
                Refuse(_chunks.Open(message), Registry.Unavailable(fault));
                break;
            case not null when !_registry.IsNobody():
                _registry.Forward(message);
                break;
        }
    }

    private void Refuse(object? message, Refused refusal)
    {
        if (message is Ping or Request)
        {
            Sender.Tell(
                message switch { Ping => message, ShowStore => new StoreStatus(refusal.Message), _ => refusal });
        }
    }

    private sealed record Start;
}
