using SatSched.Core;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Paper;
using SatSched.Solver.Protocol;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Paper;

/// <summary>The paper's three improvements, each switched on alone.</summary>
public class ImprovementTests
{
    // Task 0 comes first, then one of tasks 1 and 2. Among 30 ants, the best always takes task 1.
    private static readonly Problem Fork = new(Sample.Instance(
        [Sample.Satellite()],
        [Sample.Target("first", 10), Sample.Target("better", 10), Sample.Target("worse", 8.5)],
        [new Window(0, 0, 0, 0, 5, 0, 0, 0), new(0, 1, 0, 200, 205, 9, 9, 9), new(0, 2, 0, 200, 205, -9, -9, -9)]));

    [Fact]
    public void The_forced_perturbation_resets_the_best_path_after_count1_repeats()
    {
        var colony = new ColonyOptions { Perturbation = true, PerturbAfter = 3, ResetPheromone = 0.25 };

        Assert.Empty(After(3, colony).Events);
        Assert.Equal(Reinforced(3), After(3, colony).Pheromone[0].LevelOf(0, 1), 1e-9);

        var perturbed = After(4, colony);
        Assert.Equal([new SearchEvent(4, SearchEventKind.Perturbation)], perturbed.Events);
        Assert.Equal(0.25, perturbed.Pheromone[0].LevelOf(Pheromone.Nest, 0));
        Assert.Equal(0.25, perturbed.Pheromone[0].LevelOf(0, 1));
        Assert.Equal(Math.Pow(0.8, 4), perturbed.Pheromone[0].LevelOf(0, 2), 1e-9);
        Assert.Equal([4, 7], After(8, colony).Events.Select(fired => fired.Iteration));
    }

    [Fact]
    public void Phase_two_keeps_only_the_best_paths_and_changes_ants_and_evaporation()
    {
        var colony = new ColonyOptions { TwoPhases = true, PhaseTwoAfter = 2, PhaseTwoRho = 0.5 };

        Assert.Empty(After(2, colony).Events);
        Assert.Equal(0.64, After(2, colony).Pheromone[0].LevelOf(0, 2), 1e-9);
        Assert.Equal(30, StepAndGetLegs(After(2, colony)).Count);

        var search = After(3, colony);
        Assert.Equal([new SearchEvent(3, SearchEventKind.PhaseTwo)], search.Events);
        Assert.Equal(Reinforced(3), search.Pheromone[0].LevelOf(0, 1), 1e-9);
        Assert.Equal(0, search.Pheromone[0].LevelOf(0, 2));
        Assert.Equal(Enumerable.Repeat(1, 15), StepAndGetLegs(search).Select(leg => leg.Path.Items[1]));
        Assert.Equal((Reinforced(3) / 2) + ColonySearch.FullDeposit, search.Pheromone[0].LevelOf(0, 1), 1e-9);
    }

    [Theory]
    [InlineData(false, 1, false)]
    [InlineData(true, 2, false)]
    [InlineData(true, 1, true)]
    public void Only_the_ant_window_turns_ants_from_an_overwhelming_successor(bool on, int size, bool turns)
    {
        var search = After(0, new ColonyOptions { AntWindow = on, WindowSize = size, Beta = 10 });

        Assert.Equal(turns, StepAndGetLegs(search).Any(leg => leg.Path.Items[1] == 2));
        Assert.Equal(Reinforced(1), search.Pheromone[0].LevelOf(0, 1), 1e-9);
        Assert.Equal(0.8, search.Pheromone[0].LevelOf(0, 2), 1e-9);
    }

    [Fact]
    public void The_ant_window_drops_every_successor_equally_often()
    {
        var random = new RandomStream(1);
        List<int> kept = [];
        for (int draw = 0; draw < 10_000; draw++)
        {
            kept.AddRange(AdaptiveAntWindow.Narrow<int>([.. Enumerable.Range(0, 10)], size: 4, ref random));
        }

        Assert.Equal(70_000, kept.Count);
        Assert.All(kept.CountBy(successor => successor), times => Assert.InRange(times.Value, 6800, 7200));
    }

    [Fact]
    public void Without_improvements_nothing_fires_and_count2_ends_the_search()
    {
        var search = After(0, new ColonyOptions { PerturbAfter = 1, PhaseTwoAfter = 1, StopAfter = 7 }).RunToEnd(Fork);

        Assert.Empty(search.Events);
        Assert.Equal(8, search.Iterations);
    }

    [Fact]
    public void The_iteration_limit_is_200_by_default() =>
        Assert.Equal(200, After(0, new ColonyOptions { StopAfter = 1000 }).RunToEnd(Fork).Iterations);

    /// <summary>The level on an edge that every iteration's best has used, at TACO-TM's rho.</summary>
    private static double Reinforced(int iterations) =>
        iterations == 0 ? 1 : (0.8 * Reinforced(iterations - 1)) + ColonySearch.FullDeposit;

    private static ColonySearch After(int iterations, ColonyOptions colony)
    {
        var search = new ColonySearch(Fork, new SearchOptions { Algorithm = Algorithm.TacoTm, Colony = colony });
        while (search.Iterations < iterations)
        {
            StepAndGetLegs(search);
        }

        return search;
    }

    private static List<Leg> StepAndGetLegs(ColonySearch search)
    {
        var bench = new Workbench(Fork);
        List<Leg> legs = [];
        search.Step(order =>
        {
            var reply = order.Run(bench, CancellationToken.None);
            legs.AddRange((reply as AntsWalked)?.Legs ?? []);
            return reply;
        });
        return legs;
    }
}
