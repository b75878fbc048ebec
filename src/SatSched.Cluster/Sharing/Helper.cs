using Akka.Actor;
using Akka.Event;
using SatSched.Actors;
using SatSched.Cluster.Wire;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Sharing;

/// <summary>Runs shares for a coordinator on another node, with the same workers as that node has.</summary>
internal sealed class Helper(Enlist terms, IActorRef coordinator, Func<CancellationToken, Task<Problem>> fetch)
    : UntypedActor, IWithTimers, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly CancellationTokenSource _ended = new();
    private readonly Mailroom _mailroom = new(new HeldArrays());
    private Crew? _crew;
    private IActorRef _courier = ActorRefs.Nobody;

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(Enlist terms, IActorRef coordinator, Func<CancellationToken, Task<Problem>> fetch) =>
        Akka.Actor.Props.Create<Helper>(terms, coordinator, fetch);

    public void Dispose() => _ended.Dispose();

    protected override void PreStart()
    {
        if (terms.SolverBuild == Checkpoint.SolverBuild)
        {
            fetch(_ended.Token).PipeTo(Self);
        }
        else
        {
            Context.GetLogger().Warning("Not helping {Node}, which runs another build", coordinator.Path.Address);
        }
    }

    protected override void PostStop()
    {
        _ended.Cancel();
        Dispose();
    }

    protected override void OnReceive(object message)
    {
        _courier = message is Parcel or Share ? Sender : _courier;
        try
        {
            Handle(_mailroom.Open(message));
        }
        catch (Exception fault)
        {
            Parcel.Send(_courier, ShareFailed.Of(0, fault), Self);
            Context.Stop(Self);
        }
    }

    private void Handle(object? message)
    {
        switch (message)
        {
            case Share share:
                _crew!.Send(share);
                NodeMetrics.OrdersHelped.Add(share.Orders.Length);
                break;
            case ShareDone or ShareFailed:
                Parcel.Send(_courier, message, Self);
                break;
            case Enlist:
                Timers.StartSingleTimer(nameof(Patience), new Dismiss(), Patience);
                AnswerIfReady();
                break;
            case Problem problem:
                _crew = new Crew(Context, Worker.Props(new Workbench(problem), _ended.Token));
                AnswerIfReady();
                break;
            case Status.Failure failure:
                Context.GetLogger().Warning(failure.Cause, "Cannot help {Node}", coordinator.Path.Address);
                break;
            case Dismiss:
                Context.Stop(Self);
                break;
        }
    }

    private void AnswerIfReady()
    {
        if (_crew is not null)
        {
            coordinator.Tell(new Enlisted(terms.Link, Dispatchers.ThreadsOf(Context.System)));
        }
    }
}
