using System.Collections.Immutable;
using Akka.Actor;
using Akka.Event;
using SatSched.Actors;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Sharing;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Running;

/// <summary>
/// One attempt at a job, on the node that leads it: fetches what the coordinator needs, and takes its checkpoints and
/// its result to the registry. The search goes on while there is no registry, and the result waits for one.
/// </summary>
internal sealed class JobRun(Assignment assignment, RegistryClient registry, InstanceCache cache)
    : UntypedActor, IWithTimers, IDisposable
{
    private const int LongestError = 4000;
    private const double FirstCheckpointS = 2;
    private const double RarestCheckpointS = 30;

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly CancellationTokenSource _stopped = new();
    private SearchJob? _job;
    private IActorRef? _coordinator;
    private Directions _directions = new(false, false, []);
    private SearchProgress _progress = new(0, 0, 0, null);
    private int _iterationsEarlier;
    private bool _isSaving;
    private bool _isHandingBack;
    private bool _hasEnded;

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>A turn has at least one iteration, so a job that is slow to prepare still gets on.</summary>
    private bool EndsTurn => _directions is { IsTurnOver: true, IsCancelled: false }
        && _progress.Iterations > _iterationsEarlier;

    public void Dispose() => _stopped.Dispose();

    protected override void PreStart() => LoadAsync(_stopped.Token).PipeTo(Self);

    protected override void PostStop()
    {
        _stopped.Cancel();
        Dispose();
    }

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    protected override void OnReceive(object message)
    {
        if (_hasEnded)
        {
            return;
        }

        switch (message)
        {
            case SearchJob job:
                _job = job;
                _coordinator = Context.Watch(Context.ActorOf(Coordinator.Props(job, Self), "coordinator"));
                Direct();
                PlanCheckpoint();
                break;
            case Directions directions:
                bool isNews = directions.IsTurnOver && !_directions.IsTurnOver;
                _directions = directions;
                Direct();
                if (isNews && EndsTurn && !_isSaving)
                {
                    Timers.StartSingleTimer(nameof(TakeCheckpoint), new TakeCheckpoint(), TimeSpan.Zero);
                }

                break;
            case SearchResumed(var iterations):
                _log.Info("Job {Job} resumes after iteration {Iterations}", assignment.Run.Job, iterations);
                (_progress, _iterationsEarlier) = (_progress with { Iterations = iterations }, iterations);
                break;
            case SearchProgress progress:
                Note(progress);
                break;
            case HandBack when _coordinator is null:
            case Saved when _isHandingBack:
                Context.Stop(Self);
                break;
            case HandBack or TakeCheckpoint:
                (_isSaving, _isHandingBack) = (true, _isHandingBack || message is HandBack);
                _coordinator!.Tell(new TakeCheckpoint());
                break;
            case Checkpoint(var bytes):
                // One that fails is not repeated: the next will be newer.
                registry.AskAsync(new SaveCheckpoint(assignment.Run, bytes) { EndsTurn = EndsTurn }, _stopped.Token)
                    .PipeTo(Self, success: _ => new Saved(), failure: _ => new Saved());
                break;
            case Saved:
                _isSaving = false;
                PlanCheckpoint();
                break;
            case SolveResult result:
                Note(result.Trace[^1]);
                End(() => ScheduleArchive.Pack(assignment, _job!.Instance, result));
                break;
            case SearchFailed failed:
                End(() => Failure(failed));
                break;
            case Status.Failure failure:
                End(() => Failure(SearchFailed.Of(failure.Cause.GetBaseException())));
                break;
            case Terminated:
                End(() => Failure(new("The job's coordinator stopped without a result.")));
                break;
        }
    }

    private async Task<SearchJob> LoadAsync(CancellationToken cancellation)
    {
        var problem = await cache.GetAsync(assignment.Instance, cancellation);
        assignment.Options.Validate(problem.Instance);
        var job = new SearchJob(problem.Instance, assignment.Options)
        {
            Arrange = _ => problem,
            CreateRouter = ClusterRoundRouter.Create,
        };
        try
        {
            return assignment.Checkpoint is { } file ? job with { Resume = new(await ReadAsync(file)) } : job;
        }
        catch (RefusalException)
        {
            // Without its checkpoint a job starts from its seed, and comes to the same schedule.
            return job;
        }

        Task<byte[]> ReadAsync(StoredFile file) =>
            RegistryClient.RetryAsync(() => registry.ReadAsync(file, cancellation), cancellation);
    }

    private void Direct()
    {
        _coordinator?.Tell(new UseHelpers(assignment.Instance, _directions.Helpers));
        if (_directions.IsCancelled)
        {
            _coordinator?.Tell(new CancelSearch());
        }
    }

    /// <summary>A failure loses at most about a quarter of the time spent.</summary>
    private void PlanCheckpoint() => Timers.StartSingleTimer(
        nameof(TakeCheckpoint),
        new TakeCheckpoint(),
        TimeSpan.FromSeconds(Math.Clamp(_progress.Seconds / 4, FirstCheckpointS, RarestCheckpointS)));

    private void Note(SearchProgress progress)
    {
        NodeMetrics.Iterations.Add(Math.Max(0, progress.Iterations - _progress.Iterations));
        _progress = progress;
        string? scope = ScheduleArchive.NarrowScopeOf(_job!.Instance);
        Context.Parent.Tell(new RunReport(assignment.Run, progress with { UpperBoundFor = scope }));
    }

    private EndRun Failure(SearchFailed failed)
    {
        string cause = failed.Cause;
        _log.Error("Job {Job} failed: {Cause}", assignment.Run.Job, cause);
        return new EndRun(assignment.Run, null, null, cause[..Math.Min(cause.Length, LongestError)])
        {
            RanOutOfMemory = failed.RanOutOfMemory,
        };
    }

    /// <summary>Once the registry has the end, the run leaves this node's assignments, and the host stops it.</summary>
    private void End(Func<EndRun> describe)
    {
        _hasEnded = true;
        var stopped = _stopped.Token;
        _ = Task.Run(async () =>
        {
            EndRun end;
            try
            {
                end = describe();
            }
            catch (Exception fault)
            {
                end = Failure(SearchFailed.Of(fault));
            }

            await RegistryClient.RetryAsync(() => registry.AskAsync(end, stopped), stopped);
        });
    }

    /// <summary>What may change while a job runs.</summary>
    internal sealed record Directions(bool IsCancelled, bool IsTurnOver, ImmutableArray<string> Helpers);

    /// <summary>Asks the run to stop after one more checkpoint.</summary>
    internal sealed record HandBack;

    private sealed record Saved;
}
