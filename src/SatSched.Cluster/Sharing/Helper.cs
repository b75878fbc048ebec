using Akka.Actor;
using Akka.Event;
using SatSched.Actors;
using SatSched.Cluster.Wire;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Sharing;

/// <summary>Runs shares for a coordinator on another node, with the same workers as that node has.</summary>
internal sealed class Helper(RequestHelper request, IActorRef coordinator, Func<CancellationToken, Task<Problem>> fetch)
    : UntypedActor, IWithTimers, IDisposable
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);

    private readonly CancellationTokenSource _ended = new();
    private readonly ChunkAssembler _chunks = new(new HeldArrays());
    private WorkerPool? _pool;
    private IActorRef _proxy = ActorRefs.Nobody;

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(
        RequestHelper request, IActorRef coordinator, Func<CancellationToken, Task<Problem>> fetch) =>
        Akka.Actor.Props.Create<Helper>(request, coordinator, fetch).WithDispatcher(Dispatchers.Network);

    public void Dispose() => _ended.Dispose();

    protected override void PreStart()
    {
        if (request.SolverBuild == Checkpoint.SolverBuild)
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
        _proxy = message is Chunk or Share ? Sender : _proxy;
        try
        {
            Handle(_chunks.Open(message));
        }
        catch (Exception fault)
        {
            Chunk.Send(_proxy, ShareFailed.Of(0, fault), Self);
            Context.Stop(Self);
        }
    }

    private void Handle(object? message)
    {
        switch (message)
        {
            case Share share:
                _pool!.Send(share);
                break;
            case Recall recall:
                Chunk.Send(_proxy, _pool!.GiveBack(recall), Self);
                break;
            case ShareDone or ShareFailed:
                NodeMetrics.OrdersHelped.Add((message as ShareDone)?.Slots.Length ?? 0);
                Chunk.Send(_proxy, message, Self);
                break;
            case RequestHelper:
                Timers.StartSingleTimer(nameof(Timeout), new StopHelper(), Timeout);
                AnswerIfReady();
                break;
            case Problem problem:
                _pool = new WorkerPool(Context, Worker.Props(new Workbench(problem), _ended.Token));
                AnswerIfReady();
                break;
            case Status.Failure failure:
                Context.GetLogger().Warning(failure.Cause, "Cannot help {Node}", coordinator.Path.Address);
                break;
            case StopHelper:
                Context.Stop(Self);
                break;
        }
    }

    private void AnswerIfReady()
    {
        if (_pool is not null)
        {
            coordinator.Tell(new HelperReady(request.Link, Dispatchers.ThreadsOf(Context.System)));
        }
    }
}
