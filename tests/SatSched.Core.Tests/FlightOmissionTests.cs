using System.Collections.Immutable;
using SatSched.Core.Omissions;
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
            var instance = Crowded(pointing, random);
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

    private static Instance Crowded(Pointing pointing, Random random)
    {
        T OneOf<T>(params T[] values) => values[random.Next(values.Length)];
        var satellite = Agile with
        {
            Pointing = pointing,
            MaxOffNadirDeg = 10,
            SwathKm = OneOf(0, 0, 60),
            SlewRateDegPerS = OneOf(0.3, 1, 3),
            SlewAccelDegPerS2 = OneOf<double?>(null, 0.2),
            SettleS = OneOf(0, 2.5),
            MinOnS = OneOf(0, 0, 8.5),
            MaxOnS = OneOf(9, 30, 30),
            MinLookDeg = OneOf(0, 0, 3),
            LookSide = OneOf(LookSide.Both, LookSide.Both, LookSide.Left),
            Storage = OneOf<double?>(null, null, null, 25),
            StoragePerOrbit = OneOf<double?>(null, null, null, 15),
            MaxObservationsPerOrbit = OneOf<int?>(null, null, null, 1),
            BatteryWh = OneOf<double?>(null, 3),
            ChargeW = OneOf(10, 60),
            IdleW = 1,
            ImagingW = 400,
            SlewW = 150,
        };
        satellite = satellite with { FinalBatteryWh = OneOf(0, 0.8) * satellite.BatteryWh ?? 0 };
        double middleS = OneOf(40, 300, 300, 690);
        var targets = Enumerable.Range(0, 9).Select(number =>
            Beside($"T{number}", middleS + (10 * random.Next(-4, 4)), 40 * random.Next(-2, 3)) with
            {
                DurationS = OneOf(2, 4.5, 4.5, 11),
                Deadline = OneOf<DateTimeOffset?>(null, null, Sample.Epoch.AddSeconds(middleS + 3)),
            });
        var instance = Over(satellite, targets, AnyLight with
        {
            TimeStepS = OneOf<double?>(null, 2.5, 4),
            MaxObservations = OneOf(2, 99, 99),
        });

        // Some strips' windows allow only rolls that the satellite cannot take.
        var windows = instance.Windows.Select(window => pointing == Pointing.Roll && random.Next(20) == 0
            ? window with { MinRollDeg = 50, MaxRollDeg = 60 }
            : window);
        return new("crowded", instance.Epoch, instance.Satellites, instance.Targets, [.. windows], instance.Terms);
    }

    /// <summary>The plan with the window as a new observation, or with any one staying on for it.</summary>
    private static IEnumerable<ImmutableArray<Observation>> Additions(
        Instance instance, ImmutableArray<Observation> plan, Window window)
    {
        var (target, stepS) = (instance.Targets[window.Target], instance.Terms.StepOf(instance.Satellites[0]));
        var longer = plan.Select(host => plan.Replace(host, host with
        {
            StartS = host.Aim is null ? Math.Min(host.StartS, -Up(-window.StartS, stepS)) : host.StartS,
            EndS = Math.Max(host.EndS, Up(host.Aim is null ? window.EndS : host.StartS + target.NeededS, stepS)),
            Targets = host.Targets.Add(target.Id),
        }));
        return longer.Concat(Alone(instance, plan, window).Select(plan.Add));
    }

    private static IEnumerable<Observation> Alone(Instance instance, ImmutableArray<Observation> plan, Window window)
    {
        var (satellite, target) = (instance.Satellites[0], instance.Targets[window.Target]);
        double? stepS = instance.Terms.StepOf(satellite);
        if (satellite.IsAgile)
        {
            double stareS = Up(Math.Max(target.NeededS, satellite.MinOnS), stepS);
            return Range(window.StartS, window.EndS - stareS, stepS!.Value).Select(at => Stare(target, at, stareS));
        }

        // Evenly spaced rolls and starts, and those at which a turn from or to another strip only just fits.
        var slew = Slew.Of(satellite);
        double fromS = -Up(-window.StartS, stepS), toS = Up(window.EndS, stepS);
        double onS = Math.Max(toS - fromS, Up(satellite.MinOnS, stepS));
        double lowDeg = window.RollDeg - (satellite.FovDeg / 2), highDeg = lowDeg + satellite.FovDeg;
        double[] starts = [.. Range(toS - onS, fromS, stepS ?? 2), fromS];
        var edges =
            from other in plan
            from startS in starts
            from side in new[] { -1, 0, 1 }
            let gapS = Math.Max(startS - other.EndS, other.StartS - startS - onS)
            select other.RollDeg + (side * slew.DegreesWithin(gapS));
        return
            from rollDeg in edges.Concat([0, -satellite.MinLookDeg, satellite.MinLookDeg, highDeg])
                .Where(roll => lowDeg <= roll && roll <= highDeg).Concat(Range(lowDeg, highDeg, 1.25)).Distinct()
            let soonest = plan.Select(other => other.EndS + slew.SecondsFor(Math.Abs(other.RollDeg - rollDeg)))
            from startS in starts.Concat(soonest.Where(at => stepS is null && toS - onS < at && at < fromS)).Distinct()
            select new Observation("A", window.Orbit, startS, startS + onS, rollDeg, [target.Id]);
    }

    private static double Up(double timeS, double? stepS) =>
        stepS is { } step ? step * Math.Ceiling((timeS / step) - 1e-9) : timeS;

    private static IEnumerable<double> Range(double first, double last, double step) =>
        Enumerable.Range(0, (int)Math.Floor(((last - first) / step) + 1e-9) + 1).Select(at => first + (at * step));
}
