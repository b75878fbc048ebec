using static SatSched.Core.Tests.DownlinkFlight;
using static SatSched.Core.Tests.RuleAssert;

namespace SatSched.Core.Tests;

/// <summary>Each rule of contacts, recorders and outages, just kept and then just broken, and no other too.</summary>
public class DownlinkRuleTests
{
    private static readonly PlanTerms Terms = new() { HorizonS = Overflight.HorizonS, Stations = [Ground] };
    private static readonly Observation Early = new("A", 0, 100, 120, 0, ["early"]);
    private static readonly Observation Late = new("A", 1, 500, 530, 0, ["late"]);
    private static readonly Contact Between = new("A", "G", 300, 340);

    [Fact]
    public void A_contact_names_a_satellite_and_a_station_of_the_instance()
    {
        Assert.Empty(Faults(Sender, Terms, Between));
        Breaks(Rule.UnknownId, Faults(Sender, Terms, Between with { Satellite = "G" }));
        Breaks(Rule.UnknownId, Faults(Sender, Terms, Between with { Station = "A" }));
        Breaks(Rule.UnknownId, Faults(Sender, PlanTerms.None, Between));
    }

    [Fact]
    public void A_contact_needs_a_satellite_that_can_downlink() =>
        Breaks(Rule.Contact, Faults(Sender with { DownlinkPerS = null }, Terms, Between));

    [Theory]
    [InlineData(200, 400, 200)]
    [InlineData(300, 600, 600)]
    public void Both_ends_of_a_contact_are_high_enough(double startS, double endS, double lowestS) => Limit(
        Rule.Contact,
        degrees => Faults(
            Sender,
            Terms with { Stations = [Ground with { MinElevationDeg = ElevationDeg(Ground, lowestS) + degrees }] },
            Between with { StartS = startS, EndS = endS }),
        -0.001,
        0.001);

    [Fact]
    public void A_contact_does_not_reach_from_one_pass_to_the_next()
    {
        var polar = Terms with { HorizonS = 9000, Stations = [Ground with { LatDeg = 90 }] };

        Assert.Empty(Faults(Sender, polar, new("A", "G", 1700, 1800), new("A", "G", 7600, 7700)));
        Breaks(Rule.Contact, Faults(Sender, polar, new Contact("A", "G", 1700, 7700)));
    }

    [Fact]
    public void A_contact_lasts_and_lies_within_the_horizon()
    {
        var near = Terms with { Stations = [At(Overflight.Beside("G", 0, 0))] };

        Limit(Rule.Contact, endS => Faults(Sender, Terms, Between with { EndS = endS }), 300.001, 300);
        Limit(Rule.Contact, startS => Faults(Sender, near, new Contact("A", "G", startS, 50)), 0, -1e-7);
        Limit(
            Rule.Contact,
            endS => Faults(Sender, Terms with { HorizonS = 600 }, Between with { EndS = endS }),
            600,
            600 + 1e-7);
    }

    [Fact]
    public void A_satellite_has_one_contact_at_a_time() => Limit(
        Rule.Contact,
        startS => Faults(
            Sender, Terms with { Stations = [Ground, Ground with { Id = "H" }] }, new("A", "H", startS, 400), Between),
        340,
        339.99);

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void Contacts_keep_their_gap_before_and_after_an_observation(double gapS)
    {
        var apart = Sender with { ContactGapS = gapS };

        Limit(Rule.ContactGap, by => Faults(apart, Terms, Between with { StartS = 120 + gapS - by }), 0, 0.01);
        Limit(Rule.ContactGap, by => Faults(apart, Terms, Between with { EndS = 500 - gapS + by }), 0, 0.01);
        Breaks(Rule.ContactGap, Faults(apart, Terms, new Contact("A", "G", 510, 520)));
        Assert.Empty(Faults(apart, Terms, new Contact("B", "G", 510, 520)));
        Assert.Empty(Faults(Sender, Terms, new Contact("A", "G", 510, 520)));
    }

    [Theory]
    [InlineData("A")]
    [InlineData("B")]
    public void An_antenna_is_held_from_its_set_up_to_the_end_of_a_contact(string next) => Limit(
        Rule.Antenna,
        startS => Faults(
            Sender, Terms with { Stations = [Ground with { SetupS = 45 }] }, new(next, "G", startS, 420), Between),
        385,
        384.99);

    [Fact]
    public void A_station_holds_as_many_contacts_as_it_has_antennas() => Limit(
        Rule.Antenna,
        startS => Faults(
            Sender,
            Terms with { Stations = [Ground with { Antennas = 2, SetupS = 10 }] },
            new("C", "G", 200, 450),
            Between,
            new("B", "G", startS, 400)),
        350,
        349.99);

    [Theory]
    [InlineData("A", 100, 120)]
    [InlineData("A", 300, 340)]
    [InlineData("G", 300, 340)]
    public void Nothing_is_done_in_an_outage(string id, double startS, double endS)
    {
        IReadOnlyList<Violation> With(double fromS, double toS) =>
            Faults(Sender, Terms with { Outages = [Out(id, fromS, toS)] }, Between);

        Limit(Rule.Outage, by => With(startS - 50, startS + by), 0, 0.01);
        Limit(Rule.Outage, by => With(endS - by, endS + 50), 0, 0.01);
        Breaks(Rule.Outage, With(startS + 5, startS + 6));
    }

    [Fact]
    public void An_outage_stops_nobody_else_and_no_set_up()
    {
        var terms = Terms with { Stations = [Ground with { SetupS = 45 }] };

        Assert.Empty(Faults(Sender, terms with { Outages = [Out("B", 0, 720), Out("G", 0, 300)] }, Between));
    }

    // The strips store 20 and 30, and a second of contact frees 0.5.
    [Theory]
    [InlineData(0, 300, 320, 40)]
    [InlineData(7, 300, 320, 47)]
    [InlineData(0, 300, 400, 30)]
    [InlineData(25, 300, 400, 45)]
    [InlineData(0, 490, 600, 30)]
    [InlineData(0, 530, 600, 50)]
    public void A_recorder_holds_its_highest_level(double initial, double startS, double endS, double highest) => Limit(
        Rule.Storage,
        room => Faults(
            Sender with { Storage = room, InitialStorage = initial }, Terms, new Contact("A", "G", startS, endS)),
        highest,
        highest - 0.01);

    [Fact]
    public void Without_a_contact_a_recorder_holds_all_and_what_it_began_with() => Limit(
        Rule.Storage,
        room => Faults(Sender with { Storage = room, InitialStorage = 7 }, Terms, Between with { Satellite = "B" }),
        57,
        56.99);

    [Fact]
    public void A_contact_draws_on_the_battery() => Limit(
        Rule.Battery,
        wh => Faults(Sender with { BatteryWh = wh, DownlinkW = 180, ImagingW = 72 }, Terms, Between),
        3,
        2.99);

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1e300)]
    public void No_wild_time_of_a_contact_slips_by(double value)
    {
        var powered = Sender with { BatteryWh = 100, DownlinkW = 10, Storage = 100, ContactGapS = 5 };
        Contact[] wild = [Between with { StartS = value }, Between with { EndS = value }, new("A", "G", value, value)];

        Assert.All(wild, each => Assert.Contains(Faults(powered, Terms, each), fault => fault.Rule == Rule.Contact));
    }

    /// <summary>Of two strips by the satellite, and these contacts by it and its twins B and C.</summary>
    private static IReadOnlyList<Violation> Faults(Satellite satellite, PlanTerms terms, params Contact[] contacts) =>
        Verifier.Verify(
            new(
                "",
                Sample.Epoch,
                [satellite, satellite with { Id = "B" }, satellite with { Id = "C" }],
                [Sample.Target("early"), Sample.Target("late")],
                [new(0, 0, 0, 105, 110, 0), new(0, 1, 1, 505, 510, 0)],
                terms),
            new(2, null, [Early, Late]) { Contacts = [.. contacts] });
}
