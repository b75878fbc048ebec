using SatSched.Core.Replanning;
using SatSched.Orbits;
using static SatSched.Core.Tests.Overflight;

namespace SatSched.Core.Tests;

/// <summary>Which previous plans are refused, and what is carried on from the others.</summary>
public class PreviousPlanTests
{
    private static readonly Target Port = Beside("port", 100, 0);
    private static readonly Target Dam = Beside("dam", 400, 0);
    private static readonly Observation AtPort = Stare(Port, 95, 10);

    private static readonly PreviousPlan Previous =
        new(new(2, null, [AtPort, Stare(Dam, 395, 10)]), Sample.Epoch) { Source = "old.json" };

    private readonly List<string> _warnings = [];

    [Fact]
    public void A_plan_of_another_scenario_is_refused()
    {
        Refused(With(AtPort with { Satellite = "B" }), "the fleet has none of its satellites, like 'B'");
        Refused(With(AtPort with { Aim = null }), "satellite 'A' only rolls in it, and is agile now");
        Refused(With(AtPort with { Targets = ["farm"] }), "none of its targets, such as 'farm'");
        Refused(With(AtPort with { StartS = 3000, EndS = 3010 }), "1 of its 1 captures are of targets that these");
    }

    [Fact]
    public void A_plan_that_the_new_start_cannot_follow_is_refused()
    {
        Refused(Previous with { Epoch = Sample.Epoch.AddSeconds(1) }, "after the new plan's start");
        Refused(Previous with { Epoch = Sample.Epoch.AddDays(-30.5) }, "more than 30 days before");
        Refused(Previous with { Epoch = Sample.Epoch.AddSeconds(-0.5) }, "no multiple of the time step, 1 s");
    }

    [Fact]
    public void Figures_that_cannot_be_flown_are_refused()
    {
        Refused(With(AtPort with { EndS = 95 }), "observation 1 must end after it starts");
        Refused(With(AtPort with { EndS = 1e300 }), "within 31 days");
        Refused(With(AtPort with { Aim = Aim.Stare(91, 0) }), "a latitude that is out of range");
        Refused(Previous with { Schedule = Previous.Schedule with { Contacts = [new("A", "G", 9, 8)] } }, "contact 1");
        Refused(Previous with { ChangeCost = double.NaN }, "the change cost must be from 0 to 10");
        Refused(With(AtPort with { EndS = 721 }) with { FreezeUntil = At(96) }, "ends after the horizon");
    }

    [Fact]
    public void Only_what_is_frozen_or_history_can_have_failed()
    {
        var failed = Previous with { Failed = new HashSet<int> { 1 } };

        Refused(failed with { FreezeUntil = At(395) }, "observation 2 is marked as failed, but it is not yet frozen");
        Assert.True(ReplanOf(failed with { FreezeUntil = At(396) }, 0, Port, Dam).Observations[1].Failed);
        Assert.Equal([new("port", 0)], ReplanOf(failed, 396, Port, Dam).History!.Points.AsEnumerable());
    }

    [Fact]
    public void A_frozen_observation_loses_a_target_that_has_moved_and_says_so()
    {
        var replan = ReplanOf(Previous with { FreezeUntil = At(200) }, 0, Beside("port", 100, 50), Dam);

        Assert.True(replan.Observations is [{ Frozen: true, Targets: [], Lost: ["port"] }, { Frozen: false }]);
        Assert.Contains("no longer captures 1 of its targets, such as 'port'", Assert.Single(_warnings));
    }

    [Fact]
    public void History_keeps_nothing_of_targets_that_are_gone_or_of_periods_that_are_over()
    {
        var field = AreaFlight.SquareAround(Beside("field", 100, 0));
        var first = Previous with
        {
            Schedule = new(2, null, [AtPort with { Targets = ["port", "field"] }, Stare(Dam, 395, 10)]),
        };
        var history = ReplanOf(first, 600, Port, Dam, field).History!;
        var second = new PreviousPlan(new(0, null, []) { History = history }, At(600));

        var kept = ReplanOf(second, 1200, Port, Dam, field).History!;
        var gone = ReplanOf(second, 1200, Dam).History!;
        var over = ReplanOf(second, 1200, Port with { RepeatH = 0.25 }, field with { RepeatH = 0.25 }).History!;

        Assert.True(kept is { FirstStartS: -1200, Points.Length: 2, Areas: [{ Runs.Length: > 0 }] });
        Assert.Equal(history.Areas[0].Runs.AsEnumerable(), kept.Areas[0].Runs);
        Assert.True(gone is { Points: [{ Id: "dam" }], Areas: [] });
        Assert.True(over is { Points: [], Areas: [] });
    }

    private static DateTimeOffset At(double seconds) => Sample.Epoch.AddSeconds(seconds);

    private static PreviousPlan With(Observation only) => Previous with { Schedule = new(1, null, [only]) };

    private void Refused(PreviousPlan previous, string cause)
    {
        string message = Assert.Throws<InputException>(() => ReplanOf(previous, 0, Port, Dam)).Message;

        Assert.StartsWith("old.json: ", message);
        Assert.Contains(cause, message);
    }

    private Replan ReplanOf(PreviousPlan previous, double startS, params Target[] targets)
    {
        var scenario = new Scenario(
            "later", [new(Agile with { SwathKm = 20 }, Orbit)], [.. targets], AnyLight with { Start = At(startS) });
        return (scenario with { Previous = previous }).ToInstance(_warnings.Add, 1, default).Terms.Replan!;
    }
}
