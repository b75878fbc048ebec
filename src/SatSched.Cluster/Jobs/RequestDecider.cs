using System.Collections.Immutable;
using System.Diagnostics;
using System.Security.Cryptography;
using SatSched.Actors;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Core;
using static System.FormattableString;

namespace SatSched.Cluster.Jobs;

/// <param name="Events">What to store first.</param>
/// <param name="Answer">Read once they are in the ledger.</param>
internal sealed record Decision(ImmutableArray<LedgerEvent> Events, Func<object> Answer);

/// <summary>Turns each request into events and an answer. It changes nothing in the ledger itself.</summary>
internal sealed class RequestDecider(Ledger ledger, int maxQueue, Func<Job, JobInfo> describe, TimeProvider clock)
{
    private const int MostPerPage = 1000;

    public Retention Retention { get; } = new(ledger, clock);

    /// <param name="request">Any but <see cref="ReadPiece"/> and <see cref="ShowStore"/>.</param>
    /// <param name="upload">Its upload, as stored.</param>
    /// <exception cref="RefusalException">Then nothing is to be stored.</exception>
    public Decision Decide(Request request, StoredFile? upload = null) => request switch
    {
        HasInstance(var hash) => Answer(Retention.Mention(hash)),
        StoreInstance(var hash, _) => Done(Retention.Mention(hash) ? [] : [new InstanceStored(hash, upload!)]),
        FindInstance(var hash) => Answer(ledger.Instances.GetValueOrDefault(hash)
            ?? throw new RefusalException(Refusal.NotFound, $"there is no instance {hash}")),
        SubmitJob(var key, var job) => Submit(KeyOf(request.Caller, key), job, request.Caller.Name),
        SubmitBatch(var key, var batch) => Submit(KeyOf(request.Caller, key), batch, request.Caller.Name),
        ShowJob(var id) => Answer(describe(JobOf(id))),
        ShowBatch(var id) => Answer(Info(BatchOf(id))),
        ListJobs(var state, var page) =>
            Answer(PageOf(ledger.NewestFirst.Where(job => job.State == (state ?? job.State)), page, describe)),
        ListBatches(var page) => Answer(PageOf(ledger.Batches.Values.Reverse(), page, Info)),
        ListBatchJobs(var id, var page) => Answer(PageOf(JobsOf(BatchOf(id)), page, describe)),
        FindSchedule(var id) => Answer(ScheduleOf(JobOf(id))),
        CancelJob(var id) => new([.. Cancel(OwnJob(id, request.Caller))], () => describe(JobOf(id))),
        CancelBatch(var id) => new([.. OwnJobs(id, request.Caller).SelectMany(Cancel)], () => Info(BatchOf(id))),
        RetryBatch(var id) => new(Retry(OwnJobs(id, request.Caller)), () => Info(BatchOf(id))),
        DeleteJob(var id) => Done([Delete(OwnJob(id, request.Caller), batch: null)]),
        DeleteBatch(var id) =>
            Done([.. OwnJobs(id, request.Caller).Select(job => Delete(job, id)), new BatchDeleted(id)]),
        DeleteEnded(var age, var isDryRun) => Counted(Retention.DeleteEnded(age, request.Caller), isDryRun),
        SaveCheckpoint save => IsCurrent(save.Run) ? Done(Save(save, upload!)) : Answer(false),
        EndRun end => IsCurrent(end.Run) ? Done([End(end, upload)]) : Answer(false),
        _ => throw new UnreachableException(request.GetType().Name),
    };

    private static Decision Answer(object answer) => new([], () => answer);

    private static Decision Done(ImmutableArray<LedgerEvent> events) => new(events, () => true);

    private static Decision Counted(ImmutableArray<LedgerEvent> deletions, bool isDryRun) => new(
        isDryRun ? [] : deletions,
        () => new Deletion(deletions.OfType<JobDeleted>().Count(), deletions.OfType<BatchDeleted>().Count()));

    private static ImmutableArray<LedgerEvent> Save(SaveCheckpoint save, StoredFile file) => save.EndsTurn
        ? [new JobCheckpointed(save.Run.Job, file), new JobRequeued(save.Run.Job, WasLost: false)]
        : [new JobCheckpointed(save.Run.Job, file)];

    /// <summary>Each owner has keys of their own. No key can hold a line break, as it travels in a header.</summary>
    private static string KeyOf(Caller caller, string key) => caller.Name is null ? key : $"{caller.Name}\n{key}";

    /// <summary>Without its name, which may be a path that is spelt another way the next time.</summary>
    private static JobRequest WorkOf(JobRequest request) => request with { Name = "" };

    private static T Owned<T>(T item, string what, string? owner, Caller caller) => caller.MayChange(owner)
        ? item
        : throw new RefusalException(
            Refusal.Forbidden, $"{what} belongs to {owner ?? "an administrator"}, and this token is {caller.Name}'s");

    private static string NewId() => RandomNumberGenerator.GetHexString(16, lowercase: true);

    private static Page<TInfo> PageOf<T, TInfo>(IEnumerable<T> items, PageRequest page, Func<T, TInfo> info) =>
        new([.. items.Skip(page.Offset).Take(Math.Clamp(page.Limit, 1, MostPerPage)).Select(info)], items.Count());

    private static StoredFile ScheduleOf(Job job) => job.Ending?.Schedule ?? throw new RefusalException(
        Refusal.Conflict, job.State switch
        {
            JobState.Failed => $"job {job.Id} failed, and has no schedule: {job.Ending!.Error}",
            JobState.Cancelled => $"job {job.Id} was cancelled before it had a schedule",
            _ => $"job {job.Id} has not ended: it is {job.State.Word()}",
        });

    private static JobDeleted Delete(Job job, string? batch) =>
        job.Batch != batch ? throw new RefusalException(
            Refusal.Conflict, $"job {job.Id} belongs to batch {job.Batch}, and is deleted with it")
        : job.Ending is null ? throw new RefusalException(
            Refusal.Conflict, $"job {job.Id} has not ended: it is {job.State.Word()}; cancel it first")
        : new JobDeleted(job.Id);

    private static RefusalException KeyIsTaken() =>
        new(Refusal.Conflict, "that key was already used for another submission");

    private Decision Submit(string key, JobRequest request, string? owner)
    {
        if (ledger.IdsByKey.TryGetValue(key, out string? id))
        {
            return ledger.Jobs.TryGetValue(id, out var first) && WorkOf(first.Request) == WorkOf(request)
                ? Answer(describe(first))
                : throw KeyIsTaken();
        }

        var job = Admit([request])[0] with { Key = key, Owner = owner };
        return new([new JobAdded(job)], () => describe(job));
    }

    private Decision Submit(string key, BatchRequest request, string? owner)
    {
        if (ledger.IdsByKey.TryGetValue(key, out string? id))
        {
            return ledger.Batches.TryGetValue(id, out var first)
                && JobsOf(first).Select(job => WorkOf(job.Request)).SequenceEqual(request.Jobs.Select(WorkOf))
                ? Answer(Info(first))
                : throw KeyIsTaken();
        }

        var jobs = Admit(request.Jobs);
        var batch = new Batch(NewId(), key, request.Name, clock.GetUtcNow(), [.. jobs.Select(job => job.Id)])
        {
            Owner = owner,
            Flags = request.Flags,
        };
        return new(
            [new BatchAdded(batch), .. jobs.Select(job => new JobAdded(job with { Batch = batch.Id, Owner = owner }))],
            () => Info(batch));
    }

    /// <summary>Each is deleted and added again, which needs no event that an earlier release lacks.</summary>
    private ImmutableArray<LedgerEvent> Retry(IEnumerable<Job> jobs)
    {
        Job[] again = [.. jobs.Where(job => job.State is JobState.Failed or JobState.Cancelled)];
        CheckQueueable([.. again.Select(job => job.Request)]);
        return [.. again.SelectMany(job => (LedgerEvent[])[new JobDeleted(job.Id), new JobAdded(job.Restarted())])];
    }

    private void CheckQueueable(ImmutableArray<JobRequest> requests)
    {
        if (requests.FirstOrDefault(request => !ledger.Instances.ContainsKey(request.Instance)) is { } orphan)
        {
            throw new RefusalException(Refusal.NotFound, $"there is no instance {orphan.Instance}; upload it first");
        }

        int unfinished = ledger.Counts.Queued + ledger.Counts.Running;
        if (requests.Length > Math.Max(0, maxQueue - unfinished))
        {
            throw new RefusalException(Refusal.QueueFull, Invariant(
                $"the queue holds {unfinished} of at most {maxQueue} jobs, and cannot take {requests.Length} more"));
        }
    }

    private Job[] Admit(ImmutableArray<JobRequest> requests)
    {
        CheckQueueable(requests);
        var now = clock.GetUtcNow();
        return [.. requests.Select((request, index) => new Job(NewId(), ledger.LastNumber + 1 + index, request, now))];
    }

    /// <summary>A job with a checkpoint has a best schedule, and goes to a node once more to have it written.</summary>
    private IEnumerable<LedgerEvent> Cancel(Job job) => job switch
    {
        { Ending: not null } or { IsCancelled: true } => [],
        { State: JobState.Queued, Checkpoint: null } =>
            [new JobEnded(job.Id, JobState.Cancelled, new Ending(clock.GetUtcNow()))],
        _ => [new JobCancelled(job.Id)],
    };

    /// <summary>Memory runs out for every job on a node, so only one that ran alone fails for it.</summary>
    private LedgerEvent End(EndRun end, StoredFile? schedule)
    {
        if (end.RanOutOfMemory && !Placement.IsSuspect(JobOf(end.Run.Job)))
        {
            return new JobRequeued(end.Run.Job, WasLost: true);
        }

        var state = end.Error is not null ? JobState.Failed
            : end.Outcome is null or { StoppedBy: StopReason.Cancelled } ? JobState.Cancelled
            : JobState.Succeeded;
        string? error = end.RanOutOfMemory ? $"This job needs more memory than a node has.\n{end.Error}" : end.Error;
        return new JobEnded(end.Run.Job, state, new Ending(clock.GetUtcNow(), end.Outcome, schedule, error));
    }

    private bool IsCurrent(RunId run) =>
        ledger.Jobs.GetValueOrDefault(run.Job) is { State: JobState.Running } job && job.Attempt == run.Attempt;

    private Job JobOf(string id) => ledger.Jobs.GetValueOrDefault(id)
        ?? throw new RefusalException(Refusal.NotFound, $"there is no job {id}");

    private Batch BatchOf(string id) => ledger.Batches.GetValueOrDefault(id)
        ?? throw new RefusalException(Refusal.NotFound, $"there is no batch {id}");

    private IEnumerable<Job> JobsOf(Batch batch) => batch.Jobs.Select(id => ledger.Jobs[id]);

    private Job OwnJob(string id, Caller caller) => Owned(JobOf(id), $"job {id}", JobOf(id).Owner, caller);

    private IEnumerable<Job> OwnJobs(string batch, Caller caller) =>
        JobsOf(Owned(BatchOf(batch), $"batch {batch}", BatchOf(batch).Owner, caller));

    private BatchInfo Info(Batch batch)
    {
        var counts = JobsOf(batch).CountBy(job => job.State).ToDictionary();
        return new(batch.Id, batch.Name, batch.Submitted, Ledger.CountsOf(counts.GetValueOrDefault))
        {
            Owner = batch.Owner,
            Flags = batch.Flags,
        };
    }
}
