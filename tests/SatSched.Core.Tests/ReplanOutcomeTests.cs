using SatSched.Core.Flying;
using SatSched.Core.Omissions;
using SatSched.Core.Replanning;
using static SatSched.Core.Tests.DownlinkFlight;
using static SatSched.Core.Tests.ReplanFlight;

namespace SatSched.Core.Tests;

/// <summary>What is said of a replan: why it leaves targets out, and what it changes.</summary>
public class ReplanOutcomeTests
{
    private static readonly Handover Idle = new("A", null, 0);

    [Fact]
    public void A_window_before_the_freeze_is_frozen_and_a_required_target_comes_first()
    {
        var flight = new ReplanFlight { Retarget = target => target with { Required = target.Id == "next" } };

        Assert.Equal(
            [("next", Reason.WouldFit), ("first", Reason.Frozen)],
            OmissionsOf(flight, Early).Select(each => (each.Target.Id, each.Reason)));
    }

    [Fact]
    public void A_frozen_strip_is_not_stretched()
    {
        var flight = new ReplanFlight { Satellite = Sender with { SettleS = 30 } };

        Assert.Equal(Reason.Observation, OmissionsOf(flight, Early)[1].Reason);
    }

    [Fact]
    public void The_target_of_a_failed_image_is_left_out_until_it_is_taken_again()
    {
        var failed = Early with { Failed = true };
        var flight = new ReplanFlight { Replan = new() { FreezeS = 130, Observations = [failed] } };

        var omission = OmissionsOf(flight, failed)[1];

        Assert.Equal(("early", Reason.WouldFit, 500), (omission.Target.Id, omission.Reason, omission.Window?.StartS));
        Assert.StartsWith("Its image from observation 1 failed. ", omission.Sentence);
    }

    [Theory]
    [InlineData(null, "Done")]
    [InlineData(2.0, "Done")]
    [InlineData(1.1, "WouldFit")]
    public void A_point_of_the_history_is_done_unless_a_later_period_has_a_window(double? repeatH, string reason)
    {
        var flight = new ReplanFlight
        {
            Replan = new() { History = new(-3600) { Points = [new("early", 0)] } },
            Retarget = target => target with { RepeatH = repeatH },
        };

        Assert.Equal(reason, OmissionsOf(flight)[1].Reason.ToString());
    }

    [Fact]
    public void What_the_history_leaves_stands_in_the_way()
    {
        var spent = After(Idle with { Orbits = [new(0, 1, 50, 50, 50)] }) with
        {
            Satellite = Sender with { StoragePerOrbit = 54 },
        };
        var full = After(Idle with { LastEndS = 4 }) with { Satellite = Sender with { Storage = 8 } };

        Assert.Equal(Reason.WouldFit, OmissionsOf(After(Idle with { RollDeg = -12 }))[0].Reason);
        Assert.EndsWith("left the satellite.", OmissionsOf(After(Idle with { RollDeg = -13 }))[0].Sentence);
        Assert.Equal(Reason.Frozen, OmissionsOf(After(Idle with { LastEndS = 31 }))[0].Reason);
        Assert.Equal(Reason.StoragePerOrbit, OmissionsOf(spent)[0].Reason);
        Assert.Equal(Reason.Storage, OmissionsOf(full)[0].Reason);
    }

    [Fact]
    public void An_agile_satellite_cannot_stare_before_the_freeze_nor_add_to_a_frozen_stare()
    {
        Target[] targets = [Overflight.Beside("seen", 100, 0), Overflight.Beside("beside", 100, 1)];
        var fresh = Overflight.Over(Overflight.Agile with { SwathKm = 20 }, targets);
        var stare = Overflight.Stare(targets[0], 90, 20) with { Frozen = true };
        var terms = fresh.Terms with { Replan = new() { FreezeS = 400, Observations = [stare] } };
        var instance = new Instance("agile", fresh.Epoch, fresh.Satellites, fresh.Targets, fresh.Windows, terms);

        Assert.Equal(Reason.Frozen, Assert.Single(Omission.AllOf(instance, new(1, null, [stare]))).Reason);
    }

    [Fact]
    public void Each_difference_from_the_previous_plan_has_its_kind_its_cause_and_its_gain()
    {
        var (early, elsewhere) = (Early with { Frozen = false }, Next with { Satellite = "gone" });

        Assert.Empty(ChangesOf([First, early], [First, early]));
        Assert.Equal(["Added next 4 ", "Dropped first -1 "], ChangesOf([First], [Next]));
        Assert.Equal(
            ["Moved early 0 ", "Adjusted next 0 "], ChangesOf([early, Next with { EndS = 151 }], [Next, Again]));
        Assert.Equal(["Dropped next -4 SatelliteGone"], ChangesOf([elsewhere], []));
        Assert.Equal(["Dropped old 0 Withdrawn"], ChangesOf([Next with { Targets = ["next", "old"] }], [Next]));
        Assert.Equal(["Dropped early -2 Outage"], ChangesOf([Again], [], Out("A", 510, 600)));
    }

    [Fact]
    public void A_failed_or_lost_capture_is_a_change_until_a_plan_has_taken_it_again()
    {
        var (failed, lost) = (Early with { Failed = true }, Early with { Targets = [], Lost = ["early"] });

        Assert.Equal(["Dropped early 0 Lost"], ChangesOf([lost], [lost]));
        Assert.Equal(["Moved early 2 Failed"], ChangesOf([failed], [failed, Again]));
        Assert.Empty(ChangesOf([failed, Again], [failed, Again]));
    }

    private static Omission[] OmissionsOf(ReplanFlight flight, params Observation[] observations) =>
        [.. Omission.AllOf(flight.Instance, flight.ScheduleOf(observations))];

    private static string[] ChangesOf(Observation[] before, Observation[] after, params Outage[] outages)
    {
        var flight = new ReplanFlight
        {
            Replan = new() { FreezeS = before[0].Frozen ? 130 : 0, Observations = [.. before] },
        };
        flight = flight with { Terms = flight.Terms with { Outages = [.. outages] } };
        var (instance, schedule) = (flight.Instance, flight.ScheduleOf(after));
        Assert.Empty(Verifier.Verify(instance, schedule));
        return [.. ChangeFinder.AllOf(instance, schedule, new FlownSchedule(instance, schedule).Captures)
            .Select(change => $"{change.Kind} {change.Id} {change.Gain} {change.Cause}")];
    }
}
