namespace SatSched.Cluster.Jobs;

/// <summary>The jobs that wait: a lane for each batch, and one for all single jobs.</summary>
internal sealed class JobQueue
{
    private readonly Dictionary<string, Lane> _lanes = [];
    private long _served;

    public IEnumerable<Lane> Lanes => _lanes.Values;

    public Lane LaneOf(Job queued) => _lanes[queued.Batch ?? ""];

    public void Add(Job job)
    {
        if (!_lanes.TryGetValue(job.Batch ?? "", out var lane))
        {
            // Otherwise a stream of single jobs, whose lane keeps emptying, would always go before a batch.
            _lanes[job.Batch ?? ""] = lane = new Lane(job.Batch) { LastServed = ++_served };
        }

        // Single jobs go round. A batch keeps its order, and a job that lost its node goes first.
        lane.Add(job, job.Batch is null && job.Losses == 0 ? ++_served : 0);
    }

    public void Remove(Job job)
    {
        if (_lanes.TryGetValue(job.Batch ?? "", out var lane) && lane.Remove(job) && lane.Jobs.Count == 0)
        {
            _lanes.Remove(job.Batch ?? "");
        }
    }

    /// <summary>Sends the job's lane to the back.</summary>
    public void MarkServed(Job job) => _lanes.GetValueOrDefault(job.Batch ?? "")?.LastServed = ++_served;

    internal sealed class Lane(string? batch)
    {
        private readonly SortedDictionary<(bool NeedsThread, long Joined, long Number), Job> _jobs = [];
        private readonly Dictionary<string, (bool, long, long)> _places = [];

        public string? Batch => batch;

        /// <summary>In their turn, behind any that are cancelled: those need no free thread to end.</summary>
        public IReadOnlyCollection<Job> Jobs => _jobs.Values;

        public long LastServed { get; set; }

        public void Add(Job job, long joined) =>
            _jobs.Add(_places[job.Id] = (!job.IsCancelled, joined, job.Number), job);

        public bool Remove(Job job) => _places.Remove(job.Id, out var place) && _jobs.Remove(place);
    }
}
