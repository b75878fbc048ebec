using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Pattern;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Cluster.Wire;
using SatSched.Core;

namespace SatSched.Cluster.Jobs;

/// <summary>
/// The cluster's one register of jobs, a singleton on the oldest coordinator. It answers requests and hands jobs to
/// nodes, and tells nobody anything that is not yet stored.
/// </summary>
internal sealed class Registry : LedgerWriter
{
    private static readonly TimeSpan DropInterval = TimeSpan.FromMinutes(5);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly ChunkAssembler _chunks = new();
    private readonly WorkerNodes _nodes;
    private readonly RequestDecider _decider;
    private IActorRef _asker = ActorRefs.Nobody;
    private ICancelable? _dropTimer;

    public Registry(Store store, Leadership leadership, int maxQueue)
        : base(store, leadership)
    {
        _nodes = new WorkerNodes(Ledger);
        _decider = new RequestDecider(Ledger, maxQueue, _nodes.ProgressOf, TimeProvider.System);
    }

    /// <summary>While the database is down, it is started again every few seconds.</summary>
    public static Props Props(Store store, Leadership leadership, int maxQueue) => BackoffSupervisor.Props(Backoff
        .OnStop(
            Akka.Actor.Props.Create<Registry>(store, leadership, maxQueue),
            "writer",
            TimeSpan.FromSeconds(0.5),
            TimeSpan.FromSeconds(3),
            randomFactor: 0.1,
            maxNrOfRetries: -1)
        .WithSupervisorStrategy(new OneForOneStrategy(_ => Directive.Stop)));

    protected override void OnTakenOver()
    {
        Log.Info("This is the active coordinator, with {Jobs} jobs stored", Ledger.Jobs.Count);
        NodeMetrics.Record(Ledger.Counts);
        _cluster.Subscribe(Self, typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent));
        _dropTimer = Context.System.Scheduler.ScheduleTellRepeatedlyCancelable(
            DropInterval, DropInterval, Self, new DropInstances(), Self);
    }

    protected override void Handle(object message)
    {
        switch (_chunks.Open(message))
        {
            case Ping ping:
                Sender.Tell(ping);
                break;
            case ReadPiece(var file, var piece):
                Store.ReadAsync(file, piece).PipeTo(Self, Sender, Fetched.Of, fault => new Fetched(Unavailable(fault)));
                break;
            case Fetched(var answer):
                Chunk.Send(Sender, answer, Self);
                break;
            case Request { Upload: not null } when WriteFault is { } fault:
                Sender.Tell(Unavailable(fault));
                break;
            case Request { Upload: { } content } request:
                Store.WriteAsync(Term, content).PipeTo(
                    Self, Sender, file => new Uploaded(request, file), fault => new Fetched(Unavailable(fault)));
                break;
            case Uploaded(var request, var file):
                Decide(request, file);
                break;
            case Request request:
                Decide(request, null);
                break;
            case NodeReport report:
                _nodes.Receive(report, Sender);
                Dispatch();
                break;
            case ClusterEvent.CurrentClusterState cluster:
                _nodes.See(cluster);
                Dispatch();
                break;
            case ClusterEvent.IClusterDomainEvent:
                _cluster.SendCurrentClusterState(Self);
                break;
            case DropInstances:
                Record(_decider.DropUnwantedInstances(), () => { });
                break;
        }
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        base.OnPersistFailure(cause, @event, sequenceNr);
        Answer(Unavailable(cause));
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        Log.Error("The store cannot be read: {Cause}", Database.CauseOf(reason));

    protected override void PostStop()
    {
        _dropTimer?.Cancel();
        _cluster.Unsubscribe(Self);
        base.PostStop();
    }

    private static Refused Unavailable(Exception fault) =>
        new(Refusal.Unavailable, $"the coordinator's database failed: {Database.CauseOf(fault)}");

    private void Decide(Request request, StoredFile? upload)
    {
        try
        {
            var (events, answer) = _decider.Decide(request, upload);
            if (events.IsEmpty)
            {
                Tidy(Store.EraseAsync(upload is null ? [] : [upload.Name]));
                SendIfCurrent(answer(), Unavailable);
            }
            else if (WriteFault is { } fault)
            {
                Sender.Tell(Unavailable(fault));
            }
            else
            {
                _asker = Sender;
                Record(events, () => Answer(answer()));
            }
        }
        catch (RefusalException refusal)
        {
            SendIfCurrent(new Refused(refusal.Reason, refusal.Message), Unavailable);
        }
    }

    private void Answer(object answer)
    {
        if (!_asker.IsNobody())
        {
            Chunk.Send(_asker, answer, Self);
            _asker = ActorRefs.Nobody;
        }
    }

    private void Dispatch()
    {
        if (_nodes.Moves(DateTimeOffset.UtcNow) is [_, ..] moves)
        {
            Record([.. moves], () => { });
        }
        else
        {
            _nodes.SendAssignments(Self);
        }
    }

    private void Record(ImmutableArray<LedgerEvent> events, Action then) => Commit(events, () =>
    {
        then();
        if (!events.IsEmpty)
        {
            events.ToList().ForEach(Announce);
            NodeMetrics.Record(Ledger.Counts);
            Dispatch();
        }
    });

    private void Announce(LedgerEvent change)
    {
        switch (change)
        {
            case JobStarted(var job, var node):
                Log.Info("Job {Job} goes to {Node}", job, node);
                break;
            case JobCheckpointed(var job, var file):
                Log.Info("Job {Job} is checkpointed in {Bytes} bytes", job, file.Length);
                break;
            case JobRequeued(var job, var wasLost):
                string fate = wasLost ? "was lost, or ran out of memory" : "handed it back";
                Log.Info("Job {Job} is queued again: its node {Fate}", job, fate);
                break;
            case JobEnded(var job, var state, _):
                Log.Info("Job {Job} has ended: {State}", job, state.Word());
                NodeMetrics.CountEnded(state);
                break;
        }
    }

    private sealed record DropInstances;

    private sealed record Uploaded(Request Request, StoredFile File);

    /// <summary>An answer that the store gave, on its way to the asker.</summary>
    private sealed record Fetched(object Answer)
    {
        public static Fetched Of(byte[]? piece) =>
            new(piece as object ?? new Refused(Refusal.NotFound, "a file is no longer in the store"));
    }
}
