using Akka.Actor;
using SatSched.Core;
using SatSched.Solver;

namespace SatSched.Actors;

/// <summary>
/// Runs the search's actors in this process, with no port and no log. Create it before loading the instance: the
/// actor system starts in the background meanwhile. It serves any number of searches, which share its threads.
/// </summary>
internal sealed class LocalSolver : IDisposable
{
    /// <summary>The settings of an actor system that prints nothing and hooks into no shutdown.</summary>
    public const string Quiet = """
        akka {
          loglevel = OFF
          stdout-loglevel = OFF
          loggers = []
          log-dead-letters = off
          coordinated-shutdown { run-by-clr-shutdown-hook = off, run-by-actor-system-terminate = off }
        }
        """;

    private readonly Task<ActorSystem> _system;
    private readonly Task _warmUp = Task.CompletedTask;

    /// <param name="threads">How many search threads; null for one a core.</param>
    /// <param name="coming">The options of the first search, so that its code can be compiled meanwhile too.</param>
    public LocalSolver(int? threads = null, SearchOptions? coming = null)
    {
        Setting.Within("threads", threads, 1, Dispatchers.MostThreads);
        _system = Task.Run(() => ActorSystem.Create(
            "satsched", Dispatchers.For(threads ?? Environment.ProcessorCount).WithFallback(Quiet)));
        if (coming is not null && WarmUp.IsWorthwhile(coming))
        {
            _warmUp = WarmUpAsync();
        }
    }

    /// <param name="instance">What to schedule.</param>
    /// <param name="options">How. The time limit counts from when the actors are ready.</param>
    /// <param name="progress">Hears ten times a second, one call at a time, and never after the result.</param>
    /// <param name="cancellation">Ends the search with the best schedule so far. Nothing is thrown.</param>
    /// <exception cref="InputException">An option is out of range, or the algorithm does not suit.</exception>
    /// <exception cref="SearchFailedException">The search broke.</exception>
    public async Task<SolveResult> SolveAsync(
        Instance instance,
        SearchOptions options,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        options.Validate();
        options.Validate(instance);
        await _warmUp.ConfigureAwait(false);
        return await RunAsync(instance, options, progress, cancellation).ConfigureAwait(false);
    }

    /// <summary>Does not wait: a search thread that is still building a table must not hold up the exit.</summary>
    public void Dispose() => _system.ContinueWith(
        started => started.Result.Terminate(),
        CancellationToken.None,
        TaskContinuationOptions.OnlyOnRanToCompletion,
        TaskScheduler.Default);

    private async Task WarmUpAsync()
    {
        await Task.WhenAll(WarmUp.Start(WarmUp.Search), WarmUp.Start(WarmUp.Finish)).ConfigureAwait(false);
        await RunAsync(WarmUp.Instance, WarmUp.Options, progress: null, CancellationToken.None).ConfigureAwait(false);
    }

    private async Task<SolveResult> RunAsync(
        Instance instance, SearchOptions options, IProgress<SearchProgress>? progress, CancellationToken cancellation)
    {
        var system = await _system.ConfigureAwait(false);
        var result = new TaskCompletionSource<SolveResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var caller = system.ActorOf(Props.Create<Caller>(new Call(new SearchJob(instance, options), progress, result)));
        using var cancelling = cancellation.Register(() => caller.Tell(new CancelSearch()));
        return await result.Task.ConfigureAwait(false);
    }

    private sealed record Call(
        SearchJob Job, IProgress<SearchProgress>? Progress, TaskCompletionSource<SolveResult> Result);

    /// <summary>Stands for the caller among the actors: starts the coordinator and listens to it.</summary>
    private sealed class Caller(Call call) : UntypedActor
    {
        private readonly IActorRef _coordinator = Context.ActorOf(Coordinator.Props(call.Job, Context.Self));

        protected override void OnReceive(object message)
        {
            switch (message)
            {
                case SearchProgress progress:
                    Report(progress);
                    break;
                case CancelSearch:
                    _coordinator.Tell(message);
                    break;
                case SolveResult result:
                    call.Result.TrySetResult(result);
                    Context.Stop(Self);
                    break;
                case SearchFailed failed:
                    call.Result.TrySetException(new SearchFailedException(failed.Cause));
                    Context.Stop(Self);
                    break;
                default:
                    Unhandled(message);
                    break;
            }
        }

        protected override void PostStop() =>
            call.Result.TrySetException(new SearchFailedException("The solver was shut down during the search."));

        private void Report(SearchProgress progress)
        {
            try
            {
                call.Progress?.Report(progress);
            }
            catch (IOException)
            {
                // A closed terminal is no reason to lose the schedule.
            }
            catch (Exception fault)
            {
                call.Result.TrySetException(fault);
                Context.Stop(Self);
            }
        }
    }
}
