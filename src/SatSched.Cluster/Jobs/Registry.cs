using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Cluster.Wire;
using SatSched.Core;

namespace SatSched.Cluster.Jobs;

/// <summary>
/// The cluster's one register of jobs, a singleton on the oldest coordinator. It answers requests and hands jobs to
/// nodes, and tells nobody anything that is not yet stored.
/// </summary>
internal sealed class Registry : LedgerWriter, IWithTimers
{
    private static readonly TimeSpan ExpiryInterval = TimeSpan.FromMinutes(5);

    /// <summary>How soon an idle cluster notices that its store is gone or was restored.</summary>
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(5);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly ChunkAssembler _chunks = new();
    private readonly WorkerNodes _nodes;
    private readonly RequestDecider _decider;
    private readonly TimeSpan? _retention;
    private IActorRef _asker = ActorRefs.Nobody;

    public Registry(Store store, Leadership leadership, NodeSettings settings)
        : base(store, leadership)
    {
        (_nodes, _retention) = (new WorkerNodes(Ledger), settings.Retention);
        _decider = new RequestDecider(Ledger, settings.MaxQueue, _nodes.Describe, TimeProvider.System);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private ImmutableArray<LedgerEvent> Expired =>
        _retention is { } age ? _decider.Retention.DeleteEnded(age, Caller.Administrator) : [];

    public static Refused Unavailable(Exception fault) =>
        new(Refusal.Unavailable, $"the coordinator's database failed: {Database.CauseOf(fault)}");

    protected override void OnReadOnly() => MakeRoomFor(Expired, WriteFault!);

    protected override void OnTakenOver()
    {
        Log.Info("This is the active coordinator, with {Jobs} jobs stored", Ledger.Jobs.Count);
        NodeMetrics.Record(Ledger.Counts);
        _cluster.Subscribe(Self, typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent));
        Timers.StartPeriodicTimer(nameof(Expire), new Expire(), TimeSpan.Zero, ExpiryInterval);
        Timers.StartPeriodicTimer(nameof(Check), new Check(), CheckInterval);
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
            case Request { Upload: not null } when Leadership.IsMakingRoom:
                Sender.Tell(Unavailable(new IOException("its disk is full, and room is being made")));
                break;
            case ShowStore when WriteFault is { } fault:
                Sender.Tell(new StoreStatus(Unavailable(fault).Message));
                break;
            case ShowStore:
                SendIfCurrent(new StoreStatus(null), fault => new StoreStatus(Unavailable(fault).Message));
                break;
            case Check:
                CheckCurrent();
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
            case Expire:
                Record(Expired, () => Self.Tell(new DropInstances()));
                break;
            case DropInstances:
                Record(_decider.Retention.DropUnwantedInstances(), () => { });
                break;
        }
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        base.OnPersistFailure(cause, @event, sequenceNr);
        Answer(Unavailable(cause));
    }

    protected override void PostStop()
    {
        _cluster.Unsubscribe(Self);
        base.PostStop();
    }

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
                MakeRoomFor(events, fault);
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

    private sealed record Check;

    private sealed record Expire;

    private sealed record DropInstances;

    private sealed record Uploaded(Request Request, StoredFile File);

    /// <summary>An answer that the store gave, on its way to the asker.</summary>
    private sealed record Fetched(object Answer)
    {
        public static Fetched Of(byte[]? piece) =>
            new(piece as object ?? new Refused(Refusal.NotFound, "a file is no longer in the store"));
    }
}
