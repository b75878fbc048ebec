namespace SatSched.Cluster.Jobs;

/// <summary>The jobs that wait: a lane for each batch, and one for all single jobs.</summary>
internal sealed class JobQueue
{
    private readonly Dictionary<string, Lane> _lanes = [];
    private long _served;

    public IEnumerable<Lane> Lanes => _lanes.Values;

    public void Add(Job job)
    {
        if (!_lanes.TryGetValue(job.Batch ?? "", out var lane))
        {
            // Otherwise a stream of single jobs, whose lane keeps emptying, would always go before a batch.
            _lanes[job.Batch ?? ""] = lane = new Lane(job.Batch) { LastServed = ++_served };
        }

        lane.Jobs.Add(job);
    }

    public void Remove(Job job)
    {
        if (_lanes.TryGetValue(job.Batch ?? "", out var lane) && lane.Jobs.Remove(job) && lane.Jobs.Count == 0)
        {
            _lanes.Remove(job.Batch ?? "");
        }
    }

    /// <summary>Sends the job's lane to the back.</summary>
    public void MarkServed(Job job) => _lanes.GetValueOrDefault(job.Batch ?? "")?.LastServed = ++_served;

    internal sealed class Lane(string? batch)
    {
        public string? Batch => batch;

        /// <summary>In order of submission, behind any that are cancelled: those need no free thread to end.</summary>
        public SortedSet<Job> Jobs { get; } =
            new(Comparer<Job>.Create((a, b) => (!a.IsCancelled, a.Number).CompareTo((!b.IsCancelled, b.Number))));

        public long LastServed { get; set; }
    }
}
