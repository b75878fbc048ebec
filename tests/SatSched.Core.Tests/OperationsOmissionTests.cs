using System.Collections.Immutable;
using SatSched.Core.Omissions;
using SatSched.Core.Worth;
using static SatSched.Core.Tests.CrowdedPass;
using static SatSched.Core.Tests.Overflight;

namespace SatSched.Core.Tests;

/// <summary>Holds the reasons that come of contacts, outages, cloud and angle against the verifier.</summary>
public class OperationsOmissionTests
{
    /// <summary>A window is said to lack one only where it has all those before it.</summary>
    private static readonly (Reason Reason, Rule Rule)[] Needs =
    [
        (Reason.Angle, Rule.Angle), (Reason.Cloud, Rule.Cloud), (Reason.Outage, Rule.Outage),
        (Reason.Contact, Rule.ContactGap),
    ];

    [Theory]
    [InlineData(Pointing.Agile)]
    [InlineData(Pointing.Roll)]
    public void The_verifier_confirms_every_reason(Pointing pointing)
    {
        HashSet<Reason> stated = [];
        for (int seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            var day = Day.Of(pointing, random);
            ImmutableArray<Observation> plan = [];
            Assert.Empty(day.Broken(plan));
            foreach (var window in day.Instance.Windows.Where(_ => random.Next(4) > 0).OrderBy(_ => random.Next()))
            {
                var ways = Additions(day.Instance, plan, window).ToArray();
                random.Shuffle(ways);
                plan = ways.Take(6).FirstOrDefault(way => day.Broken(way).Count == 0, plan);
            }

            foreach (var omission in Omission.AllOf(day.Instance, day.With(plan)).Where(o => o.Window is not null))
            {
                Confirm(omission, day, plan);
                stated.Add(omission.Reason);
            }
        }

        Assert.Superset(
            Needs.Select(need => need.Reason).Concat([Reason.Storage, Reason.Battery, Reason.WouldFit]).ToHashSet(),
            stated);
    }

    /// <summary>It holds 8 of 10 from the start, and 5 more are taken at 500 s. The window needs 4 at 300 s.</summary>
    [Theory]
    [InlineData(320, 340, "would overfill the recorder, which holds 10, by 2.")]
    [InlineData(200, 206, "would overfill the recorder, which holds 10, by 1.")]
    [InlineData(200, 207, "would fit; the search ended without adding it.")]
    public void A_recorder_must_have_room_then_and_for_all_that_follows(double startS, double endS, string ending)
    {
        var satellite = AreaFlight.Rolling with { Storage = 10, InitialStorage = 8, DownlinkPerS = 1 };
        var day = new Day(
            new(
                "",
                Sample.Epoch,
                [satellite],
                [Sample.Target("left"), Sample.Target("taken")],
                [new(0, 0, 1, 310, 314, 0), new(0, 1, 1, 500, 505, 0)],
                new() { HorizonS = HorizonS, Stations = [StationUnder(300)] }),
            [new("A", "Ground", startS, endS)]);
        Observation taken = new("A", 1, 500, 505, 0, ["taken"]), left = new("A", 1, 310, 314, 0, ["left"]);

        var omission = Assert.Single(Omission.AllOf(day.Instance, day.With([taken])));

        Assert.Empty(day.Broken([taken]));
        Assert.EndsWith(ending, omission.Sentence, StringComparison.Ordinal);
        Assert.Equal(omission.Reason == Reason.Storage ? [Rule.Storage] : [], day.Broken([taken, left]));
    }

    [Theory]
    [InlineData(100, 0, "has 100% cloud, so an image would be worth nothing.")]
    [InlineData(0, 0.1, "sees it 12° off nadir at best, and from 10° it is worth nothing.")]
    public void A_window_that_would_earn_nothing_is_not_said_to_fit(double percent, double lossPerDeg, string ending)
    {
        var target = Beside("T", 300, 0) with { LossPerDeg = lossPerDeg };
        var terms = new PlanTerms { HorizonS = HorizonS, Clouds = CloudOver(300, [0], [percent]) };
        var window = new Window(0, 0, 1, 310, 315, 12);
        var instance = new Instance("", Sample.Epoch, [AreaFlight.Rolling], [target], [window], terms);

        var omission = Assert.Single(Omission.AllOf(instance, new(0, null, [])));

        Assert.EndsWith(ending, omission.Sentence, StringComparison.Ordinal);
        Assert.Empty(Verifier.Verify(instance, new(0, null, [new("A", 1, 310, 315, 12, ["T"])])));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_area_is_left_for_what_the_verifier_would_object_to(bool isAgile)
    {
        var satellite = (isAgile ? AreaFlight.Scanning : AreaFlight.Rolling) with { DownlinkPerS = 1, ContactGapS = 5 };
        var (square, attempt) = (AreaFlight.Square, isAgile ? AreaFlight.Scan : AreaFlight.Strip);
        var terms = new PlanTerms { HorizonS = HorizonS, Stations = [StationUnder(400)] };
        var aside = AreaFlight.SquareAround(Beside("square", 400, 200)) with { MaxOffNadirDeg = 5 };
        var outage = new Outage("A", Sample.Epoch, Sample.Epoch.AddSeconds(600));

        var cloudy = DayOf(square with { MaxCloudPercent = 30 }, terms with { Clouds = CloudOver(400, [0], [31]) });
        var seeing = satellite with { SeesThroughCloud = true };
        var radar = new Instance("", Sample.Epoch, [seeing], cloudy.Instance.Targets, [], cloudy.Instance.Terms);
        var off = DayOf(square, terms with { Outages = [outage] });
        var talking = DayOf(square, terms) with { Contacts = [new("A", "Ground", 290, 510)] };

        Assert.Equal((Reason.Cloud, 0), (ReasonOf(cloudy), cloudy.Instance.Cover(attempt).Share));
        Assert.Equal(Reason.WouldFit, ReasonOf(new(radar, [])));
        Assert.True(radar.Cover(attempt).Share > 0);
        Assert.Equal(Reason.Angle, ReasonOf(DayOf(aside, terms)));
        Assert.Equal(Reason.WouldFit, ReasonOf(DayOf(aside with { MaxOffNadirDeg = 25 }, terms)));
        Assert.Equal(Reason.Outage, ReasonOf(off));
        Assert.Contains(Rule.Outage, off.Broken([attempt]));
        Assert.Equal(Reason.Contact, ReasonOf(talking));
        Assert.Contains(Rule.ContactGap, talking.Broken([attempt]));

        Day DayOf(Target area, PlanTerms own) => new(new("", Sample.Epoch, [satellite], [area], [], own), []);

        static Reason ReasonOf(Day day) => Assert.Single(AreaOutcome.OfEach(day.Instance, day.With([]))[0].Left).Reason;
    }

    private static void Confirm(Omission omission, Day day, ImmutableArray<Observation> plan)
    {
        var best = omission.Window!.Value;
        var ways = day.Instance.Windows.Where(window => window.Target == best.Target)
            .SelectMany(window => Additions(day.Instance, plan, window));
        bool fits = ways.Any(way => day.Broken(way).Count == 0);
        Assert.True(omission.Reason == Reason.WouldFit == fits, omission.Sentence);

        var alone = Alone(day.Instance, plan, best);
        if (Array.FindIndex(Needs, need => need.Reason == omission.Reason) is >= 0 and var at)
        {
            // With no other observation in the way.
            var broken = alone.Select(each => day.Broken([each])).ToList();
            Rule[] earlier = [.. Needs[..at].Select(need => need.Rule)];
            Assert.All(broken, Assert.NotEmpty);
            Assert.Contains(broken, rules => rules.Contains(Needs[at].Rule) && !rules.Overlaps(earlier));
        }
        else if (omission.Reason is Reason.Storage or Reason.Battery)
        {
            var rule = omission.Reason == Reason.Storage ? Rule.Storage : Rule.Battery;
            Assert.Contains(
                alone.Select(each => day.Broken(plan.Add(each))),
                rules => rules.Contains(rule) && rules.IsSubsetOf([Rule.Storage, Rule.Battery]));
        }
    }

    private static Station StationUnder(double timeS)
    {
        var place = Beside("", timeS, 0);
        return new() { Id = "Ground", LatDeg = place.LatDeg!.Value, LonDeg = place.LonDeg!.Value };
    }

    private static CloudForecast CloudOver(double timeS, ImmutableArray<double> timesS, ImmutableArray<double> percents)
    {
        var place = StationUnder(timeS);
        return new([new(place.LatDeg, place.LonDeg, timesS, percents)]);
    }

    private sealed record Day(Instance Instance, ImmutableArray<Contact> Contacts)
    {
        /// <summary>A crowded pass with a contact among its windows, outages around them, and changing cloud.</summary>
        public static Day Of(Pointing pointing, Random random)
        {
            T OneOf<T>(params T[] values) => values[random.Next(values.Length)];
            var crowded = CrowdedPass.Of(pointing, random);
            double middleS =
                Math.Clamp(crowded.Windows.Select(each => each.StartS).DefaultIfEmpty().Average(), 50, 650);
            var satellite = crowded.Satellites[0] with
            {
                Storage = OneOf<double?>(null, 12, 20),
                InitialStorage = OneOf(0, 9),
                StoragePerOrbit = null,
                MaxObservationsPerOrbit = null,
                FinalBatteryWh = 0,
                DownlinkPerS = OneOf(0.4, 2),
                DownlinkW = 100,
                ContactGapS = OneOf<double?>(null, 0, 12),
            };
            var targets = crowded.Targets.Select(target => target with
            {
                MaxOffNadirDeg = OneOf<double?>(null, null, 5),
                MaxCloudPercent = OneOf<double?>(null, null, 40),
            });
            double contactS = middleS + random.Next(-10, 20);
            var off = Sample.Epoch.AddSeconds(contactS + 25);
            var terms = crowded.Terms with
            {
                HorizonS = HorizonS,
                MaxObservations = null,
                Stations = [StationUnder(middleS)],
                Outages = [new("A", off, off.AddSeconds(OneOf(3, 60))), new("A", Sample.Epoch, off.AddSeconds(-60))],
                Clouds = CloudOver(middleS, [middleS - 30, middleS + 30], [OneOf(0, 90), OneOf(10, 80)]),
            };
            terms = terms with { Outages = [.. terms.Outages.Where(outage => outage.From < outage.To)] };
            return new(
                new("day", crowded.Epoch, [satellite], [.. targets], crowded.Windows, terms),
                [new("A", "Ground", contactS, contactS + OneOf(5, 20))]);
        }

        public Schedule With(ImmutableArray<Observation> plan) => new(0, null, plan) { Contacts = Contacts };

        /// <summary>But for what the schedule states of its profit and its areas.</summary>
        public HashSet<Rule> Broken(ImmutableArray<Observation> plan) =>
            [.. Verifier.Verify(Instance, With(plan)).Select(fault => fault.Rule).Except([Rule.Profit, Rule.Coverage])];
    }
}
