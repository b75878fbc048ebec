using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Text;

namespace SatSched.Planning.Tests;

public sealed class PlannerTests : IDisposable
{
    private static readonly Lazy<Instance> Morning =
        new(() => FindWindows(Planner.ReadTargets(Example("targets.csv"), Assert.Fail)));

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_instance_made_in_code_is_solved_and_explained()
    {
        var instance = Sample.Instance(
            [Sample.Satellite()],
            [Sample.Target("near", 2), Sample.Target("far", 5)],
            [new(0, 0, 0, 100, 110, -20), new() { Target = 1, StartS = 105, EndS = 115, RollDeg = 20 }]);

        var solution = await Planner.SolveAsync(instance);

        Assert.Equal("far", solution.Schedule.Observations.Single().Targets.Single());
        Assert.Equal(5, solution.Schedule.Profit);
        Assert.Contains("overlaps observation 1", solution.Unscheduled["near"]);
    }

    [Fact]
    public async Task Each_algorithm_gives_a_saved_schedule_that_verifies_and_names_its_run()
    {
        var instance = Planner.ReadInstance(_folder.Write("demo.json", Demo.Instance));
        var path = _folder.PathOf("schedule.json.gz");
        foreach (var algorithm in Enum.GetValues<Algorithm>())
        {
            (await Planner.SolveAsync(instance, new() { Algorithm = algorithm, Seed = 7, Iterations = 2 })).Save(path);

            Assert.Empty(Verifier.Verify(instance, ScheduleFile.Read(path)));
            var run = RunJson.Find(TextFile.ReadUtf8(path))!;
            Assert.Equal((algorithm.Word(), 7), (run.Algorithm, run.Seed));
        }
    }

    [Fact]
    public async Task A_campaign_goes_on_from_a_saved_schedule()
    {
        var first = await Planner.SolveAsync(Morning.Value, new() { Algorithm = Algorithm.Greedy });
        first.Save(_folder.PathOf("first.json"));
        var pole = new Target { Id = "pole", LatDeg = -90, LonDeg = 0, Required = true };
        var instance = Planner.FindWindows(CampaignAfter(_folder.PathOf("first.json")), Assert.Fail);

        var second = await Planner.SolveAsync(instance, new() { Algorithm = Algorithm.Greedy });

        Assert.Equal(0.5, instance.Terms.Replan!.ChangeCost);
        Assert.Equal(
            first.Schedule.Observations.Count(each => each.StartS < 5 * 3600),
            second.Schedule.Observations.Count(each => each.Frozen));
        Assert.Single(second.Schedule.Observations, each => each.Failed);
        Assert.StartsWith("the required target 'pole' is missed. ", Assert.Single(second.Warnings));
        Assert.Throws<InputException>(() => Planner.FindWindows(CampaignAfter(null), Assert.Fail));

        Campaign CampaignAfter(string? previous) => new()
        {
            OrbitsFile = Example("orbits.tle"),
            FleetFile = Example("fleet.csv"),
            Targets = [.. Morning.Value.Targets, pole],
            Start = Sample.Epoch,
            Hours = 6,
            PreviousFile = previous,
            FreezeUntil = Sample.Epoch.AddHours(5),
            FailedFile = _folder.Write("failed.csv", "observation\n1"),
            ChangeCost = 0.5,
        };
    }

    [Fact]
    public async Task Areas_stations_outages_and_cloud_reach_the_plan()
    {
        var campaign = new Campaign
        {
            OrbitsFile = Example("orbits.tle"),
            FleetFile = Example("downlink-fleet.csv"),
            StationsFile = Example("stations.csv"),
            OutagesFile = Example("outages.csv"),
            CloudsFile = Example("clouds.csv"),
            Targets = [Planner.Area("Po", "POLYGON ((10 45, 12 45, 11 45.4))", Assert.Fail) with { Priority = 9 }],
            Start = Sample.Epoch,
        };
        var instance = Planner.FindWindows(campaign, Assert.Fail);

        var solution = await Planner.SolveAsync(instance, new() { Iterations = 1 });

        Assert.True(instance.Terms is { Stations.Length: 3, Outages.Length: 2, Clouds: not null });
        Assert.True(solution.Schedule is { Areas: [{ Id: "Po", CoveredShare: > 0.1 }], Contacts: [_, ..] });
        Assert.False(solution.BoundIsForEverySchedule);
    }

    [Theory]
    [InlineData("POINT (1 2)", "is a point")]
    [InlineData("LINESTRING (0 0, 1 1)", "buffer it")]
    [InlineData("POLYGON ((0 0, 1 0", "well-known text")]
    public void Text_that_is_no_area_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Planner.Area("A", text, Assert.Fail)).Cause);

    [Fact]
    public async Task An_agile_fleet_is_planned_on_the_campaigns_terms_and_saved_as_format_2()
    {
        var campaign = new Campaign
        {
            OrbitsFile = Example("orbits.tle"),
            FleetFile = Example("agile-fleet.csv"),
            Targets = Morning.Value.Targets,
            Start = Sample.Epoch,
            Hours = 3,
            TimeStepS = 5,
            MaxObservations = 10,
        };

        var solution = await Planner.SolveAsync(Planner.FindWindows(campaign, Assert.Fail), new() { Iterations = 2 });

        var observations = solution.Schedule.Observations;
        Assert.Equal(10, observations.Length);
        Assert.All(observations, each => Assert.Equal((0, 0), (each.StartS % 5, each.EndS % 5)));
        Assert.Contains(observations, each => each.Aim is not null);
        Assert.Equal((false, 0), (solution.BoundIsForEverySchedule, solution.Warnings.Count));
        solution.SaveAll(_folder.Root);
        var saved = Planner.ReadInstance(_folder.PathOf("instance.json"));
        Assert.Empty(Verifier.Verify(saved, ScheduleFile.Read(_folder.PathOf("schedule.json"))));
    }

    [Fact]
    public async Task A_battery_that_is_left_too_low_is_warned_of()
    {
        var campaign = new Campaign
        {
            OrbitsFile = Example("orbits.tle"),
            FleetFile = _folder.Write("fleet.csv", "id,batteryWh,idleW\nHERON-1,25,10"),
            Targets = Morning.Value.Targets,
            Start = Sample.Epoch,
            Hours = 2,
        };

        var solution = await Planner.SolveAsync(Planner.FindWindows(campaign, _ => { }), new() { Iterations = 1 });

        Assert.StartsWith("satellite 'HERON-1' ends the plan with 5 Wh", Assert.Single(solution.Warnings));
        Assert.True(solution.BoundIsForEverySchedule);
    }

    [Fact]
    public async Task A_satellite_made_in_code_keeps_to_its_side_and_its_shortest_observation()
    {
        var instance = Sample.Instance(
            [Sample.Satellite() with { LookSide = LookSide.Left, MinOnS = 30 }],
            [Sample.Target("left", 2), Sample.Target("right", 5)],
            [new(0, 0, 0, 100, 110, -20), new(0, 1, 0, 500, 510, 20)]);

        var only = Assert.Single((await Planner.SolveAsync(instance)).Schedule.Observations);

        Assert.Equal("left", only.Targets.Single());
        Assert.Equal(30, only.EndS - only.StartS, 1e-6);
    }

    [Fact]
    public async Task Searches_side_by_side_on_different_threads_give_one_schedule()
    {
        var solutions = await Task.WhenAll(
            Planner.SolveAsync(Morning.Value, new() { Iterations = 2, Threads = 1 }),
            Planner.SolveAsync(Morning.Value, new() { Iterations = 2, Threads = 3 }));

        Assert.Equal((2, "iteration-limit"), (solutions[0].Iterations, solutions[0].StoppedBy));
        Assert.NotEmpty(solutions[0].Schedule.Observations);
        Assert.Equivalent(solutions[0].Schedule, solutions[1].Schedule, strict: true);
    }

    [Fact]
    public async Task A_cancelled_search_keeps_the_profit_that_it_reported()
    {
        using var stop = new CancellationTokenSource();
        var canceller = new CancelAtFirstProfit(stop);
        var endless = new SolveOptions { Iterations = int.MaxValue };

        var solution = await Planner.SolveAsync(Morning.Value, endless, canceller, stop.Token);

        Assert.Equal("cancelled", solution.StoppedBy);
        Assert.InRange(canceller.Profit, 1, solution.Schedule.Profit);
    }

    [Fact]
    public Task A_search_cancelled_before_it_began_throws() => Assert.ThrowsAnyAsync<OperationCanceledException>(
        () => Planner.SolveAsync(Morning.Value, cancellation: new CancellationToken(canceled: true)));

    [Fact]
    public async Task An_option_out_of_range_is_named()
    {
        (SolveOptions Options, string Place)[] faults =
        [
            (new() { Threads = 0 }, "threads"), (new() { Gap = 2 }, "gap"), (new() { Iterations = 0 }, "iterations"),
            (new() { TimeLimit = TimeSpan.Zero }, "timeLimit"), (new() { Algorithm = (Algorithm)99 }, "algorithm"),
        ];
        foreach (var (options, place) in faults)
        {
            var fault = await Assert.ThrowsAsync<InputException>(() => Planner.SolveAsync(Morning.Value, options));
            Assert.Equal(place, fault.Place);
        }
    }

    [Theory]
    [InlineData(null, 5, "it has no coordinates")]
    [InlineData(double.NaN, 5, "latDeg is NaN and must be from -90 to 90")]
    [InlineData(50.0, 0.001, "durationS must be at least 0.01")]
    public void A_target_that_cannot_be_looked_for_is_refused(double? latDeg, double durationS, string cause)
    {
        var target = new Target { Id = "T", LatDeg = latDeg, LonDeg = 0, DurationS = durationS };

        Assert.Equal($"target 'T': {cause}", Assert.Throws<InputException>(() => FindWindows([target])).Message);
    }

    private static string Example(string name) => Path.Combine(ReferenceData.Checkout, "examples", name);

    private static Instance FindWindows(IReadOnlyList<Target> targets) => Planner.FindWindows(
        new Campaign
        {
            OrbitsFile = Example("orbits.tle"),
            FleetFile = Example("fleet.csv"),
            Targets = targets,
            Start = Sample.Epoch,
            Hours = 6,
        },
        Assert.Fail);

    private sealed class CancelAtFirstProfit(CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public double Profit { get; private set; }

        public void Report(SolveProgress value)
        {
            Profit = value.Profit;
            if (Profit > 0)
            {
                stop.Cancel();
            }
        }
    }
}
