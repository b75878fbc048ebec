using CsCheck;
using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Tests.Protocol;

/// <summary>What all algorithms have in common.</summary>
public class EverySearchTests
{
    public static TheoryData<string> Algorithms => ["Hybrid", "Greedy", "IacoTm", "Iaco", "TacoTm"];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_schedule_is_valid_and_worth_the_profit_claimed(string algorithm) =>
        Gen.Select(Gen.Int, Gen.Int[0, 120]).Sample(
            (seed, windows) =>
            {
                var problem = new Problem(AwkwardInstance.From(seed, windows));
                var search = Searches.Create(problem, Options(algorithm, iterations: 5)).RunToEnd(problem);
                var schedule = problem.ToSchedule(search.Best, search.UpperBound);

                Assert.Empty(Verifier.Verify(problem.Instance, schedule));
                Assert.Equal(schedule.Profit, search.BestProfit, 1e-9);
            },
            seed: "0000000000001",
            iter: 300,
            threads: 1);

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void No_windows_give_an_empty_schedule(string algorithm)
    {
        var problem = new Problem(AwkwardInstance.From(1, windows: 0));

        Assert.Equal(0, Searches.Create(problem, Options(algorithm, null)).RunToEnd(problem).Observations(problem));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_best_is_valid_in_the_middle_of_the_first_iteration(string algorithm)
    {
        var problem = new Problem(AwkwardInstance.Busy(windows: 20_000));
        var search = Searches.Create(problem, Options(algorithm, null));
        var bench = new Workbench(problem);
        foreach (var round in search.Iterate(null).TakeWhile(_ => search.Observations(problem) == 0))
        {
            round.Orders.Select(order => order.Run(bench, CancellationToken.None)).ToList().CopyTo(round.Replies!);
        }

        Assert.Equal(0, search.Iterations);
        Assert.NotEqual(0, search.Observations(problem));
        Assert.Empty(Verifier.Verify(problem.Instance, problem.ToSchedule(search.Best, null)));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_search_restored_after_any_iteration_ends_the_same(string algorithm)
    {
        var problem = new Problem(AwkwardInstance.Busy(windows: 150));
        var options = Options(algorithm, iterations: 15);
        var search = Searches.Create(problem, options);
        var bench = new Workbench(problem);
        List<byte[]> checkpoints = [search.Saved()];
        while (!search.IsFinished)
        {
            search.Step(bench);
            checkpoints.Add(search.Saved());
        }

        Assert.NotEqual(0, search.Observations(problem));
        Assert.All(checkpoints, checkpoint =>
        {
            var resumed = Searches.Create(problem, options);
            resumed.Restore(new BinaryReader(new MemoryStream(checkpoint)));
            resumed.RunToEnd(problem);

            Assert.Equal(search.Best, resumed.Best);
            Assert.Equal(search.Events, resumed.Events);
            Assert.Equal(checkpoints[^1], resumed.Saved());
        });
    }

    // Short counts, so that perturbations and phase two fall within a few iterations.
    private static SearchOptions Options(string algorithm, int? iterations) => new()
    {
        Algorithm = Enum.Parse<Algorithm>(algorithm),
        Iterations = iterations,
        Colony = new() { Ants = 6, PhaseTwoAnts = 3, WindowSize = 3, PerturbAfter = 1, PhaseTwoAfter = 2 },
    };
}
