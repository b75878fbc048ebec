using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.TestKit.Xunit2;
using SatSched.Actors;
using SatSched.Core;
using SatSched.Solver;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;
using SatSched.Solver.Rolling;

namespace SatSched.Cluster.Tests.Search;

public sealed class CoordinatorTests() : TestKit(ConfigurationFactory
    .ParseString("akka.loglevel = WARNING, akka.test.single-expect-default = 60s")
    .WithFallback(Dispatchers.For(Threads)))
{
    private const int Threads = 3;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly Instance OneWindow =
        Sample.Instance([Sample.Satellite()], [Sample.Target("T", 7)], [new Window(0, 0, 0, 0, 5, 0)]);

    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _released = new();

    [Fact]
    public async Task Replies_reach_the_search_in_the_order_of_its_orders()
    {
        var search = new ScriptedSearch([.. Enumerable.Range(0, 300).Select(n => new ScriptedOrder(n % 7, _ => n))])
        {
            FinishesAfter = 2,
            Events = [new SearchEvent(1, SearchEventKind.PhaseTwo)],
        };
        var coordinator = await WatchAsync(Start(search, new()));

        var result = await Outcome<SolveResult>();

        Assert.Equal([.. Enumerable.Range(0, 300), .. Enumerable.Range(0, 300)], search.Answers);
        Assert.Equal((StopReason.Finished, 2, 7), (result.StopReason, result.Iterations, result.Schedule.Profit));
        Assert.Equal(search.Events, result.Events);
        await ExpectTerminatedAsync(coordinator);
    }

    [Fact]
    public async Task One_satellites_orders_fill_exactly_the_search_threads()
    {
        using var allBusy = new Barrier(Threads);
        var threads = new ConcurrentDictionary<Thread, bool>();
        var order = new ScriptedOrder(0, cancellation =>
        {
            threads[Thread.CurrentThread] = true;
            return allBusy.SignalAndWait(Patience, cancellation) ? 1 : 0;
        });
        var search = new ScriptedSearch([.. Enumerable.Repeat(order, 4 * Threads)]);
        Start(search, new() { Iterations = 5 });

        await Outcome<SolveResult>();

        Assert.Equal(20 * Threads, search.Answers.Sum());
        Assert.Equal(Threads, threads.Count);
        Assert.DoesNotContain(threads.Keys, thread => thread.IsThreadPoolThread);
    }

    [Fact]
    public async Task Errands_do_not_hold_up_a_round_and_are_all_in_when_collected()
    {
        using var roundEnded = new ManualResetEventSlim();
        var search = new ScriptedSearch(new ScriptedOrder(0, _ => -1))
        {
            RoundEnded = roundEnded,
            Errands = [.. Enumerable.Range(0, 20).Select(n =>
                new ScriptedOrder(n % 2, cancellation => roundEnded.Wait(Patience, cancellation) ? n : 0))],
        };
        Start(search, new() { Iterations = 1 });

        await Outcome<SolveResult>();

        Assert.Equal(Enumerable.Range(-1, 21), search.Answers);
    }

    [Fact]
    public async Task An_errand_that_throws_fails_the_job()
    {
        var broken = new ScriptedOrder(1, _ => throw new InvalidOperationException("no such track"));
        Start(new ScriptedSearch(new ScriptedOrder(0, _ => 1)) { Errands = [broken] }, new() { Iterations = 1 });

        Assert.Contains("no such track", (await Outcome<SearchFailed>()).Cause);
    }

    [Fact]
    public async Task No_order_waits_behind_a_long_one()
    {
        using var others = new CountdownEvent(20);
        var search = new ScriptedSearch(
        [
            new ScriptedOrder(0, cancellation => others.Wait(Patience, cancellation) ? 100 : 0),
            .. Enumerable.Repeat(new ScriptedOrder(0, _ => others.Signal() ? 1 : 0), 20),
        ]);
        Start(search, new() { Iterations = 1 });

        await Outcome<SolveResult>();

        Assert.Equal(101, search.Answers.Sum());
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(0.25, 8)]
    public async Task The_search_stops_within_the_gap(double gap, int iterations)
    {
        Start(new ScriptedSearch { UpperBound = 10 }, new() { Gap = gap });

        var result = await Outcome<SolveResult>();

        Assert.Equal((StopReason.GapReached, iterations), (result.StopReason, result.Iterations));
        Assert.Equal(10, result.Schedule.UpperBound);
    }

    [Theory]
    [InlineData(null, true, true)]
    [InlineData(5, true, false)]
    [InlineData(null, false, false)]
    public async Task The_search_sees_the_clock_only_when_time_is_the_sole_limit(int? iterations, bool timed, bool sees)
    {
        var search = new ScriptedSearch { FinishesAfter = 2 };
        Start(search, new() { Iterations = iterations, TimeLimit = timed ? TimeSpan.FromHours(1) : null });

        await Outcome<SolveResult>();

        Assert.Equal([sees, sees], search.TimesSpent.Select(share => share is > 0 and < 1));
    }

    [Fact]
    public async Task Cancelling_cuts_into_a_round_and_gives_the_best_so_far()
    {
        var heard = new TaskCompletionSource();
        var order = new ScriptedOrder(0, cancellation =>
        {
            cancellation.Register(() => heard.TrySetResult());
            return Hang();
        });
        var coordinator = Start(new ScriptedSearch([.. Enumerable.Repeat(order, 2 * Threads)]), new());
        await _started.Task.WaitAsync(Patience);

        coordinator.Tell(new CancelSearch());

        var result = await Outcome<SolveResult>();
        Assert.Equal((StopReason.Cancelled, 0, 7), (result.StopReason, result.Iterations, result.Schedule.Profit));
        await heard.Task.WaitAsync(Patience);
    }

    [Fact]
    public async Task The_time_limit_cuts_into_a_round()
    {
        Start(new ScriptedSearch(new ScriptedOrder(0, _ => Hang())), new() { TimeLimit = TimeSpan.FromSeconds(0.3) });

        var result = await Outcome<SolveResult>();

        Assert.Equal((StopReason.TimeLimit, 0), (result.StopReason, result.Iterations));
    }

    [Fact]
    public async Task The_time_limit_cuts_into_the_preparation()
    {
        var options = new SearchOptions { TimeLimit = TimeSpan.FromSeconds(0.05) };
        Start((_, _) => new ScriptedSearch { FinishesAfter = Hang() }, options);

        var result = await Outcome<SolveResult>();

        Assert.Equal(StopReason.TimeLimit, result.StopReason);
        Assert.Empty(result.Schedule.Observations);
    }

    [Fact]
    public async Task Stale_repeated_and_stray_replies_are_ignored()
    {
        var search = new ScriptedSearch(new ScriptedOrder(0, _ => Hang()), new ScriptedOrder(1, _ => Hang()));
        var coordinator = Start(search, new() { Iterations = 1 });
        await _started.Task.WaitAsync(Patience);

        coordinator.Tell(Done(round: 0, slot: 0, answer: -1));
        coordinator.Tell(new ShareFailed(Round: 0, "stale"));
        coordinator.Tell(Done(round: 1, slot: 2, answer: -2));
        coordinator.Tell(Done(round: 1, slot: 0, answer: 10));
        coordinator.Tell(Done(round: 1, slot: 0, answer: -3));
        coordinator.Tell(Done(round: 1, slot: 1, answer: 11));

        Assert.Equal(StopReason.IterationLimit, (await Outcome<SolveResult>()).StopReason);
        Assert.Equal([10, 11], search.Answers);

        static ShareDone Done(long round, int slot, int answer) => new(round, [slot], [new Answer(answer)], [0]);
    }

    [Fact]
    public async Task An_order_that_throws_fails_the_job_with_its_cause()
    {
        Start(new ScriptedSearch(new ScriptedOrder(0, _ => throw new InvalidOperationException("no table"))), new());

        Assert.Contains("no table", (await Outcome<SearchFailed>()).Cause);
    }

    [Fact]
    public async Task An_order_that_runs_out_of_memory_says_so()
    {
        Start(new ScriptedSearch(new ScriptedOrder(0, _ => throw new InsufficientMemoryException())), new());

        Assert.True((await Outcome<SearchFailed>()).RanOutOfMemory);
    }

    [Fact]
    public async Task A_search_that_cannot_be_built_fails_the_job_with_its_cause()
    {
        Start((_, _) => throw new InvalidOperationException("no room"), new());

        Assert.Contains("no room", (await Outcome<SearchFailed>()).Cause);
    }

    [Fact]
    public async Task An_invalid_schedule_never_leaves()
    {
        Start(new ScriptedSearch { Best = [SatellitePlan.Of([new Strip(0, 0, 500, 0)])] }, new() { Iterations = 1 });

        Assert.Contains("OnTime", (await Outcome<SearchFailed>()).Cause);
    }

    protected override void AfterAll()
    {
        _released.TrySetResult();
        base.AfterAll();
    }

    /// <summary>Work that is deaf to cancellation, and lasts until the test is over.</summary>
    private int Hang()
    {
        _started.TrySetResult();
        _released.Task.Wait();
        return 0;
    }

    private IActorRef Start(ISearch search, SearchOptions options) => Start((_, _) => search, options);

    private IActorRef Start(Func<Problem, SearchOptions, ISearch> create, SearchOptions options) =>
        Sys.ActorOf(Coordinator.Props(new SearchJob(OneWindow, options) { CreateSearch = create }, TestActor));

    private async Task<T> Outcome<T>() =>
        Assert.IsType<T>(await FishForMessageAsync(message => message is not SearchProgress));
}
