using System.Diagnostics;
using Akka.Actor;
using SatSched.Core;
using SatSched.Solver;
using SatSched.Solver.Finishing;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>
/// Carries one job's search: sends each round to the workers, gathers the replies and keeps the time. It tells its
/// listener the <see cref="SearchProgress"/>, then one <see cref="SolveResult"/> or <see cref="SearchFailed"/>.
/// It is the same actor with and without a cluster: only a node sends it helpers or asks it for checkpoints.
/// </summary>
internal sealed class Coordinator(SearchJob job, IActorRef listener) : UntypedActor, IWithTimers, IDisposable
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource _ended = new();
    private readonly SearchTrace _trace = new();

    // Both null until the search is prepared.
    private Problem? _problem;
    private SearchRun? _run;

    private RoundRouter _router = null!;
    private TimeSpan _spentEarlier;
    private bool _isCancelled;
    private bool _isCheckpointDue;

    private enum Signal
    {
        NextRound,
        ReportProgress,
        TimeIsUp,
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private TimeSpan Elapsed => _spentEarlier + _clock.Elapsed;

    private SearchProgress Progress => new(
        Elapsed.TotalSeconds,
        _run?.Search.Iterations ?? 0,
        _run?.Search.BestProfit ?? 0,
        _run?.Search.UpperBound);

    public static Props Props(SearchJob job, IActorRef listener) =>
        Akka.Actor.Props.Create<Coordinator>(job, listener).WithDispatcher(Dispatchers.Coordinator);

    public void Dispose()
    {
        _run?.Dispose();
        _ended.Dispose();
    }

    protected override void PreStart()
    {
        _router = job.CreateRouter(Context, round => _run?.IsOpen(round) == true);

        // On a thread of its own, so that the time limit and a cancellation are heard meanwhile.
        Task.Factory.StartNew(Prepare, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .PipeTo(Self);
        Timers.StartPeriodicTimer(Signal.ReportProgress, Signal.ReportProgress, ProgressInterval);
        if (job.Resume is null)
        {
            WatchTimeLimit();
        }
    }

    protected override void PostStop()
    {
        _ended.Cancel();
        Dispose();
        _router.ReleaseHelpers();
    }

    protected override void OnReceive(object message)
    {
        long start = Stopwatch.GetTimestamp();
        try
        {
            Handle(message);
            if (_run?.IsWaiting == true && !_ended.IsCancellationRequested)
            {
                _router.KeepNodesBusy();
            }

            SearchMetrics.CoordinatorSeconds.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        catch (Exception fault)
        {
            // A restart would only run into the same fault again.
            End(SearchFailed.Of(fault));
        }
    }

    private void Handle(object message)
    {
        switch (message)
        {
            case Signal.NextRound:
                SendNextRound();
                break;
            case ShareFailed failed when _run?.IsOpen(failed.Round) == true:
                End(new SearchFailed(failed.Cause, failed.RanOutOfMemory));
                break;
            case ShareFailed:
                break;
            case Prepared prepared:
                Begin(prepared);
                break;
            case Status.Failure failure:
                End(SearchFailed.Of(failure.Cause));
                break;
            case Signal.ReportProgress:
                listener.Tell(Progress);
                _router.CheckHelpers();
                break;
            case Signal.TimeIsUp when _run is null && job.Instance.Terms.Replan is not null:
                // Preparing repairs the previous plan, without which all but the frozen part would be lost.
                break;
            case Signal.TimeIsUp:
                Finish(StopReason.TimeLimit);
                break;
            case CancelSearch when _run is null && job.Resume is not null:
                // The best schedule so far is in the checkpoint, which is still being read.
                _isCancelled = true;
                break;
            case CancelSearch:
                Finish(StopReason.Cancelled);
                break;
            case TakeCheckpoint:
                _isCheckpointDue = true;
                break;
            case var _ when _router.Receive(message, Sender) is { } done:
                Accept(done);
                break;
        }
    }

    private Prepared Prepare()
    {
        var problem = job.Arrange(job.Instance);
        var search = job.CreateSearch(problem, job.Options);
        return job.Resume is null ? new Prepared(problem, search, [])
            : job.Resume.Restore(search) is { } trace ? new Prepared(problem, search, trace)
            : new Prepared(problem, job.CreateSearch(problem, job.Options), []);
    }

    private void Begin(Prepared prepared)
    {
        (_problem, var search, var earlier) = prepared;
        Array.ForEach(earlier, _trace.Record);
        _spentEarlier = TimeSpan.FromSeconds(earlier.LastOrDefault()?.Seconds ?? 0);
        if (earlier.Length > 0)
        {
            // Preparing was counted the first time. A job that takes many turns must not pay for each.
            _clock.Restart();
        }

        _run = new SearchRun(search, job.Options);
        _router.Pool = new WorkerPool(Context, Worker.Props(new Workbench(_problem), _ended.Token));
        if (_isCancelled)
        {
            Finish(StopReason.Cancelled);
            return;
        }

        if (job.Resume is not null)
        {
            listener.Tell(new SearchResumed(search.Iterations));
            WatchTimeLimit();
        }

        SendNextRound();
    }

    private void WatchTimeLimit()
    {
        if (job.Options.TimeLimit - Elapsed is { } left)
        {
            Timers.StartSingleTimer(Signal.TimeIsUp, Signal.TimeIsUp, left > TimeSpan.Zero ? left : TimeSpan.Zero);
        }
    }

    private void Accept(ShareDone done)
    {
        if (_run?.Accept(done) == true)
        {
            SendNextRound();
        }
    }

    private void CheckpointIfDue()
    {
        if (_isCheckpointDue)
        {
            _isCheckpointDue = false;
            listener.Tell(Checkpoint.Of(_run!.Search, _trace.EndingWith(Progress)));
        }
    }

    private void SendNextRound()
    {
        var stop = _run!.Advance(() => Elapsed, CheckpointIfDue);
        _trace.Record(Progress);
        if (stop is { } reason)
        {
            Finish(reason);
            return;
        }

        _router.Send(_run.RoundNumber, _run.Round);
        if (!_run.IsWaiting)
        {
            Self.Tell(Signal.NextRound);
        }
    }

    private void Finish(StopReason reason)
    {
        _ended.Cancel();
        var end = Progress;
        var schedule = _problem is null
            ? FinalSchedule.WithoutSearch(job.Instance)
            : FinalSchedule.Of(_problem, _run!.Search.Best, end.UpperBound, job.Options);
        var violations = Verifier.Verify(job.Instance, schedule);
        End(violations.Count > 0
            ? new SearchFailed($"The search made an invalid schedule: {string.Join("; ", violations.Take(5))}")
            : new SolveResult(
                schedule,
                end.Iterations,
                end.Seconds,
                reason,
                [.. _run?.Search.Events ?? []],
                _trace.EndingWith(end with { Profit = schedule.Profit }))
            {
                Bottlenecks = [.. _run?.Search.Bottlenecks() ?? []],
            });
    }

    private void End(object outcome)
    {
        _ended.Cancel();
        listener.Tell(outcome);
        Context.Stop(Self);
    }

    private sealed record Prepared(Problem Problem, ISearch Search, SearchProgress[] EarlierTrace);
}
