using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Replanning;
using SatSched.Orbits;
using SatSched.Solver.Finishing;
using SatSched.Solver.Model;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Replanning;

public class ReplanSearchTests
{
    [Theory]
    [InlineData("Hybrid")]
    [InlineData("Greedy")]
    public void After_any_changes_the_frozen_part_stays_and_the_rest_is_valid(string algorithm)
    {
        int frozen = 0, added = 0, lost = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var (scenario, random) = (ScenarioOf(seed), new Random(seed));
            var first = Solve(InstanceOf(scenario), seed);
            double freezeS = random.Next(250);
            var previous = new PreviousPlan(first, scenario.Horizon.Start)
            {
                FreezeUntil = scenario.Horizon.Start.AddSeconds(freezeS),
                Failed = first.Observations.Index().Where(each => each.Item.StartS < freezeS && random.Next(5) == 0)
                    .Select(each => each.Index).ToHashSet(),
            };
            var instance = InstanceOf(Changed(scenario, random) with { Previous = previous });

            var second = Solve(instance, seed, Enum.Parse<Algorithm>(algorithm));

            Assert.Equal(
                first.Observations.Where(each => each.StartS < freezeS).Select(PointingOf),
                second.Observations.Where(each => each.Frozen).Select(PointingOf));
            frozen += second.Observations.Count(each => each.Frozen);
            added += second.Observations.Count(each => !each.Frozen);
            lost += second.Observations.Sum(each => each.Lost.Length);
        }

        Assert.All([frozen, added, lost], count => Assert.InRange(count, 50, int.MaxValue));

        static object PointingOf(Observation each) => (each.Satellite, each.StartS, each.EndS, each.RollDeg, each.Aim);
    }

    [Fact]
    public void With_nothing_changed_it_earns_no_less_and_its_bound_holds_for_the_previous_plan()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var scenario = ScenarioOf(seed);
            var first = Solve(InstanceOf(scenario), seed);
            var freeze = scenario.Horizon.Start.AddSeconds(new Random(seed).Next(250));
            var instance =
                InstanceOf(scenario with { Previous = new(first, scenario.Horizon.Start) { FreezeUntil = freeze } });

            var second = Solve(instance, seed + 1, iterations: 3);

            Assert.True(second.Profit >= first.Profit - 1e-9, $"Seed {seed}: {second.Profit} after {first.Profit}");
            Assert.All(second.Observations, each => Assert.Empty(each.Lost));
            Assert.Equal(first.Profit, FinalSchedule.WithoutSearch(instance).Profit, 1e-3);
        }
    }

    [Fact]
    public void Plans_chained_at_any_cuts_make_one_valid_schedule_that_earns_their_profits()
    {
        int inObservation = 0, inContact = 0;
        for (int seed = 0; seed < 250; seed++)
        {
            var (scenario, random) = (ScenarioOf(seed), new Random(seed));
            scenario = scenario with { Horizon = scenario.Horizon with { MaxObservations = null } };
            var whole = InstanceOf(scenario);
            var (schedule, startS, joined) = (Solve(whole, seed), 0.0, new Schedule(0, null, []));
            for (int cut = 0; cut < 2; cut++)
            {
                double cutS = 5 * random.Next(1, 30);
                inObservation += schedule.Observations.Count(each => each.StartS < cutS && each.EndS > cutS);
                inContact += schedule.Contacts.Count(each => each.StartS < cutS && each.EndS > cutS);
                joined = Append(whole, joined, schedule, startS, cutS);
                var previous = new PreviousPlan(schedule, whole.Epoch.AddSeconds(startS));
                startS += cutS;
                schedule = Solve(InstanceOf(From(scenario, startS) with { Previous = previous }), seed);
            }

            double before = new FlownSchedule(whole, joined).Profit;
            joined = Append(whole, joined, schedule, startS, double.PositiveInfinity);
            joined = joined with { Profit = new FlownSchedule(whole, joined).Profit };

            Assert.Equal($"{seed}: ", $"{seed}: {string.Join("; ", Verifier.Verify(whole, joined))}");
            Assert.True(joined.Profit >= before + schedule.Profit - (whole.Areas.IsEmpty ? 1e-3 : 0.1), $"Seed {seed}");
        }

        Assert.InRange(inObservation, 20, int.MaxValue);
        Assert.InRange(inContact, 20, int.MaxValue);
    }

    [Theory]
    [InlineData("Hybrid")]
    [InlineData("Greedy")]
    public void A_required_target_that_can_be_had_is_captured_however_little_it_is_worth(string algorithm)
    {
        int possible = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var scenario = AwkwardScenario.ScenarioOf(seed, targets: 25);
            var wanted = scenario.Targets[seed % 25] with { Priority = 1 };
            bool canBeHad = Solve(InstanceOf(scenario with { Targets = [wanted] }), seed).Profit > 0;
            var targets =
                scenario.Targets.SetItem(seed % 25, wanted with { Priority = seed % 2 * 0.01, Required = true });

            var schedule =
                Solve(InstanceOf(scenario with { Targets = targets }), seed, Enum.Parse<Algorithm>(algorithm));

            Assert.True(
                !canBeHad || schedule.Observations.Any(each => each.Targets.Contains(wanted.Id)), $"Seed {seed}");
            possible += canBeHad ? 1 : 0;
        }

        Assert.InRange(possible, 25, 150);
    }

    private static Scenario ScenarioOf(int seed)
    {
        var scenario = AwkwardScenario.ScenarioOf(seed, targets: 20);
        var points = InstanceOf(scenario);
        var full =
            AwkwardOperations.From(seed % 25 == 0 ? AreaSearchTests.WithAreas(points, new Random(seed)) : points, seed);
        return scenario with
        {
            Fleet =
                [.. scenario.Fleet.Zip(full.Satellites, (craft, satellite) => craft with { Satellite = satellite })],
            Targets = [.. full.Targets.Select(target => target with { NoWindow = default })],
            Stations = full.Terms.Stations,
            Outages = full.Terms.Outages,
            Clouds = full.Terms.Clouds,
        };
    }

    /// <summary>Elements a second off, smaller limits, withdrawn and required targets, and an outage.</summary>
    private static Scenario Changed(Scenario scenario, Random random) => scenario with
    {
        Fleet = [.. scenario.Fleet.Select(craft => new Spacecraft(
            random.Next(4) > 0 ? craft.Satellite : craft.Satellite with
            {
                Storage = 11,
                IdleW = 40,
                StoragePerOrbit = 15,
                SettleS = craft.Satellite.SettleS + 3,
            },
            craft.Elements with { MeanAnomalyDeg = craft.Elements.MeanAnomalyDeg + (0.06 * random.Next(-1, 2)) }))],
        Targets = [.. scenario.Targets.Select(target => target with
        {
            Required = random.Next(10) == 0,
            Deadline = target.Earliest is null && random.Next(2) == 0
                ? scenario.Horizon.Start.AddSeconds(1)
                : target.Deadline,
        })],
        Outages = scenario.Outages.Add(
            new("A", scenario.Horizon.Start.AddSeconds(100), scenario.Horizon.Start.AddSeconds(160))),
    };

    private static Scenario From(Scenario scenario, double startS) => scenario with
    {
        Horizon = scenario.Horizon with
        {
            Start = scenario.Horizon.Start.AddSeconds(startS),
            Hours = scenario.Horizon.Hours - (startS / 3600),
        },
        Clouds = scenario.Clouds is not { } clouds ? null : new([.. clouds.Places.Select(series =>
            series with { TimesS = [.. series.TimesS.Select(atS => atS - startS)] })]),
    };

    /// <summary>Adds what starts before the cut of a plan that starts so late.</summary>
    private static Schedule Append(Instance whole, Schedule joined, Schedule plan, double startS, double cutS) =>
        joined with
        {
            Observations =
            joined.Observations.AddRange(plan.Observations.Where(each => each.StartS < cutS).Select(each => each with
            {
                Orbit = each.Orbit + (Core.Propagation.Trajectory.Of(
                whole.Satellites.First(satellite => satellite.Id == each.Satellite)
                    .Elements!, whole.Epoch, 1000)!.OrbitAt(startS)),
                StartS = each.StartS + startS,
                EndS = each.EndS + startS,
            })),
            Contacts = joined.Contacts.AddRange(plan.Contacts.Where(each => each.StartS < cutS)
            .Select(each => each with { StartS = each.StartS + startS, EndS = each.EndS + startS })),
        };

    private static Instance InstanceOf(Scenario scenario) => scenario.ToInstance(_ => { }, threads: 1, default);

    private static Schedule Solve(
        Instance instance, int seed, Algorithm algorithm = Algorithm.Hybrid, int iterations = 6)
    {
        var problem = new Problem(instance);
        var options = new SearchOptions { Algorithm = algorithm, Iterations = iterations, Seed = seed };
        var search = Searches.Create(problem, options).RunToEnd(problem);
        var schedule = FinalSchedule.Of(problem, search.Best, search.UpperBound, options);

        Assert.Equal($"{seed}: ", $"{seed}: {string.Join("; ", Verifier.Verify(instance, schedule))}");
        return schedule;
    }
}
