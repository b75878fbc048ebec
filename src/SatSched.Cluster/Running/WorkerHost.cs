using System.Diagnostics;
using Akka;
using Akka.Actor;
using SatSched.Actors;
using SatSched.Cluster.Hosting;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Sharing;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Running;

/// <summary>A worker node's own actor: keeps its runs in step with its assignments, and hosts helpers.</summary>
internal sealed class WorkerHost(RegistryClient registry, InstanceFiles files) : UntypedActor, IWithTimers
{
    public const string Name = "host";

    /// <summary>How long a leaving node waits for an iteration to end, before it gives up a last checkpoint.</summary>
    public static readonly TimeSpan HandBackTimeout = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(500);

    private readonly string _node = Membership.IdOf(Akka.Cluster.Cluster.Get(Context.System).SelfUniqueAddress);
    private readonly int _threads = Dispatchers.ThreadsOf(Context.System);
    private readonly InstanceCache _instances = new(files);
    private readonly ChunkAssembler _chunks = new();
    private readonly Dictionary<RunId, (IActorRef Actor, SearchProgress? Progress)> _runs = [];

    private (long At, TimeSpan Busy) _sampled = (Stopwatch.GetTimestamp(), SearchLoad.Busy);
    private double _load;

    /// <summary>Set when the node is leaving: who waits for its jobs to be back with the registry.</summary>
    private IActorRef? _leaver;

    private enum Signal
    {
        Report,
        StopRuns,
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.StartPeriodicTimer(Signal.Report, Signal.Report, ReportInterval);

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    protected override void OnReceive(object message)
    {
        switch (_chunks.Open(message))
        {
            case Signal.Report:
                SampleLoad();
                Report();
                break;
            case NodeAssignments assignments:
                Follow(assignments);
                break;
            case RunReport(var run, var progress) when _runs.ContainsKey(run):
                _runs[run] = (Sender, progress);
                break;
            case Terminated { ActorRef: var actor }:
                _runs.Keys.Where(run => _runs[run].Actor.Equals(actor)).ToList().ForEach(run => _runs.Remove(run));
                Report();
                break;
            case RequestHelper request when _leaver is null:
                HelperFor(request).Forward(request);
                break;
            case ReadInstancePiece read:
                files.ReadAsync(read).PipeTo(Sender, failure: _ => new InstancePiece(null, IsOnItsWay: false));
                break;
            case AskLoad:
                Sender.Tell(new NodeLoad(_threads, _load));
                break;
            case Leave:
                _leaver = Sender;
                _runs.Values.ToList().ForEach(run => run.Actor.Tell(new JobRun.HandBack()));
                Timers.StartSingleTimer(Signal.StopRuns, Signal.StopRuns, HandBackTimeout);
                Report();
                if (_runs.Count == 0)
                {
                    Sender.Tell(Done.Instance);
                }

                break;
            case Signal.StopRuns:
                _runs.Values.ToList().ForEach(run => Context.Stop(run.Actor));
                break;
        }
    }

    private void Report()
    {
        var runs = _runs.Select(run => new RunReport(run.Key, run.Value.Progress));
        registry.Tell(new NodeReport(_node, _threads, _leaver is not null, [.. runs]), Self);
    }

    private void SampleLoad()
    {
        var (at, busy) = _sampled;
        _sampled = (Stopwatch.GetTimestamp(), SearchLoad.Busy);
        var capacity = _threads * Stopwatch.GetElapsedTime(at, _sampled.At);
        _load = (_load + Math.Clamp((_sampled.Busy - busy) / capacity, 0, 1)) / 2;
        NodeMetrics.WorkerLoad.Record(_load);
    }

    private void Follow(NodeAssignments assignments)
    {
        foreach (var run in _runs.Keys.Except(assignments.Runs.Select(assignment => assignment.Run)).ToArray())
        {
            Context.Stop(Context.Unwatch(_runs[run].Actor));
            _runs.Remove(run);
        }

        if (_leaver is not null)
        {
            if (assignments.Runs.IsEmpty)
            {
                _leaver.Tell(Done.Instance);
            }

            return;
        }

        var helpers = assignments.Helpers.ToLookup(helper => helper.Job, helper => helper.Host);
        foreach (var assignment in assignments.Runs)
        {
            if (!_runs.TryGetValue(assignment.Run, out var run))
            {
                var actor = Context.ActorOf(Props.Create<JobRun>(assignment, registry, _instances));
                _runs[assignment.Run] = run = (Context.Watch(actor), null);
            }

            run.Actor.Tell(
                new JobRun.Directions(assignment.IsCancelled, assignment.IsTurnOver, [.. helpers[assignment.Run.Job]]));
        }

        if (assignments.Expected is { } instance)
        {
            _ = _instances.Fetch(instance);
        }
    }

    private IActorRef HelperFor(RequestHelper request)
    {
        string name = $"helper-{request.Link:N}";
        var source = request.Instance with { Peer = Membership.HostPath(Sender.Path.Address) };
        return Context.Child(name) is var helper && !helper.IsNobody()
            ? helper
            : Context.ActorOf(Helper.Props(request, Sender, ended => _instances.GetAsync(source, ended)), name);
    }

    /// <summary>Answered with <see cref="Done"/> once the node leads no job.</summary>
    internal sealed record Leave;
}

internal sealed record AskLoad : IWireMessage;

/// <param name="Threads">Its search threads.</param>
/// <param name="Load">The share of their time that they were busy in the last second or so.</param>
internal sealed record NodeLoad(int Threads, double Load) : IWireMessage;
