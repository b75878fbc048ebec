using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Propagation;
using SatSched.Solver.Model;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests;

public class AreaSearchTests
{
    private static readonly ElementSet Orbit =
        new() { Epoch = Sample.Epoch, InclinationDeg = 97, MeanAnomalyDeg = 20, MeanMotionRevPerDay = 15 };

    private static readonly Satellite Scanner = Sample.Satellite() with
    {
        Pointing = Pointing.Agile,
        SlewRateDegPerS = 3,
        SettleS = 2,
        MaxOffNadirDeg = 40,
        SwathKm = 20,
        ScanKmPerS = 7,
    };

    [Theory]
    [InlineData("Hybrid")]
    [InlineData("Greedy")]
    public void Among_awkward_limits_and_points_the_schedule_is_valid_and_near_what_its_cells_earn(string algorithm)
    {
        double profit = 0, byCells = 0, covered = 0;
        for (int seed = 0; seed < 30; seed++)
        {
            var problem = new Problem(WithAreas(AwkwardScenario.From(seed, targets: 8), new Random(seed)));
            var options = new SearchOptions { Algorithm = Enum.Parse<Algorithm>(algorithm), Iterations = 6 };
            var search = Searches.Create(problem, options).RunToEnd(problem);
            var schedule = problem.ToSchedule(search.Best, search.UpperBound);

            Assert.Equal($"{seed}: ", $"{seed}: {string.Join("; ", Verifier.Verify(problem.Instance, schedule))}");
            Assert.False(search.BestProfit > search.UpperBound + 1e-9, $"Seed {seed}");
            (profit, byCells) = (profit + schedule.Profit, byCells + search.BestProfit);
            covered += schedule.Areas.Sum(area => area.CoveredShare);
        }

        Assert.InRange(profit / byCells, 0.98, 1.02);
        Assert.InRange(covered, 3, 60);
    }

    [Fact]
    public void An_agile_satellite_covers_an_area_three_swaths_wide_in_one_pass()
    {
        var schedule = Solve([Scanner], Box("box", atS: 200, sideDeg: 0.5));

        Assert.InRange(schedule.Areas.Single().CoveredShare, 0.99, 1);
        Assert.InRange(schedule.Observations.Length, 3, 5);
    }

    [Fact]
    public void Strips_meet_without_a_sliver_and_none_is_made_that_adds_nothing()
    {
        Satellite[] fleet = [.. "ABCDE".Select(id => Sample.Satellite($"{id}"))];

        var schedule = Solve(fleet, Box("box", atS: 200, sideDeg: 0.6));

        Assert.InRange(schedule.Areas.Single().CoveredShare, 0.995, 1);
        Assert.InRange(schedule.Observations.Length, 2, 3);
    }

    [Theory]
    [InlineData(Pointing.Roll)]
    [InlineData(Pointing.Agile)]
    public void One_observation_serves_two_areas_that_overlap(Pointing pointing)
    {
        var satellite = Scanner with { Pointing = pointing, MaxObservationsPerOrbit = 1 };

        var schedule = Solve([satellite], Box("one", 200, 0.12), Box("other", 200.5, 0.12));

        Assert.Equal(["one", "other"], schedule.Observations.Single().Targets.Order());
    }

    private static Schedule Solve(Satellite[] fleet, params Target[] areas)
    {
        var problem = new Problem(new Instance(
            "areas",
            Sample.Epoch,
            [.. fleet.Select(satellite => satellite with { Elements = Orbit })],
            [.. areas],
            [],
            new PlanTerms { HorizonS = 600 }));
        var search = Searches.Create(problem, new SearchOptions { Iterations = 25 }).RunToEnd(problem);
        var schedule = problem.ToSchedule(search.Best, search.UpperBound);
        Assert.Empty(Verifier.Verify(problem.Instance, schedule));
        return schedule;
    }

    internal static Instance WithAreas(Instance points, Random random) => new(
        points.Name,
        points.Epoch,
        [.. points.Satellites.Select(each => each with
        {
            SwathKm = each.IsAgile ? 40 : 0,
            ScanKmPerS = each.IsAgile ? random.Next(3) * 4 : 0,
        })],
        [.. points.Targets, .. points.Targets.Take(2).Select(point => point with
        {
            Id = $"around {point.Id}",
            LatDeg = null,
            LonDeg = null,
            DurationS = null,
            Priority = 10,
            Region = Square(point.LatDeg!.Value, point.LonDeg!.Value, 0.2 + random.NextDouble()),
        })],
        points.Windows,
        points.Terms);

    /// <summary>A square below the satellite.</summary>
    private static Target Box(string id, double atS, double sideDeg)
    {
        var below = Trajectory.Of(Orbit, Sample.Epoch, 600)!.At(atS).Position;
        var (latDeg, lonDeg) = (double.RadiansToDegrees(below.Latitude), double.RadiansToDegrees(below.Longitude));
        return Sample.Target(id, 10) with { Region = Square(latDeg, lonDeg, sideDeg) };
    }

    private static Region Square(double latDeg, double lonDeg, double sideDeg)
    {
        double half = sideDeg / 2, middleDeg = Math.Clamp(lonDeg, half - 180, 180 - half);
        ImmutableArray<Vertex> ring = [.. new (int X, int Y)[] { (-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1) }
            .Select(corner => new Vertex(middleDeg + (corner.X * half), latDeg + (corner.Y * half)))];
        return new Region([[ring]]);
    }
}
