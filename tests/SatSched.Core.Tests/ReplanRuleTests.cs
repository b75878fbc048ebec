using SatSched.Core.Replanning;
using static SatSched.Core.Tests.DownlinkFlight;
using static SatSched.Core.Tests.ReplanFlight;
using static SatSched.Core.Tests.RuleAssert;

namespace SatSched.Core.Tests;

/// <summary>Each rule beside frozen facts and history, just kept and then just broken, and no other too.</summary>
public class ReplanRuleTests
{
    private static readonly ReplanFlight Flight = new();
    private static readonly Handover Idle = new("A", null, 0);

    private static readonly ReplanFlight WithContact =
        Flight with { Replan = Flight.Replan! with { Contacts = [Booked] } };

    [Fact]
    public void A_schedule_holds_each_frozen_observation_as_it_is()
    {
        Observation[] changed =
        [
            Early with { Frozen = false }, Early with { RollDeg = 1 }, Early with { StartS = 99 },
            Early with { EndS = 121 }, Early with { Failed = true }, Early with { Targets = [] },
        ];

        Assert.Empty(Flight.Faults([Early, Next]));
        Breaks(Rule.Freeze, Flight.Faults([Next]));
        Assert.All(changed, observation => Breaks(Rule.Freeze, Flight.Faults([observation])));
    }

    [Fact]
    public void A_schedule_holds_each_frozen_contact_as_it_is()
    {
        Assert.Empty(WithContact.Faults([Early], Booked));
        Breaks(Rule.Freeze, WithContact.Faults([Early]));
        Breaks(Rule.Freeze, WithContact.Faults([Early], Booked with { EndS = 129 }));
        Breaks(Rule.Freeze, WithContact.Faults([Early], Booked, Booked));
    }

    [Fact]
    public void Nothing_new_passes_for_a_fact()
    {
        Breaks(Rule.Freeze, Flight.Faults([Early, Next with { Frozen = true }]));
        Breaks(Rule.Freeze, Flight.Faults([Early, Next with { Failed = true }]));
        Breaks(Rule.Freeze, Flight.Faults([Early, Next with { Lost = ["first"] }]));
        Breaks(Rule.Freeze, Flight.Faults([Early], Booked));
        Breaks(Rule.Freeze, (Flight with { Replan = null }).Faults([Early]));
    }

    [Fact]
    public void Nothing_new_starts_before_the_freeze()
    {
        var quick = Flight with { Satellite = Sender with { SettleS = 1 } };

        Limit(Rule.Freeze, startS => quick.Faults([Early, Next with { StartS = startS }]), 130, 129.99);
        Limit(Rule.Freeze, startS => Flight.Faults([Early], new Contact("A", "G", startS, 200)), 130, 129.99);
    }

    [Fact]
    public void Facts_break_no_rule()
    {
        var wild = Early with { RollDeg = 80, Targets = [] };
        var hurried = Early with { StartS = 120.5, EndS = 129, Targets = ["next"], Failed = true };
        var flight = new ReplanFlight
        {
            Satellite = Sender with
            {
                MaxOnS = 5,
                Storage = 1,
                StoragePerOrbit = 1,
                EnergyPerOrbit = 1,
                MaxObservationsPerOrbit = 1,
                ContactGapS = 60,
                BatteryWh = 1,
                ImagingW = 3600,
            },
            Terms = Flight.Terms with
            {
                MaxObservations = 1,
                TimeStepS = 7,
                Outages = [Out("A", 0, 200), Out("G", 0, 200)],
                Stations = [Ground with { MinElevationDeg = 80, SetupS = 60 }],
            },
            Replan = new() { FreezeS = 130, Observations = [wild, hurried], Contacts = [Booked, Booked] },
        };

        Assert.Empty(flight.Faults([wild, hurried], Booked, Booked));
    }

    [Fact]
    public void What_is_new_has_only_what_the_frozen_part_leaves()
    {
        Limit(Rule.Transition, settleS => With(Sender with { SettleS = settleS }), 20, 20.01);
        Limit(Rule.Storage, most => With(Sender with { Storage = most }), 30, 29.99);
        Limit(Rule.Storage, most => With(Sender with { StoragePerOrbit = most }), 30, 29.99);
        Limit(Rule.Energy, most => With(Sender with { EnergyPerOrbit = most }), 30, 29.99);
        Limit(Rule.Slews, most => With(Sender with { MaxObservationsPerOrbit = (int)most }), 2, 1);
        Limit(Rule.Battery, wh => With(Sender with { BatteryWh = wh, ImagingW = 3600 }), 30, 29.99);
        Limit(
            Rule.MaxObservations,
            most => (Flight with { Terms = Flight.Terms with { MaxObservations = (int)most } }).Faults([Early, Next]),
            2,
            1);

        static IReadOnlyList<Violation> With(Satellite own) => (Flight with { Satellite = own }).Faults([Early, Next]);
    }

    [Fact]
    public void A_frozen_contact_holds_its_antenna_and_its_gap()
    {
        var slow = WithContact with { Terms = Flight.Terms with { Stations = [Ground with { SetupS = 20 }] } };

        Limit(Rule.Antenna, startS => slow.Faults([Early], Booked, new("B", "G", startS, 200)), 148, 147.99);
        Limit(
            Rule.ContactGap,
            gapS => (WithContact with { Satellite = Sender with { ContactGapS = gapS } }).Faults([Early, Next], Booked),
            12,
            12.01);
    }

    [Fact]
    public void A_frozen_capture_is_made_again_only_if_it_failed_and_then_earns_once()
    {
        var failed = Early with { Failed = true };
        var flight = Flight with { Replan = Flight.Replan! with { Observations = [failed] } };

        Breaks(Rule.Once, Flight.Faults([Early, Again]));
        Assert.Empty(flight.Faults([failed, Again]));
        Assert.Equal((0, 2), (flight.ScheduleOf([failed]).Profit, flight.ScheduleOf([failed, Again]).Profit));
    }

    [Fact]
    public void A_point_of_the_history_is_made_again_only_in_a_later_period()
    {
        var flight = Flight with { Replan = new() { History = new(-3600) { Points = [new("next", 0)] } } };

        Breaks(Rule.Once, flight.Faults([Next]));
        Limit(
            Rule.Once,
            repeatH => (flight with { Retarget = target => target with { RepeatH = repeatH } }).Faults([Next]),
            3744.0 / 3600,
            3746.0 / 3600);
    }

    [Fact]
    public void The_first_turn_starts_where_and_when_the_history_ends()
    {
        Limit(Rule.Transition, deg => After(Idle with { LastEndS = -500, RollDeg = deg }).Faults([First]), -10, -10.01);
        Limit(Rule.Transition, endS => After(Idle with { LastEndS = endS }).Faults([First]), 10, 10.01);
    }

    [Fact]
    public void The_history_has_used_part_of_the_orbit_the_recorder_and_the_battery()
    {
        var used = After(Idle with { LastEndS = 4, Orbits = [new(0, 3, 50, 50, 60) { RollDeg = 30 }] });

        Limit(Rule.Storage, most => With(Sender with { StoragePerOrbit = most }), 55, 54.99);
        Limit(Rule.Energy, most => With(Sender with { EnergyPerOrbit = most, EnergyPerDeg = 1 }), 85, 84.99);
        Limit(Rule.Slews, most => With(Sender with { MaxObservationsPerOrbit = (int)most }), 4, 3);
        Limit(Rule.Storage, most => With(Sender with { Storage = most }), 9, 8.99);
        Limit(Rule.Battery, wh => With(Sender with { BatteryWh = wh, ImagingW = 3600 }), 9, 8.99);

        IReadOnlyList<Violation> With(Satellite own) => (used with { Satellite = own }).Faults([First]);
    }

    [Fact]
    public void A_contact_of_the_history_holds_its_satellite_its_antenna_and_its_gap()
    {
        var flight = After(Idle, Booked with { StartS = -20, EndS = 100 });
        var twice = flight with { Terms = Flight.Terms with { Stations = [Ground with { Antennas = 2 }] } };

        Limit(Rule.Contact, startS => twice.Faults([], new Contact("A", "G", startS, 200)), 100, 99.99);
        Limit(Rule.Antenna, startS => flight.Faults([], new Contact("B", "G", startS, 200)), 100, 99.99);
        Limit(
            Rule.ContactGap,
            gapS => (flight with { Satellite = Sender with { ContactGapS = gapS } }).Faults([Next]),
            40,
            40.01);
    }
}
