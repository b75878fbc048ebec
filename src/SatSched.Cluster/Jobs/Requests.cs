using SatSched.Actors;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Jobs;

/// <summary>Something asked of the registry. Asking it twice does no harm.</summary>
internal abstract record Request : IWireMessage
{
    public Caller Caller { get; init; } = Caller.Administrator;

    /// <summary>A file that must be stored before the request is decided.</summary>
    public virtual byte[]? Upload => null;
}

/// <summary>The answer is a <typeparamref name="TAnswer"/> or <see cref="Refused"/>.</summary>
internal abstract record Request<TAnswer> : Request;

internal sealed record Refused(Refusal Reason, string Message) : IWireMessage;

/// <summary>Finds the registry, which sends it back. Nothing is asked of one that is not there to answer.</summary>
internal sealed record Ping : IWireMessage;

internal sealed record HasInstance(string Hash) : Request<bool>;

internal sealed record StoreInstance(string Hash, byte[] Content) : Request<bool>
{
    public override byte[] Upload => Content;
}

internal sealed record ReadPiece(string File, int Piece) : Request<byte[]>;

internal sealed record FindInstance(string Hash) : Request<StoredFile>;

internal sealed record SubmitJob(string Key, JobRequest Job) : Request<JobInfo>;

internal sealed record ListJobs(JobState? State, PageRequest Page) : Request<Page<JobInfo>>;

internal sealed record ShowJob(string Id) : Request<JobInfo>;

internal sealed record CancelJob(string Id) : Request<JobInfo>;

internal sealed record DeleteJob(string Id) : Request<bool>;

internal sealed record FindSchedule(string Id) : Request<StoredFile>;

internal sealed record SubmitBatch(string Key, BatchRequest Batch) : Request<BatchInfo>;

internal sealed record ListBatches(PageRequest Page) : Request<Page<BatchInfo>>;

internal sealed record ShowBatch(string Id) : Request<BatchInfo>;

internal sealed record CancelBatch(string Id) : Request<BatchInfo>;

internal sealed record DeleteBatch(string Id) : Request<bool>;

internal sealed record RetryBatch(string Id) : Request<BatchInfo>;

internal sealed record DeleteEnded(TimeSpan Age, bool IsDryRun) : Request<Deletion>;

internal sealed record ListBatchJobs(string Id, PageRequest Page) : Request<Page<JobInfo>>;

internal sealed record ShowStore : Request<StoreStatus>;

/// <param name="Fault">Why it cannot be read or written.</param>
internal sealed record StoreStatus(string? Fault) : IWireMessage;

/// <summary>From the node that leads a job. The answer is false if that run is no longer the job's.</summary>
internal sealed record SaveCheckpoint(RunId Run, byte[] Checkpoint) : Request<bool>
{
    public override byte[] Upload => Checkpoint;

    /// <summary>Then the job is queued again, behind those that wait.</summary>
    public bool EndsTurn { get; init; }
}

/// <summary>From the node that leads a job: a gzipped schedule and its figures, or an error, or neither.</summary>
internal sealed record EndRun(RunId Run, JobOutcome? Outcome, byte[]? Schedule, string? Error) : Request<bool>
{
    public override byte[]? Upload => Schedule;

    /// <summary>Then the fault may be that of another job on the node.</summary>
    public bool RanOutOfMemory { get; init; }
}
