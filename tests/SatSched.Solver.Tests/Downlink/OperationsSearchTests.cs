using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Solver.Downlink;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Downlink;

/// <summary>What the algorithms do with stations, outages and worth that varies.</summary>
public class OperationsSearchTests
{
    [Theory]
    [InlineData("Hybrid")]
    [InlineData("Greedy")]
    public void The_schedule_is_valid_earns_what_is_claimed_and_books_no_empty_contact(string algorithm)
    {
        int contacts = 0, overCapacity = 0, repeated = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            var instance = AwkwardOperations.From(AwkwardScenario.From(seed, targets: 25), seed);
            var (search, booked) = Solve(instance, Enum.Parse<Algorithm>(algorithm));
            var schedule = EarlyDelivery.Of(instance, booked);

            Assert.Equal($"{seed}: ", $"{seed}: {string.Join("; ", Verifier.Verify(instance, booked))}");
            Assert.Equal($"{seed}: ", $"{seed}: {string.Join("; ", Verifier.Verify(instance, schedule))}");
            Assert.True(schedule.Profit >= search.BestProfit - 1e-4, $"Seed {seed}");
            foreach (var (timeline, before) in Timeline.OfEach(instance, schedule)
                .Zip(Timeline.OfEach(instance, booked)))
            {
                Assert.All(
                    timeline.Contacts, each => Assert.True(timeline.Recorder.CarriedBy(each) > 0, $"Seed {seed}"));
                Assert.True(Backlog(timeline) <= Backlog(before) + 0.01, $"Seed {seed}");
                contacts += timeline.Contacts.Length;
                overCapacity += timeline.Observations.Sum(each => each.EndS - each.StartS) > timeline.Satellite.Storage
                    ? 1
                    : 0;
            }

            repeated += schedule.Observations.SelectMany(each => each.Targets).CountBy(id => id)
                .Count(id => id.Value > 1);
        }

        Assert.InRange(contacts, 200, int.MaxValue);
        Assert.InRange(overCapacity, 15, int.MaxValue);
        Assert.InRange(repeated, 10, int.MaxValue);

        static double Backlog(Timeline timeline) =>
            Enumerable.Range(0, 1080).Sum(second => timeline.Recorder.At(second + 0.5).Stored) / 1080;
    }

    [Theory]
    [InlineData("Hybrid")]
    [InlineData("Greedy")]
    public void With_areas_too_the_schedule_is_valid_and_near_what_its_cells_earn(string algorithm)
    {
        double profit = 0, byCells = 0;
        for (int seed = 0; seed < 30; seed++)
        {
            var areas = AreaSearchTests.WithAreas(AwkwardScenario.From(seed, targets: 8), new Random(seed));
            var instance = AwkwardOperations.From(areas, seed);
            var (search, schedule) = Solve(instance, Enum.Parse<Algorithm>(algorithm));

            Assert.Equal($"{seed}: ", $"{seed}: {string.Join("; ", Verifier.Verify(instance, schedule))}");
            (profit, byCells) = (profit + schedule.Profit, byCells + search.BestProfit);
        }

        Assert.InRange(profit / byCells, 0.98, 1.15);
    }

    [Fact]
    public void A_search_restored_after_any_iteration_ends_the_same()
    {
        var problem = Enumerable.Range(0, 200)
            .Select(seed => new Problem(AwkwardOperations.From(AwkwardScenario.From(seed, targets: 30), seed)))
            .First(each => each.Antennas.AreNeeded.Count(needs => needs) > 1 && each.WindowCount > 30
                && each.Instance.Terms.MaxObservations is null);
        var options = new SearchOptions { Iterations = 14 };
        var search = Searches.Create(problem, options);
        var bench = new Workbench(problem);
        List<byte[]> checkpoints = [];
        while (!search.IsFinished)
        {
            search.Step(bench);
            checkpoints.Add(search.Saved());
        }

        Assert.NotEmpty(problem.ToSchedule(search.Best, null).Contacts);
        Assert.All(checkpoints, checkpoint =>
        {
            var resumed = Searches.Create(problem, options);
            resumed.Restore(new BinaryReader(new MemoryStream(checkpoint)));

            Assert.Equal(checkpoints[^1], resumed.RunToEnd(problem).Saved());
        });
    }

    private static (ISearch Search, Schedule Schedule) Solve(Instance instance, Algorithm algorithm)
    {
        var problem = new Problem(instance);
        var search =
            Searches.Create(problem, new SearchOptions { Algorithm = algorithm, Iterations = 12 }).RunToEnd(problem);
        return (search, problem.ToSchedule(search.Best, search.UpperBound));
    }
}
