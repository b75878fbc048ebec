using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests;

/// <summary>What the algorithms do with all that goes beyond the paper's model.</summary>
public class FlightSearchTests
{
    private const int Seeds = 500;

    [Theory]
    [InlineData("Hybrid")]
    [InlineData("Greedy")]
    public void The_schedule_is_valid_and_worth_the_profit_claimed(string algorithm)
    {
        int observations = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var problem = new Problem(AwkwardScenario.From(seed, targets: 25));
            var options = new SearchOptions { Algorithm = Enum.Parse<Algorithm>(algorithm), Iterations = 8 };
            var search = Searches.Create(problem, options).RunToEnd(problem);
            var schedule = problem.ToSchedule(search.Best, search.UpperBound);

            Assert.Equal($"{seed}: ", $"{seed}: {string.Join("; ", Verifier.Verify(problem.Instance, schedule))}");
            Assert.Equal(schedule.Profit, search.BestProfit, 1e-9);
            observations += schedule.Observations.Length;
        }

        Assert.InRange(observations, 2 * Seeds, int.MaxValue);
    }

    [Fact]
    public void A_search_restored_after_any_iteration_ends_the_same()
    {
        var problem = new Problem(Enumerable.Range(0, 100).Select(seed => AwkwardScenario.From(seed, targets: 30))
            .First(instance => instance.Satellites.DistinctBy(each => each.Pointing).Count() == 2
                && instance.Terms.MaxObservations is null && instance.Windows.Length > 30));
        var options = new SearchOptions { Iterations = 12 };
        var search = Searches.Create(problem, options);
        var bench = new Workbench(problem);
        List<byte[]> checkpoints = [];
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

            Assert.Equal(checkpoints[^1], resumed.RunToEnd(problem).Saved());
        });
    }

    [Theory]
    [InlineData("IacoTm")]
    [InlineData("Iaco")]
    [InlineData("TacoTm")]
    public void The_papers_algorithms_name_what_they_do_not_model(string algorithm)
    {
        var problem = new Problem(AwkwardScenario.From(1, targets: 5, agileOnly: true));

        var fault = Assert.Throws<InputException>(
            () => Searches.Create(problem, new SearchOptions { Algorithm = Enum.Parse<Algorithm>(algorithm) }));

        Assert.Contains("does not model agile satellites (pointing)", fault.Message, StringComparison.Ordinal);
    }
}
