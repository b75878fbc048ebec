using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;
using SatSched.Solver.Rolling;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Hybrid;

public class HybridColonyTests
{
    private static readonly Problem Pass = Driving.Pass((0, 5, 0, 1), (100, 105, 20, 1), (200, 205, -20, 1));
    private static readonly SatellitePlan[] Best = [SatellitePlan.Of([new Strip(0, 0, 5, 0)])];

    [Fact]
    public void The_best_schedule_gathers_pheromone_while_it_improves()
    {
        var colony = After(new SearchOptions(), 1, 2, 3, 4);

        Assert.Equal([95, 0, 0], LevelsOf(colony));
        Assert.Empty(colony.Events);
    }

    [Fact]
    public void Four_generations_without_a_new_best_perturb_every_orbit_and_start_phase_two()
    {
        var colony = After(new SearchOptions(), 1, 2, 3, 3, 3, 3, 3);

        Assert.Equal(
            [.. Enumerable.Range(4, 4).Select(at => new SearchEvent(at, SearchEventKind.Perturbation)),
                new(7, SearchEventKind.PhaseTwo)],
            colony.Events);

        // Only the best path is left in the window, and it no longer attracts.
        Assert.Equal([1, 0, 0], LevelsOf(colony));
    }

    [Fact]
    public void With_both_switched_off_the_pheromone_stays()
    {
        var colony = After(
            new SearchOptions { Colony = new() { Perturbation = false, TwoPhases = false } }, 1, 2, 3, 3, 3, 3, 3);

        Assert.Empty(colony.Events);
        Assert.Equal([123, 0, 0], LevelsOf(colony));
    }

    [Fact]
    public void Without_limits_the_search_stops_by_itself()
    {
        var problem = new Problem(AwkwardInstance.Busy(windows: 100));

        var search = Searches.Create(problem, new SearchOptions()).RunToEnd(problem);

        Assert.InRange(search.Iterations, 75, 2000);
        Assert.InRange(search.BestProfit, 1, search.UpperBound!.Value);
    }

    [Fact]
    public void The_last_generation_ends_with_the_time_limit()
    {
        var generation = new Generation(2, FirstIteration: 25, Length: 50, StartShare: 0.2, FillsTime: false);

        var last = generation.Next(iterations: 75, iterationLimit: null, timeSpent: 0.6);

        Assert.True(last.FillsTime);
        Assert.InRange(last.Progress(175, timeSpent: 0.8), 0.5, 0.55);
        Assert.Equal(1, last.Progress(85, timeSpent: 0.98));
    }

    private static byte[] LevelsOf(HybridColony colony)
    {
        byte[] levels = new byte[Pass.WindowCount];
        SparseBytes.Unpack(colony.Pheromone.Of(0), levels);
        return levels;
    }

    private static HybridColony After(SearchOptions options, params double[] bestProfits)
    {
        var colony = new HybridColony(Pass, options);
        foreach (var (index, profit) in bestProfits.Index())
        {
            var ant = new Ant(0, Pass, new PricedLimits(Pass), openingPrices: []);
            colony.EndGeneration([ant], Best, profit, index + 1, budgetSpent: 0);
        }

        return colony;
    }
}
