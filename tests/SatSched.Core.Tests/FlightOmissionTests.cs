using System.Collections.Immutable;
using SatSched.Core.Omissions;
using static SatSched.Core.Tests.CrowdedPass;
using static SatSched.Core.Tests.Overflight;

namespace SatSched.Core.Tests;

/// <summary>Holds the reasons beyond the paper's model against the verifier, at every start and many rolls.</summary>
public class FlightOmissionTests
{
    private static readonly Dictionary<Reason, Rule> Limits = new()
    {
        [Reason.Storage] = Rule.Storage,
        [Reason.StoragePerOrbit] = Rule.Storage,
        [Reason.EnergyPerOrbit] = Rule.Energy,
        [Reason.ObservationsPerOrbit] = Rule.Slews,
        [Reason.MaxObservations] = Rule.MaxObservations,
        [Reason.Battery] = Rule.Battery,
    };

    private static readonly Target Near = Beside("near", 200, 0), Far = Beside("far", 200, 150);

    [Theory]
    [InlineData(Pointing.Agile, "OnTime Observation Storage StoragePerOrbit ObservationsPerOrbit")]
    [InlineData(Pointing.Roll, "RollRange OnTime Observation Storage StoragePerOrbit ObservationsPerOrbit")]
    public void The_verifier_confirms_every_reason(Pointing pointing, string older)
    {
        HashSet<Reason> stated = [];
        for (int seed = 0; seed < 90; seed++)
        {
            var random = new Random(seed);
            var instance = CrowdedPass.Of(pointing, random);
            ImmutableArray<Observation> plan = [];
            foreach (var window in instance.Windows.Where(_ => random.Next(4) > 0).OrderBy(_ => random.Next()))
            {
                var ways = Additions(instance, plan, window).ToArray();
                random.Shuffle(ways);
                plan = ways.Take(8).FirstOrDefault(way => instance.Faults(way).Count == 0, plan);
            }

            foreach (var omission in Omission.AllOf(instance, new(0, null, plan)).Where(o => o.Window is not null))
            {
                Confirm(omission, instance, plan);
                stated.Add(omission.Reason);
            }
        }

        string expected = $"{older} Battery MaxObservations TimeStep WouldFit";
        Assert.Superset(expected.Split(' ').Select(Enum.Parse<Reason>).ToHashSet(), stated);
    }

    [Theory]
    [InlineData(290, "WouldFit", "Observation 1 covers it, so it would fit; the search ended without adding it.")]
    [InlineData(280, "NeverInView", "No satellite passes near enough to image it during the plan.")]
    public void A_target_outside_the_cone_fits_in_a_stare_whose_swath_holds_it(
        double swathKm, string reason, string sentence)
    {
        var instance = Over(Agile with { MaxOffNadirDeg = 5, SwathKm = swathKm }, [Near, Beside("far", 200, 143)]);
        var stare = Stare(Near, 198, 5);

        var omission = Assert.Single(Omission.AllOf(instance, new(1, null, [stare])));

        Assert.Equal((reason, sentence), (omission.Reason.ToString(), omission.Sentence));
        Assert.Equal(reason == "WouldFit", instance.Faults(stare with { Targets = ["near", "far"] }).Count == 0);
    }

    [Theory]
    [InlineData(100, "is taken up by observation 1 and the turn to or from it.")]
    [InlineData(400, "is taken up by the first turn from nadir.")]
    public void The_sentence_says_what_takes_up_an_agile_window(double settleS, string ending)
    {
        var later = settleS > 200 ? Beside("later", 500, 0) : Near;
        var instance = Over(Agile with { SettleS = settleS }, [later, Far]);
        var stare = Stare(later, settleS > 200 ? 500 : 200, 5);
        Assert.Empty(instance.Faults(stare));

        var omission = Assert.Single(Omission.AllOf(instance, new(1, null, [stare])));

        Assert.Matches(@"^Its best window \(A, 2026-04-14 00:02:\d\d to 00:04:\d\d UTC\) ", omission.Sentence);
        Assert.EndsWith(ending, omission.Sentence, StringComparison.Ordinal);
    }

    [Fact]
    public void A_window_that_the_orbit_does_not_bear_out_is_not_said_to_fit()
    {
        var found = Over(Agile, [Near]);
        var instance = new Instance(
            "edited", found.Epoch, found.Satellites, found.Targets, [new(0, 0, 1, 500, 520, 0)], found.Terms);

        Assert.Equal(Reason.OffNadir, Assert.Single(Omission.AllOf(instance, new(0, null, []))).Reason);
    }

    private static void Confirm(Omission omission, Instance instance, ImmutableArray<Observation> plan)
    {
        var best = omission.Window!.Value;
        var ways = instance.Windows.Where(window => window.Target == best.Target)
            .SelectMany(window => Additions(instance, plan, window));
        Assert.True(
            omission.Reason == Reason.WouldFit == ways.Any(way => instance.Faults(way).Count == 0), omission.Sentence);

        var alone = Alone(instance, plan, best);
        if (omission.Reason == Reason.Observation)
        {
            // Those named bar the window with all others gone.
            var named = omission.Observations.Select(index => plan[index]).ToList();
            Assert.All(alone, each => Assert.Contains(
                instance.Faults([.. named, each]),
                fault => fault.Rule is Rule.Transition or Rule.RollRange or Rule.Horizon));
        }
        else if (Limits.TryGetValue(omission.Reason, out var rule))
        {
            Assert.Contains(
                alone.Select(each => instance.Faults(plan.Add(each)).Select(fault => fault.Rule).ToList()),
                broken => broken.Contains(rule) && broken.TrueForAll(Limits.ContainsValue));
            Assert.True(omission.Shortfall is var (limit, used, needed) && used >= 0 && used + needed > limit);
        }
        else if (omission.Reason != Reason.WouldFit)
        {
            Assert.All(alone, each => Assert.NotEmpty(instance.Faults(each)));
        }
    }
}
