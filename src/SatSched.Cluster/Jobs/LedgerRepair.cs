using System.Collections.Immutable;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Jobs;

/// <summary>Makes a sound ledger of what is left in a damaged store, and says what it had to change.</summary>
internal sealed class LedgerRepair
{
    private readonly Ledger _ledger = new();
    private readonly List<string> _findings = [];
    private string _holder = "";

    /// <param name="rows">The latest snapshot and the journal after it.</param>
    /// <param name="files">The names of those that the store holds.</param>
    /// <param name="now">When jobs fail that cannot be run.</param>
    public LedgerRepair(IEnumerable<StoredRow> rows, IReadOnlySet<string> files, DateTimeOffset now)
    {
        foreach (var (number, content) in rows)
        {
            if (number > End + 1 && content is not LedgerSnapshot)
            {
                _findings.Add($"the journal lacks the rows from {End + 1} to {number - 1}; what they recorded is lost");
            }

            End = number;
            Replay(number, content);
        }

        var lost = _ledger.Instances.Where(each => !files.Contains(each.Value.Name)).Select(each => each.Key).ToList();
        _findings.AddRange(lost.Select(hash => $"the file of instance {hash} is missing"));
        _ledger.Apply(lost.Select(hash => new InstanceDropped(hash)));
        foreach (var job in _ledger.NewestFirst.Reverse().ToArray())
        {
            if (Mend(job, files, now) is var (mended, finding))
            {
                _ledger.Apply([new JobDeleted(job.Id), new JobAdded(mended)]);
                _findings.Add($"job {job.Id} {finding}");
            }
        }
    }

    /// <summary>None if the store is sound.</summary>
    public IReadOnlyList<string> Findings => _findings;

    /// <summary>The number of the journal's last row.</summary>
    public long End { get; }

    public int Jobs => _ledger.Jobs.Count;

    public LedgerSnapshot ToSnapshot() => new(_holder, _ledger.ToEvents());

    private void Replay(long number, object? content)
    {
        (_holder, ImmutableArray<LedgerEvent> events) = content switch
        {
            LedgerSnapshot snapshot => (snapshot.Holder, snapshot.Events),
            Claim claim => (claim.Holder, []),
            Commit commit => (_holder, commit.Events),
            _ => (_holder, []),
        };
        if (content is null)
        {
            _findings.Add($"row {number} cannot be read; what it recorded is lost");
        }

        foreach (var change in events)
        {
            _ledger.Apply(Fit(change));
        }
    }

    /// <summary>The events that have the effect of this one, though some before it are lost.</summary>
    private LedgerEvent[] Fit(LedgerEvent change) => change switch
    {
        InstanceStored(var hash, _) => [new InstanceDropped(hash), change],
        JobAdded(var job) when job.Batch is null || _ledger.Batches.ContainsKey(job.Batch) =>
            [.. Deletion(job.Id), .. HolderOf(job.Key), change],
        JobAdded => [],
        BatchAdded(var batch) => [.. HolderOf(batch.Key), change],
        BatchDeleted(var id) => Deletion(id),
        JobStarted(var id, _) when IsUnknown(id) => [],
        JobCheckpointed(var id, _) when IsUnknown(id) => [],
        JobRequeued(var id, _) when IsUnknown(id) => [],
        JobCancelled(var id) when IsUnknown(id) => [],
        JobEnded(var id, _, _) when IsUnknown(id) => [],
        JobDeleted(var id) when IsUnknown(id) => [],
        _ => [change],
    };

    private bool IsUnknown(string job) => !_ledger.Jobs.ContainsKey(job);

    /// <summary>A key is used again only after its job or batch was deleted.</summary>
    private LedgerEvent[] HolderOf(string? key) =>
        key is not null && _ledger.IdsByKey.TryGetValue(key, out string? id) ? Deletion(id) : [];

    private LedgerEvent[] Deletion(string id) =>
        _ledger.Batches.TryGetValue(id, out var batch) ? [.. batch.Jobs.SelectMany(Deletion), new BatchDeleted(id)]
        : IsUnknown(id) ? []
        : [new JobDeleted(id)];

    private (Job Mended, string Finding)? Mend(Job job, IReadOnlySet<string> files, DateTimeOffset now)
    {
        bool hasLostFile = job.File() is { } file && !files.Contains(file.Name);
        if ((hasLostFile || job.Ending is null) && !_ledger.Instances.ContainsKey(job.Request.Instance))
        {
            var ending = new Ending(now, Error: "Its instance was lost from the store. Submit it again.");
            var failed = job.Restarted() with { State = JobState.Failed, Ending = ending };
            return (failed, "fails, since its instance is lost");
        }

        return hasLostFile ? (job.Restarted(), "runs again, since its file is missing") : null;
    }
}
