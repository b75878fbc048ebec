namespace SatSched.Cluster.Jobs;

/// <summary>Which running jobs make way for those that find no free thread. They go on from a checkpoint.</summary>
internal static class Turns
{
    /// <summary>A turn, while a job waits that has never run. It may well be a short one.</summary>
    public static readonly TimeSpan Short = TimeSpan.FromSeconds(10);

    /// <summary>A turn among jobs that have all run before. Each change costs a checkpoint.</summary>
    public static readonly TimeSpan Long = TimeSpan.FromSeconds(60);

    /// <summary>At most one job for each lane that waits; the next is asked once that has gone.</summary>
    /// <param name="ledger">With every job started that fits.</param>
    /// <param name="turnSoFar">Of a running job.</param>
    public static HashSet<string> Over(Ledger ledger, Func<Job, TimeSpan> turnSoFar)
    {
        var runningIn = ledger.Running.ToLookup(job => job.Batch);
        var over = new HashSet<string>();
        foreach (var lane in ledger.Queue.Lanes.Where(lane => !lane.Jobs.All(Placement.IsSuspect)))
        {
            int running = runningIn[lane.Batch].Count();
            var turn = lane.Jobs.Any(job => job.Attempt == 0) && (lane.Batch is null || running == 0) ? Short : Long;
            var longest = ledger.Running
                .Where(job => !job.IsCancelled && !over.Contains(job.Id) && turnSoFar(job) >= turn && MakesWay(job))
                .MaxBy(turnSoFar);
            if (longest is not null)
            {
                over.Add(longest.Id);
            }

            // A batch ends no sooner if its own jobs take turns.
            bool MakesWay(Job job) => job.Batch == lane.Batch
                ? job.Batch is null
                : running == 0 || runningIn[job.Batch].Count() > running + 1;
        }

        return over;
    }

    /// <param name="job">A queued one.</param>
    /// <param name="queue">Its queue.</param>
    /// <param name="threads">Of all the nodes that take work.</param>
    public static string WhyWaiting(Job job, JobQueue queue, int threads)
    {
        const int MostCounted = 100;
        if (threads == 0)
        {
            return "no worker node is up";
        }

        if (Placement.IsSuspect(job))
        {
            return "its nodes died or ran out of memory, so it waits for a node to itself";
        }

        int ahead = queue.LaneOf(job).Jobs.TakeWhile(other => other.Id != job.Id).Take(MostCounted).Count();
        string lane = job.Batch is null ? "among the single jobs" : "in its batch";
        return (job.Checkpoint is null ? "" : "it has had a turn, and will go on from its checkpoint; ")
            + (threads == 1 ? "the one search thread is taken" : $"all {threads} search threads are taken")
            + ahead switch
            {
                0 => $", and it is next {lane}",
                MostCounted => $", and {MostCounted} or more are ahead of it {lane}",
                _ => $", and it is number {ahead + 1} {lane}",
            };
    }
}
