using SatSched.Core.Omissions;

namespace SatSched.Core.Tests;

/// <summary>Holds each reason against the verifier, by adding the target in every likely way.</summary>
public class OmissionTests
{
    private static readonly Dictionary<Reason, string> LimitNames = new()
    {
        [Reason.Storage] = "storage",
        [Reason.StoragePerOrbit] = "storagePerOrbit",
        [Reason.EnergyPerOrbit] = "energyPerOrbit",
        [Reason.ObservationsPerOrbit] = "maxObservationsPerOrbit",
    };

    [Fact]
    public void The_verifier_confirms_every_reason()
    {
        HashSet<Reason> stated = [];
        for (int seed = 0; seed < 80; seed++)
        {
            var instance = AwkwardInstance.From(seed, 40);
            var schedule = PartlyFilled(instance, new Random(seed));
            var omissions = Omission.AllOf(instance, schedule);

            Assert.Equal(
                instance.Targets.Select(target => target.Id).Except(schedule.Observations.SelectMany(o => o.Targets)),
                omissions.Select(omission => omission.Target.Id));
            foreach (var omission in omissions)
            {
                Confirm(omission, instance, schedule);
                stated.Add(omission.Reason);
            }
        }

        Assert.Equal(
            Enum.GetValues<Reason>().Where(reason => reason is Reason.NoWindow or >= Reason.ZeroPriority
                or (>= Reason.RollRange and <= Reason.ObservationsPerOrbit)),
            stated.Order());
    }

    [Theory]
    [InlineData(105, 20, "overlaps observation 1 (roll 0°).")]
    [InlineData(125, 20, "leaves too little time to slew and settle after observation 1 (roll 0°).")]
    [InlineData(80, 20, "leaves too little time to slew and settle before observation 1 (roll 0°).")]
    [InlineData(300, 20, "needs 5 of storage, and orbit 0 has 2 left of 12.")]
    [InlineData(107, 2, "would fit; the search ended without adding it.")]
    public void The_sentence_names_the_window_nearest_nadir_and_what_is_in_its_way(
        double startS, double rollDeg, string ending)
    {
        var instance = Sample.Instance(
            [Sample.Satellite() with { StoragePerOrbit = 12 }],
            [Sample.Target("in"), Sample.Target("out")],
            [new(0, 0, 0, 100, 110, 0), new(0, 1, 0, 900, 905, -30), new(0, 1, 0, startS, startS + 5, rollDeg)]);

        var omission = Assert.Single(Omission.AllOf(instance, new(1, null, [new("A", 0, 100, 110, 0, ["in"])])));

        Assert.Equal(instance.Windows[2], omission.Window);
        Assert.StartsWith("Its best window (A, 2026-04-14 00:0", omission.Sentence, StringComparison.Ordinal);
        Assert.EndsWith($"°) {ending}", omission.Sentence, StringComparison.Ordinal);
    }

    private static void Confirm(Omission omission, Instance instance, Schedule schedule)
    {
        var windows = instance.Windows.Where(window => instance.Targets[window.Target] == omission.Target).ToList();
        Assert.Equal(windows.Count == 0, omission.Reason == Reason.NoWindow);
        if (omission.Window is not { } best)
        {
            return;
        }

        Assert.Contains(best, windows);
        if (omission.Reason is Reason.WouldFit or Reason.ZeroPriority)
        {
            Assert.Equal(omission.Target.Priority == 0, omission.Reason == Reason.ZeroPriority);
            Assert.Contains(Additions(instance, schedule, best), each => IsValid(instance, each));
            return;
        }

        Assert.DoesNotContain(windows.SelectMany(w => Additions(instance, schedule, w)), s => IsValid(instance, s));

        // What is named must be enough to bar the window, with the other observations gone or with them all there.
        var rivals = omission.Reason == Reason.Observation
            ? [.. omission.Observations.Select(index => schedule.Observations[index])]
            : schedule.Observations;
        foreach (var alone in Alone(instance, schedule, best))
        {
            var breaches = Verifier.Verify(instance, new(0, null, rivals.Add(alone)));
            Assert.Contains(breaches, breach => omission.Reason switch
            {
                Reason.RollRange => breach.Rule is Rule.RollRange or Rule.Capture,
                Reason.OnTime => breach.Rule == Rule.OnTime,
                Reason.Observation => breach.Rule is Rule.Transition or Rule.RollRange or Rule.Capture,
                var limit => breach.Rule is Rule.Transition or Rule.RollRange or Rule.Capture
                    || breach.Cause.Contains($"and {LimitNames[limit]} is", StringComparison.Ordinal),
            });
        }

        if (LimitNames.ContainsKey(omission.Reason))
        {
            Assert.Contains(
                Alone(instance, schedule, best),
                alone => Verifier.Verify(instance, new(0, null, rivals.Add(alone)))
                    .All(breach => breach.Rule is Rule.Storage or Rule.Energy or Rule.Slews or Rule.Profit));
        }
    }

    private static Schedule PartlyFilled(Instance instance, Random random)
    {
        var schedule = new Schedule(0, null, []);
        foreach (var window in instance.Windows.Where(_ => random.Next(3) > 0))
        {
            schedule = Additions(instance, schedule, window).FirstOrDefault(s => IsValid(instance, s)) ?? schedule;
        }

        return schedule;
    }

    private static bool IsValid(Instance instance, Schedule schedule) => Verifier.Verify(instance, schedule).Count == 0;

    /// <summary>The schedule with the window as a new observation, or with any one stretched over it.</summary>
    private static IEnumerable<Schedule> Additions(Instance instance, Schedule schedule, Window window)
    {
        var target = instance.Targets[window.Target];
        var stretched = schedule.Observations
            .Where(host => host.Satellite == instance.Satellites[window.Satellite].Id && host.Orbit == window.Orbit)
            .Select(host => schedule.Observations.Replace(host, host with
            {
                StartS = Math.Min(host.StartS, window.StartS),
                EndS = Math.Max(host.EndS, window.EndS),
                Targets = host.Targets.Add(target.Id),
            }));
        return Alone(instance, schedule, window).Select(schedule.Observations.Add).Concat(stretched)
            .Select(observations => new Schedule(schedule.Profit + target.Priority, null, observations));
    }

    /// <summary>The window as an observation, at each roll where some rule starts or stops to bind.</summary>
    private static IEnumerable<Observation> Alone(Instance instance, Schedule schedule, Window window)
    {
        var satellite = instance.Satellites[window.Satellite];
        double halfDeg = satellite.FovDeg / 2;
        double least = Math.Max(Math.Max(window.RollDeg - halfDeg, window.MinRollDeg), -satellite.MaxRollDeg);
        double most = Math.Min(Math.Min(window.RollDeg + halfDeg, window.MaxRollDeg), satellite.MaxRollDeg);
        var others =
            from other in schedule.Observations
            where other.Satellite == satellite.Id
            let gapS = Math.Max(window.StartS - other.EndS, other.StartS - window.EndS) - satellite.SettleS
            from side in new[] { -1, 0, 1 }
            select other.RollDeg + (side * gapS * satellite.SlewRateDegPerS);
        string target = instance.Targets[window.Target].Id;
        return others.Append(0).Where(roll => least <= roll && roll <= most).Append(least).Append(most).Distinct()
            .Select(roll => new Observation(satellite.Id, window.Orbit, window.StartS, window.EndS, roll, [target]));
    }
}
