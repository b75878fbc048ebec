using System.Text.Json;
using SatSched.Actors;
using SatSched.Core;
using SatSched.Solver;

namespace SatSched.Cluster.Tests;

public class LocalSolverTests
{
    private static readonly Instance Instance = AwkwardInstance.Busy(windows: 400);

    private static readonly SearchOptions Endless = new()
    {
        Algorithm = Algorithm.IacoTm,
        Iterations = int.MaxValue,
        Colony = new() { StopAfter = int.MaxValue },
    };

    [Theory]
    [InlineData("Greedy")]
    [InlineData("IacoTm")]
    public async Task One_two_and_five_threads_give_the_same_schedule(string algorithm)
    {
        var options = new SearchOptions { Algorithm = Enum.Parse<Algorithm>(algorithm), Iterations = 20 };
        HashSet<string> schedules = [];
        foreach (int threads in new[] { 1, 2, 5 })
        {
            using var solver = new LocalSolver(threads);
            var result = await solver.SolveAsync(Instance, options);
            Assert.NotEmpty(result.Schedule.Observations);
            schedules.Add(JsonSerializer.Serialize(result.Schedule));
        }

        Assert.Single(schedules);
    }

    [Fact]
    public async Task A_warm_up_leaves_the_schedule_as_it_is()
    {
        var options = new SearchOptions { Iterations = 3 };
        var hurried = new SearchOptions { TimeLimit = TimeSpan.FromSeconds(1) };
        using LocalSolver cold = new(2), warm = new(2, hurried);

        var (expected, result) = (await cold.SolveAsync(Instance, options), await warm.SolveAsync(Instance, options));

        Assert.True(WarmUp.IsWorthwhile(hurried));
        Assert.Equal(JsonSerializer.Serialize(expected.Schedule), JsonSerializer.Serialize(result.Schedule));
    }

    [Fact]
    public async Task No_gap_ends_the_search_without_a_required_target_that_adds_nothing_to_the_bound()
    {
        using var solver = new LocalSolver(1);
        var instance = Sample.Instance(
            [Sample.Satellite()], [Sample.Target("T", 0) with { Required = true }], [new Window(0, 0, 0, 0, 5, 0)]);

        var result = await solver.SolveAsync(instance, new());

        Assert.Equal("T", Assert.Single(Assert.Single(result.Schedule.Observations).Targets));
    }

    [Fact]
    public async Task Cancelling_returns_at_least_the_profit_last_reported()
    {
        using var solver = new LocalSolver(2);
        using var cancellation = new CancellationTokenSource();
        double reported = 0;
        var progress = new Listener(now =>
        {
            reported = now.Profit;
            if (now.Iterations > 0)
            {
                cancellation.Cancel();
            }
        });

        var result = await solver.SolveAsync(Instance, Endless, progress, cancellation.Token);

        Assert.Equal(StopReason.Cancelled, result.StopReason);
        Assert.InRange(reported, 1, result.Schedule.Profit + 1e-9);
        Assert.Equal(result.Schedule.Profit, result.Trace[^1].Profit);
    }

    [Fact]
    public async Task A_search_cancelled_beforehand_still_answers()
    {
        using var solver = new LocalSolver(1);

        var result = await solver.SolveAsync(Instance, Endless, cancellation: new CancellationToken(canceled: true));

        Assert.Equal(StopReason.Cancelled, result.StopReason);
    }

    [Fact]
    public async Task Disposing_in_mid_search_fails_the_search_instead_of_hanging()
    {
        var solver = new LocalSolver(1);

        await Assert.ThrowsAsync<SearchFailedException>(() =>
            solver.SolveAsync(Instance, Endless, new Listener(_ => solver.Dispose())));
    }

    [Fact]
    public async Task Bad_settings_are_refused()
    {
        using var solver = new LocalSolver(1);

        Assert.Equal("threads", Assert.Throws<InputException>(() => new LocalSolver(0)).Place);
        await Assert.ThrowsAsync<InputException>(() => solver.SolveAsync(Instance, new() { Gap = -1 }));
    }

    private sealed class Listener(Action<SearchProgress> hear) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => hear(value);
    }
}
