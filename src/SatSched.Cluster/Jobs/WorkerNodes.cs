using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster;
using SatSched.Actors;
using SatSched.Cluster.Hosting;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Jobs;

/// <summary>What the registry knows of the worker nodes. None of it is stored: they report it anew.</summary>
internal sealed class WorkerNodes(Ledger ledger)
{
    /// <summary>A job fails when so many nodes have died under it with no checkpoint between.</summary>
    public const int MostLosses = 5;

    private readonly Dictionary<string, (IActorRef Host, NodeReport Report)> _reports = [];
    private readonly Dictionary<string, NodeAssignments> _told = [];
    private Dictionary<string, string> _helping = [];

    /// <summary>When each run was first seen here, as a timestamp.</summary>
    private Dictionary<RunId, long> _since = [];

    /// <summary>Null until the cluster has said who they are.</summary>
    private Dictionary<string, Member>? _members;
    private HashSet<string> _unreachable = [];

    private Dictionary<string, int> Available => _reports
        .Where(each => !each.Value.Report.IsLeaving
            && _members![each.Key].Status == MemberStatus.Up
            && !_unreachable.Contains(each.Key))
        .ToDictionary(each => each.Key, each => each.Value.Report.Threads);

    public void See(ClusterEvent.CurrentClusterState cluster)
    {
        _members = cluster.Members.Where(member => member.Status != MemberStatus.Down).ToDictionary(Membership.IdOf);
        _unreachable = [.. cluster.Unreachable.Select(Membership.IdOf)];
        foreach (string node in _reports.Keys.Where(node => !_members.ContainsKey(node)))
        {
            _reports.Remove(node);
            _told.Remove(node);
        }
    }

    public void Receive(NodeReport report, IActorRef host)
    {
        if (_members?.GetValueOrDefault(report.Node)?.HasRole(Membership.ProtocolRole) == true)
        {
            _reports[report.Node] = (host, report);
            _told.Remove(report.Node);
        }
    }

    /// <summary>With its progress, or why it waits.</summary>
    public JobInfo Describe(Job job) => job.ToInfo(ProgressOf(job)) with
    {
        Waiting = job.State == JobState.Queued ? Turns.WhyWaiting(job, ledger.Queue, Available.Values.Sum()) : null,
    };

    /// <summary>Takes jobs back from nodes that are gone, going or of another release, or starts what fits.</summary>
    public IReadOnlyList<LedgerEvent> Moves(DateTimeOffset now) =>
        _members is null ? []
        : ledger.Running.Select(job => TakeBack(job, now)).OfType<LedgerEvent>().ToList() is [_, ..] back ? back
        : Placement.Starts(ledger, Available);

    /// <summary>Tells each node that has just reported, or whose assignments have changed.</summary>
    public void SendAssignments(IActorRef registry)
    {
        _helping = Placement.Helpers(ledger, Available.Keys, _helping);
        long now = Stopwatch.GetTimestamp();
        _since = ledger.Running.Select(RunOf).ToDictionary(run => run, run => _since.GetValueOrDefault(run, now));
        var over = Turns.Over(ledger, job => Stopwatch.GetElapsedTime(_since[RunOf(job)], now));
        var led = ledger.Running.ToLookup(job => job.Node);
        var helpers = _helping.ToLookup(
            helper => ledger.Jobs[helper.Value].Node,
            helper => new HelperAssignment(helper.Value, HostOf(helper.Key)));
        var peers = Placement.Peers(ledger, _helping);
        foreach (var (node, (host, _)) in _reports)
        {
            var runs = led[node].OrderBy(job => job.Number)
                .Select(job => Assign(job) with { IsTurnOver = over.Contains(job.Id) });
            var assignments = new NodeAssignments([.. runs], [.. helpers[node]])
            {
                Expected = _helping.TryGetValue(node, out string? helped)
                    ? SourceOf(ledger.Jobs[helped]) with { Peer = HostOf(peers[node]) }
                    : null,
            };
            if (!assignments.Matches(_told.GetValueOrDefault(node)))
            {
                Chunk.Send(host, _told[node] = assignments, registry);
            }
        }
    }

    private static RunId RunOf(Job job) => new(job.Id, job.Attempt);

    private SearchProgress? ProgressOf(Job job) => job.Node is not null && _reports.TryGetValue(job.Node, out var node)
        ? node.Report.Runs.FirstOrDefault(run => run.Run == RunOf(job))?.Progress
        : null;

    private string HostOf(string node) => Membership.HostPath(_members![node].Address);

    private InstanceSource SourceOf(Job job) => new(job.Request.Instance, ledger.Instances[job.Request.Instance]);

    private Assignment Assign(Job job) =>
        new(RunOf(job), job.Request.Options, SourceOf(job), job.Checkpoint, job.IsCancelled);

    private LedgerEvent? TakeBack(Job job, DateTimeOffset now)
    {
        if (!_members!.TryGetValue(job.Node!, out var member))
        {
            string error = $"{MostLosses} nodes in a row died while running this job, which got no further. It may "
                + "need more memory than a node has.";
            return job.Losses + 1 < MostLosses
                ? new JobRequeued(job.Id, WasLost: true)
                : new JobEnded(job.Id, JobState.Failed, new Ending(now, Error: error));
        }

        bool isHandedBack = _reports.GetValueOrDefault(job.Node!).Report is { IsLeaving: true } report
            && !report.Runs.Any(run => run.Run == RunOf(job));
        return isHandedBack || member.Status == MemberStatus.Exiting || !member.HasRole(Membership.ProtocolRole)
            ? new JobRequeued(job.Id, WasLost: false)
            : null;
    }
}
