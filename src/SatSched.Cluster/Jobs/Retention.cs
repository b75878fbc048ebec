using System.Collections.Immutable;
using SatSched.Cluster.Operations;

namespace SatSched.Cluster.Jobs;

/// <summary>Decides what the store no longer needs: jobs of a given age, and instances without a job.</summary>
internal sealed class Retention(Ledger ledger, TimeProvider clock)
{
    /// <summary>How long an instance outlasts its last job or mention, since a submission may be on its way.</summary>
    public static readonly TimeSpan InstanceGrace = TimeSpan.FromHours(1);

    /// <summary>The same where jobs go for their age, which is done to make room.</summary>
    private static readonly TimeSpan ShortGrace = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, DateTimeOffset> _lastWanted = [];
    private readonly Dictionary<string, DateTimeOffset> _lastMentioned = [];

    /// <summary>Notes that a client has named the instance.</summary>
    /// <returns>Whether it is stored.</returns>
    public bool Mention(string hash)
    {
        _lastWanted[hash] = _lastMentioned[hash] = clock.GetUtcNow();
        return ledger.Instances.ContainsKey(hash);
    }

    /// <summary>Call it now and then.</summary>
    public ImmutableArray<LedgerEvent> DropUnwantedInstances()
    {
        var now = clock.GetUtcNow();
        var used = ledger.Jobs.Values.Select(job => job.Request.Instance);
        foreach (string hash in used.Union(ledger.Instances.Keys.Except(_lastWanted.Keys)).ToArray())
        {
            _lastWanted[hash] = now;
        }

        string[] stale = [.. _lastWanted.Keys.Where(hash => now - _lastWanted[hash] > InstanceGrace)];
        foreach (string hash in stale)
        {
            _lastWanted.Remove(hash);
            _lastMentioned.Remove(hash);
        }

        return [.. stale.Where(ledger.Instances.ContainsKey).Select(hash => new InstanceDropped(hash))];
    }

    /// <summary>A batch goes whole, once its last job is old enough. Instances left unused go too.</summary>
    public ImmutableArray<LedgerEvent> DeleteEnded(TimeSpan age, Caller caller)
    {
        var now = clock.GetUtcNow();
        var batches = ledger.Batches.Values
            .Where(batch => batch.Jobs.All(id => IsDue(ledger.Jobs[id])))
            .Select(batch => batch.Id)
            .ToHashSet();
        var jobs = ledger.Jobs.Values.ToLookup(job => job.Batch is null ? IsDue(job) : batches.Contains(job.Batch));
        var instances = jobs[true].Select(job => job.Request.Instance)
            .Except(jobs[false].Select(job => job.Request.Instance))
            .Where(hash => ledger.Instances.ContainsKey(hash) && !IsAwaited(hash));
        return
        [
            .. jobs[true].Select(job => new JobDeleted(job.Id)),
            .. batches.Select(id => new BatchDeleted(id)),
            .. instances.Select(hash => new InstanceDropped(hash)),
        ];

        bool IsDue(Job job) => now - job.Ending?.At >= age && caller.MayChange(job.Owner);

        bool IsAwaited(string hash) => _lastMentioned.TryGetValue(hash, out var at) && now - at < ShortGrace;
    }
}
