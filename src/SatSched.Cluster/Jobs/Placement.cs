using SatSched.Solver;

namespace SatSched.Cluster.Jobs;

/// <summary>Which node leads which job, and which nodes help. A node leads a job for each of its threads.</summary>
internal static class Placement
{
    /// <summary>A job that has lost so many nodes may be what kills them, and runs alone until it gets on.</summary>
    public const int SuspectAfter = 2;

    /// <summary>The lane with the fewest running jobs goes first, and the least loaded node takes its job.</summary>
    /// <param name="ledger">The jobs.</param>
    /// <param name="threads">By node that takes work.</param>
    public static List<JobStarted> Starts(Ledger ledger, IReadOnlyDictionary<string, int> threads)
    {
        var led = ledger.Running.ToLookup(job => job.Node);
        var open = threads.ToDictionary(node => node.Key, node => led[node.Key].ToList());
        var runningIn = ledger.Running.ToLookup(job => job.Batch);
        var turns = new PriorityQueue<IEnumerator<Job>, (int Running, long LastServed)>(ledger.Queue.Lanes.Select(
            lane => (lane.Jobs.GetEnumerator(), (runningIn[lane.Batch].Count(), lane.LastServed))));

        var starts = new List<JobStarted>();
        while (open.Count > 0 && turns.TryDequeue(out var lane, out var turn))
        {
            if (!lane.MoveNext())
            {
                continue;
            }

            var job = lane.Current;
            if (LeastLoaded(node => HasRoom(job, open[node], threads[node])) is { } node)
            {
                open[node].Add(job);
                starts.Add(new JobStarted(job.Id, node));
                turns.Enqueue(lane, (turn.Running + 1, turn.LastServed));
            }
            else if (IsSuspect(job))
            {
                // That node takes nothing new, and so empties for it.
                open.Remove(LeastLoaded(_ => true)!);
                turns.Enqueue(lane, turn);
            }
        }

        return starts;

        string? LeastLoaded(Func<string, bool> fits) =>
            open.Keys.Where(fits).MinBy(node => ((double)open[node].Count / threads[node], -threads[node]));
    }

    /// <summary>Has each node that leads nothing help a job, in proportion to the sizes of the instances.</summary>
    /// <param name="ledger">The jobs.</param>
    /// <param name="nodes">Those that take work.</param>
    /// <param name="helping">The job that each helps now. It stays with it where it can.</param>
    /// <returns>By node, the job that it is to help.</returns>
    public static Dictionary<string, string> Helpers(
        Ledger ledger, IEnumerable<string> nodes, IReadOnlyDictionary<string, string> helping)
    {
        string[] idle = [.. nodes.Except(ledger.Running.Select(job => job.Node!))];
        Job[] jobs = [.. ledger.Running.Where(CanUseHelp).OrderBy(job => job.Number)];
        if (jobs.Length == 0)
        {
            return [];
        }

        var places = jobs.ToDictionary(job => job.Id, _ => 0);
        foreach (string _ in idle)
        {
            places[jobs.MaxBy(job => ledger.Instances[job.Request.Instance].Length / (places[job.Id] + 1.0))!.Id]++;
        }

        var helpers = new Dictionary<string, string>();
        foreach (string node in idle.Where(node => helping.TryGetValue(node, out string? job) && HasPlace(job)))
        {
            Assign(node, helping[node]);
        }

        foreach (string node in idle.Where(node => !helpers.ContainsKey(node)))
        {
            Assign(node, places.Keys.First(HasPlace));
        }

        return helpers;

        bool HasPlace(string job) => places.GetValueOrDefault(job) > 0;

        void Assign(string node, string job)
        {
            helpers[node] = job;
            places[job]--;
        }
    }

    /// <summary>A job's nodes form a tree under its leader, in which each passes the instance to two.</summary>
    /// <param name="ledger">The jobs.</param>
    /// <param name="helping">By node, the job that it helps.</param>
    /// <returns>By helper, the node that it fetches the instance from.</returns>
    public static Dictionary<string, string> Peers(Ledger ledger, IReadOnlyDictionary<string, string> helping)
    {
        var peers = new Dictionary<string, string>();
        foreach (var helpers in helping.Keys.Order(StringComparer.Ordinal).GroupBy(node => helping[node]))
        {
            string[] tree = [ledger.Jobs[helpers.Key].Node!, .. helpers];
            for (int place = 1; place < tree.Length; place++)
            {
                peers[tree[place]] = tree[(place - 1) / 2];
            }
        }

        return peers;
    }

    public static bool IsSuspect(Job job) => job.Losses >= SuspectAfter;

    private static bool CanUseHelp(Job job) => !IsSuspect(job) && job.Request.Options.Algorithm != Algorithm.Greedy;

    private static bool HasRoom(Job job, List<Job> led, int threads) =>
        IsSuspect(job) || led.Exists(IsSuspect) ? led.Count == 0
        : led.Count < threads || job.IsCancelled

            // One single job may squeeze in beside a batch, whose jobs could take hours.
            || (job.Batch is null && led.TrueForAll(other => other.Batch is not null));
}
