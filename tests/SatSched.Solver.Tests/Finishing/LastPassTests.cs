using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Orbits.Generation;
using SatSched.Solver.Finishing;
using SatSched.Solver.Model;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Finishing;

public class LastPassTests
{
    private const int Seeds = 200;

    [Fact]
    public void Among_awkward_windows_it_keeps_the_rules_and_the_profit() => HoldsFor(Seeds, seed =>
    {
        var instance = AwkwardInstance.From(seed, 60);
        return (instance, Greedy(instance));
    });

    [Fact]
    public void On_awkward_flights_it_keeps_the_rules_and_the_profit() => HoldsFor(Seeds, seed =>
    {
        var instance = AwkwardScenario.From(seed, targets: 20);
        return (instance, Greedy(instance));
    });

    [Fact]
    public void Among_contacts_outages_and_cloud_it_keeps_the_rules_and_the_profit() => HoldsFor(Seeds, seed =>
    {
        var instance = AwkwardOperations.From(AwkwardScenario.From(seed, targets: 25), seed);
        return (instance, Greedy(instance));
    });

    [Fact]
    public void At_the_edge_of_every_limit_it_keeps_the_rules_and_the_profit() => HoldsFor(Seeds, seed =>
    {
        var instance = AwkwardScenario.From(seed, targets: 14);
        return new TightCase(instance, Greedy(instance), new(seed)).Make();
    });

    [Fact]
    public void Beside_areas_it_keeps_what_is_covered() => HoldsFor(12, seed =>
    {
        var instance = AreaSearchTests.WithAreas(AwkwardScenario.From(seed, targets: 14), new(seed));
        return (instance, Greedy(instance));
    });

    [Theory]
    [InlineData("Roll", "Angle")]
    [InlineData("Roll", "Early")]
    [InlineData("Agile", "Angle")]
    [InlineData("Agile", "Early")]
    public void Where_nothing_competes_each_target_gets_its_best_window(string pointing, string prefer)
    {
        var preference = Enum.Parse<Preference>(prefer);
        var instance = FewTargets(Enum.Parse<FleetPointing>(pointing));
        var worst = LastPass.Improve(instance, Greedy(instance), Other(preference));

        var captures = new FlownSchedule(instance, LastPass.Improve(instance, worst, preference)).Captures;

        Assert.Equal(instance.Targets.Length, captures.Count);
        Assert.All(captures, capture =>
        {
            var all = instance.Windows.Where(window => window.Target == capture.Target)
                .SelectMany(window => EveryCapture(instance, window));
            Assert.Equal(
                all.Min(each => preference == Preference.Angle ? each.AngleDeg : each.InstantS),
                preference == Preference.Angle ? capture.Conditions.AngleDeg : capture.Conditions.InstantS,
                1e-3);
        });
    }

    [Fact]
    public void Two_targets_exchange_their_orbits_when_each_has_room_for_one()
    {
        var instance = Sample.Instance(
            [Sample.Satellite() with { MaxObservationsPerOrbit = 1 }],
            [Sample.Target("a"), Sample.Target("b")],
            [
                new(0, 0, 0, 0, 5, 30), new(0, 0, 1, 600, 605, 2),
                new(0, 1, 0, 400, 405, -9), new(0, 1, 1, 900, 905, 4),
            ]);
        var schedule = new Schedule(2, 2, [new("A", 0, 0, 5, 30, ["a"]), new("A", 1, 900, 905, 4, ["b"])]);

        Assert.Equal(["b 400-405 -9", "a 600-605 2"], Strips(LastPass.Improve(instance, schedule, Preference.Angle)));
        Assert.Same(schedule, LastPass.Improve(instance, schedule, Preference.Early));
    }

    [Fact]
    public void A_strip_turns_and_lengthens_for_a_target_and_the_one_that_it_leaves_shortens()
    {
        var instance = Sample.Instance(
            [Sample.Satellite()],
            [Sample.Target("a"), Sample.Target("b"), Sample.Target("c")],
            [new(0, 0, 0, 0, 5, 30), new(0, 1, 0, 20, 25, 31), new(0, 1, 0, 508, 513, 5), new(0, 2, 0, 500, 505, 1)]);
        var schedule = new Schedule(3, 3, [new("A", 0, 0, 25, 30, ["a", "b"]), new("A", 0, 500, 505, 0, ["c"])]);

        Assert.Equal(["a 0-5 30", "c b 500-513 3"], Strips(LastPass.Improve(instance, schedule, Preference.Angle)));
    }

    [Fact]
    public void A_target_that_was_left_out_takes_the_room_that_a_move_makes()
    {
        var instance = Sample.Instance(
            [Sample.Satellite()],
            [Sample.Target("a"), Sample.Target("b", 0.5)],
            [new(0, 0, 0, 0, 5, 30), new(0, 0, 0, 500, 505, 2), new(0, 1, 0, 0, 5, -9)]);

        var improved = LastPass.Improve(instance, new(1, 1.5, [new("A", 0, 0, 5, 30, ["a"])]), Preference.Angle);

        Assert.Equal(["b 0-5 -9", "a 500-505 2"], Strips(improved));
        Assert.Equal((1.5, 1.5), (improved.Profit, improved.UpperBound));
    }

    [Fact]
    public void A_swath_lets_a_stare_aim_nearer_to_nadir_than_its_target_which_then_earns_more()
    {
        var plain = FewTargets(FleetPointing.Agile);
        var best = LastPass.Improve(plain, Greedy(plain), Preference.Angle);
        var wide = new Instance(
            plain.Name,
            plain.Epoch,
            [.. plain.Satellites.Select(each => each with { SwathKm = 20 })],
            [.. plain.Targets.Select(each => each with { LossPerDeg = 0.01 })],
            plain.Windows,
            plain.Terms);
        double profit = new FlownSchedule(wide, best).Profit;

        var aimed = LastPass.Improve(wide, best with { Profit = profit, UpperBound = profit }, Preference.Angle);

        Assert.Empty(Verifier.Verify(wide, aimed));
        Assert.InRange(aimed.Profit / profit, 1.001, 1.02);
    }

    /// <summary>Most cases must improve, or the check would be empty.</summary>
    private static void HoldsFor(int seeds, Func<int, (Instance, Schedule)> caseOf)
    {
        int improved = 0;
        for (int seed = 0; seed < seeds; seed++)
        {
            var (instance, before) = caseOf(seed);
            var preference = seed % 3 == 2 ? Preference.Early : Preference.Angle;
            var after = LastPass.Improve(instance, before, preference);
            double savedCost = CostOf(instance, before, preference) - CostOf(instance, after, preference);

            Assert.Equal($"{seed}: ", $"{seed}: {string.Join("; ", Verifier.Verify(instance, before))}");
            Assert.Equal($"{seed}: ", $"{seed}: {string.Join("; ", Verifier.Verify(instance, after))}");
            Assert.True(after.Profit >= before.Profit, $"Seed {seed}");
            Assert.True(after.Profit > before.Profit || savedCost > -1e-3, $"Seed {seed}");
            Assert.Equal(before.Contacts, after.Contacts);
            Assert.Equal(before.Areas, after.Areas);
            Assert.Equal(Footprints(instance, before), Footprints(instance, after));
            Assert.Equal(Strips(after), Strips(LastPass.Improve(instance, before, preference)));
            improved += after.Profit > before.Profit || savedCost > 0.01 ? 1 : 0;
        }

        Assert.InRange(improved, seeds / 4, seeds);
    }

    private static IEnumerable<(double InstantS, double AngleDeg)> EveryCapture(Instance instance, Window window)
    {
        if (!instance.Satellites[window.Satellite].IsAgile)
        {
            yield return ((window.StartS + window.EndS) / 2, Math.Abs(window.RollDeg));
            yield break;
        }

        var (target, trajectory) = (instance.Targets[window.Target], instance.TrajectoryOf(window.Satellite)!);
        var aim = Aim.Stare(target.LatDeg!.Value, target.LonDeg!.Value);
        double onS = Math.Ceiling(target.NeededS);
        for (double startS = window.StartS; startS + onS <= window.EndS; startS++)
        {
            yield return (startS, Attitude.WidestDeg(trajectory, aim, startS, startS + onS));
        }
    }

    private static Preference Other(Preference one) => one == Preference.Angle ? Preference.Early : Preference.Angle;

    private static double CostOf(Instance instance, Schedule schedule, Preference preference) =>
        new FlownSchedule(instance, schedule).Captures.Sum(capture => preference == Preference.Angle
            ? capture.Conditions.AngleDeg
            : instance.WorthTermsOf(capture.Target).AgeS(capture.Conditions.InstantS));

    private static IEnumerable<(string, Observation)> Footprints(Instance instance, Schedule schedule) =>
        from area in instance.Targets.Where(target => target.IsArea)
        from observation in schedule.Observations.Where(each => each.Targets.Contains(area.Id))
        select (area.Id, observation with { Targets = default });

    private static IEnumerable<string> Strips(Schedule schedule) => schedule.Observations
        .Select(each => $"{string.Join(' ', each.Targets)} {each.StartS}-{each.EndS} {each.RollDeg}{each.Aim}");

    private static Schedule Greedy(Instance instance)
    {
        var problem = new Problem(instance);
        var search = Searches.Create(problem, new() { Algorithm = Algorithm.Greedy }).RunToEnd(problem);
        return problem.ToSchedule(search.Best, null);
    }

    private static Instance FewTargets(FleetPointing pointing) =>
        ScenarioGenerator.Generate(new() { Satellites = 12, Targets = 3, Pointing = pointing }, threads: 1, default);
}
