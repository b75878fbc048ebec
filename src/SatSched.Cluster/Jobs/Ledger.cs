using System.Collections.Immutable;
using System.Diagnostics;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Jobs;

/// <summary>Every instance, job and batch of the cluster, as the journal's events leave them.</summary>
internal sealed class Ledger
{
    private readonly Dictionary<string, StoredFile> _instances = [];
    private readonly Dictionary<string, Job> _jobs = [];
    private readonly SortedDictionary<long, Job> _newestFirst = new(Comparer<long>.Create((a, b) => b.CompareTo(a)));
    private readonly Dictionary<string, Job> _running = [];
    private readonly OrderedDictionary<string, Batch> _batches = [];
    private readonly Dictionary<string, string> _idsByKey = [];
    private readonly int[] _counts = new int[Enum.GetValues<JobState>().Length];

    public IReadOnlyDictionary<string, StoredFile> Instances => _instances;

    public IReadOnlyDictionary<string, Job> Jobs => _jobs;

    public IEnumerable<Job> NewestFirst => _newestFirst.Values;

    public IReadOnlyCollection<Job> Running => _running.Values;

    public JobQueue Queue { get; } = new();

    public IReadOnlyDictionary<string, Batch> Batches => _batches;

    /// <summary>The job or batch that each submission's key made.</summary>
    public IReadOnlyDictionary<string, string> IdsByKey => _idsByKey;

    public long LastNumber { get; private set; }

    public JobCounts Counts => CountsOf(state => _counts[(int)state]);

    /// <summary>Every file that the ledger names.</summary>
    public IEnumerable<StoredFile> Files =>
        _instances.Values.Concat(_jobs.Values.Select(job => job.File()).OfType<StoredFile>());

    public static JobCounts CountsOf(Func<JobState, int> count) => new(
        count(JobState.Queued),
        count(JobState.Running),
        count(JobState.Succeeded),
        count(JobState.Failed),
        count(JobState.Cancelled));

    public ImmutableArray<LedgerEvent> ToEvents() =>
    [
        .. _instances.Select(each => new InstanceStored(each.Key, each.Value)),
        .. _batches.Values.Select(batch => new BatchAdded(batch)),
        .. NewestFirst.Reverse().Select(job => new JobAdded(job)),
    ];

    /// <returns>The files that the ledger no longer names.</returns>
    public List<StoredFile> Apply(IEnumerable<LedgerEvent> events) => [.. events.Select(Apply).OfType<StoredFile>()];

    private StoredFile? Apply(LedgerEvent change)
    {
        switch (change)
        {
            case InstanceStored(var hash, var file):
                _instances.Add(hash, file);
                return null;
            case InstanceDropped(var hash):
                _instances.Remove(hash, out var dropped);
                return dropped;
            case BatchAdded(var batch):
                _batches.Add(batch.Id, batch);
                _idsByKey.Add(batch.Key, batch.Id);
                return null;
            case BatchDeleted(var id):
                _idsByKey.Remove(_batches[id].Key);
                _batches.Remove(id);
                return null;
            case JobAdded(var job):
                LastNumber = Math.Max(LastNumber, job.Number);
                Enter(job);
                return null;
            case JobDeleted(var id):
                return Withdraw(id).File();
            default:
                return ApplyToJob(change);
        }
    }

    private StoredFile? ApplyToJob(LedgerEvent change) => change switch
    {
        JobStarted(var id, var node) =>
            Change(id, job => job with { State = JobState.Running, Node = node, Attempt = job.Attempt + 1 }),
        JobCheckpointed(var id, var file) => Change(id, job => job with { Checkpoint = file, Losses = 0 }),
        JobRequeued(var id, var wasLost) => Change(
            id, job => job with { State = JobState.Queued, Node = null, Losses = job.Losses + (wasLost ? 1 : 0) }),
        JobCancelled(var id) => Change(id, job => job with { IsCancelled = true }),
        JobEnded(var id, var state, var ending) =>
            Change(id, job => job with { State = state, Node = null, Checkpoint = null, Ending = ending }),
        _ => throw new UnreachableException(change.ToString()),
    };

    private StoredFile? Change(string id, Func<Job, Job> change)
    {
        var before = Withdraw(id);
        var after = change(before);
        Enter(after);
        bool isHandedBack = before.State == JobState.Running && after is { State: JobState.Queued, Losses: 0 };
        if (after.Attempt > before.Attempt || isHandedBack)
        {
            Queue.MarkServed(after);
        }

        return before.File() == after.File() ? null : before.File();
    }

    private void Enter(Job job)
    {
        _jobs.Add(job.Id, job);
        _newestFirst.Add(job.Number, job);
        _counts[(int)job.State]++;
        if (job.Key is not null)
        {
            _idsByKey.Add(job.Key, job.Id);
        }

        if (job.State == JobState.Running)
        {
            _running.Add(job.Id, job);
        }
        else if (job.State == JobState.Queued)
        {
            Queue.Add(job);
        }
    }

    private Job Withdraw(string id)
    {
        var job = _jobs[id];
        _jobs.Remove(id);
        _newestFirst.Remove(job.Number);
        _counts[(int)job.State]--;
        if (job.Key is not null)
        {
            _idsByKey.Remove(job.Key);
        }

        _running.Remove(id);
        Queue.Remove(job);
        return job;
    }
}
