using static SatSched.Core.Tests.DownlinkFlight;

namespace SatSched.Core.Tests;

public class StationPassTests
{
    private static readonly PlanTerms Terms = new() { HorizonS = 900, Stations = [Ground] };

    [Fact]
    public void Passes_hold_every_time_in_which_the_satellite_is_high_enough_and_no_other()
    {
        Station[] stations =
        [
            Ground,
            Ground with { Id = "north", LatDeg = 78, MinElevationDeg = 0 },
            Ground with { Id = "south", LatDeg = -72, MinElevationDeg = 25 },
        ];
        var passes = With(Sender, new() { HorizonS = 43_200, Stations = [.. stations] }).StationPassesOf(0);

        Assert.Equal([0, 1, 2], passes.Select(pass => pass.Station).Distinct().Order());
        Assert.Equal(passes.OrderBy(pass => pass.StartS), passes);
        foreach (var (index, station) in stations.Index())
        {
            var own = passes.Where(pass => pass.Station == index).ToList();
            Assert.All(
                own.SelectMany(pass => new[] { pass.StartS, pass.EndS }).Where(edgeS => edgeS is > 0 and < 43_200),
                edgeS => Assert.Equal(station.MinElevationDeg, ElevationDeg(station, edgeS), 1e-3));
            for (double timeS = 0; timeS < 43_200; timeS += 11)
            {
                Assert.Equal(
                    ElevationDeg(station, timeS) >= station.MinElevationDeg,
                    own.Any(pass => pass.StartS <= timeS && timeS <= pass.EndS));
            }
        }
    }

    [Fact]
    public void A_pass_of_a_few_seconds_is_found()
    {
        double highestDeg = Enumerable.Range(340, 40).Max(timeS => ElevationDeg(Ground, timeS));
        var terms = Terms with { Stations = [Ground with { MinElevationDeg = highestDeg - 0.02 }] };

        var pass = Assert.Single(With(Sender, terms).StationPassesOf(0));

        Assert.InRange(pass.EndS - pass.StartS, 1, 10);
    }

    [Fact]
    public void The_horizon_cuts_a_pass()
    {
        var terms = new PlanTerms { HorizonS = 200, Stations = [At(Overflight.Beside("G", 100, 0))] };

        Assert.Equal([new(0, 0, 0, 200)], With(Sender, terms).StationPassesOf(0).ToArray());
    }

    [Fact]
    public void Outages_of_the_satellite_and_of_the_station_cut_a_pass()
    {
        var whole = Assert.Single(With(Sender, Terms).StationPassesOf(0));
        var terms = Terms with
        {
            Outages = [Out("G", 500, 800), Out("A", 200, 300), Out("G", 220, 240), Out("G", 290, 350), Out("A", -9, 1)],
        };

        Assert.Equal(
            [whole with { EndS = 200 }, new(0, 0, 350, 500)], With(Sender, terms).StationPassesOf(0).ToArray());
    }

    [Fact]
    public void A_whole_pass_is_a_valid_contact()
    {
        var instance = With(Sender, Terms);
        var pass = Assert.Single(instance.StationPassesOf(0));
        var schedule = new Schedule(0, null, []) { Contacts = [new("A", "G", pass.StartS, pass.EndS)] };

        Assert.Empty(Verifier.Verify(instance, schedule));
    }

    [Fact]
    public void A_satellite_that_cannot_downlink_has_none() =>
        Assert.Empty(With(Sender with { DownlinkPerS = null }, Terms).StationPassesOf(0));

    private static Instance With(Satellite satellite, PlanTerms terms) =>
        new("", Sample.Epoch, [satellite], [], [], terms);
}
