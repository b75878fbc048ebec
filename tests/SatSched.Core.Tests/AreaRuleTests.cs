using SatSched.Core.Geometry;
using static SatSched.Core.Tests.AreaFlight;

namespace SatSched.Core.Tests;

/// <summary>What strips and scans cover of an area, and each rule for areas broken alone.</summary>
public class AreaRuleTests
{
    private static readonly Instance Rolled = Of(Rolling, Square), Scanned = Of(Scanning, Square);

    [Fact]
    public void A_scan_covers_a_band_with_round_ends_and_a_stare_a_disc()
    {
        double km2 = Square.Region!.SurfaceKm2, discKm2 = Math.PI * 100;
        var stare = Scan with { Aim = Aim.Stare(Scan.Aim!.FromLatDeg, Scan.Aim.FromLonDeg) };

        Assert.Equal((discKm2 + (20 * GroundPath.Of(Scan.Aim).LengthKm)) / km2, Scanned.Cover(Scan).Share, 3e-4);
        Assert.Equal(discKm2 / km2, Scanned.Cover(stare).Share, 3e-4);
        Assert.Empty(Verifier.Verify(Scanned, Scanned.Stated(stare)));
    }

    [Fact]
    public void A_strip_covers_what_its_field_of_view_sweeps_and_overlap_adds_nothing()
    {
        var (first, second) = (Strip with { EndS = 400 }, Strip with { StartS = 400 });
        double whole = Rolled.Cover(Strip).Share;

        var halves = Rolled.Cover(first, second, Strip with { EndS = 430 });

        // Five degrees from 700 km are 61 km, and the track crosses the square of 110 km at a slant of 12 degrees.
        Assert.InRange(whole, 0.55, 0.58);
        Assert.Equal(whole / 2, halves.Steps[0].Share, 0.03);
        Assert.Equal(whole, halves.Share, 1e-4);
        Assert.Equal(420, halves.ReachedS);
        Assert.Equal(whole / 5, Of(Rolling, Square with { RollToleranceDeg = 0.5 }).Cover(Strip).Share, 1e-3);
    }

    [Fact]
    public void Nothing_is_covered_unlisted_out_of_time_in_the_dark_or_with_another_sensor()
    {
        var early = Square with { Deadline = Sample.Epoch.AddSeconds(400) };
        Assert.Equal(Rolled.Cover(Strip with { EndS = 400 }).Share, Of(Rolling, early).Cover(Strip).Share, 1e-4);
        Assert.Equal(0, Of(Scanning, early).Cover(Scan).Share);
        Assert.All(new[] { (Rolling, Strip), (Scanning, Scan) }, each =>
        {
            var (satellite, observation) = each;
            Assert.Null(Of(satellite, Square).Cover(observation with { Targets = [] }).ReachedS);
            Assert.Equal(0, Of(satellite, Square with { Sensor = "radar" }).Cover(observation).Share);
            Assert.Equal(0, Of(satellite with { MinSunElevationDeg = 89 }, Square).Cover(observation).Share);
        });
    }

    [Fact]
    public void A_share_and_the_profit_may_be_off_by_a_hundredth()
    {
        var stated = Rolled.Stated(Strip);
        double share = stated.Profit;

        Assert.Empty(Faults(stated with { Profit = share + 0.009, Areas = [new("square", share - 0.009)] }));
        Assert.Equal([Rule.Coverage], Faults(stated with { Areas = [new("square", share + 0.011)] }));
        Assert.Equal([Rule.Coverage], Faults(stated with { Areas = [new("square", double.NaN)] }));
        Assert.Equal([Rule.Profit], Faults(stated with { Profit = share + 0.011 }));
        Assert.Equal([Rule.UnknownId], Faults(stated with { Areas = [new("circle", 0)] }));
    }

    [Fact]
    public void The_bound_holds_for_the_profit_as_stated()
    {
        var stated = Rolled.Stated(Strip);

        Assert.Empty(Faults(stated with { Profit = stated.Profit - 0.005, UpperBound = stated.Profit - 0.005 }));
        Assert.Equal([Rule.Bound], Faults(stated with { UpperBound = stated.Profit - 0.005 }));
    }

    [Fact]
    public void Several_observations_may_list_an_area_but_each_only_once()
    {
        Assert.Empty(Faults(Rolled.Stated(Strip with { EndS = 390 }, Strip with { StartS = 405 })));
        Assert.Equal([Rule.Once], Faults(Rolled.Stated(Strip with { Targets = ["square", "square"] })));
    }

    [Fact]
    public void A_strip_of_areas_draws_on_an_orbit_in_which_it_is_on()
    {
        Assert.Empty(Faults(Rolled.Stated(Strip with { StartS = 290, EndS = 400, Orbit = 0 })));
        Assert.Empty(Faults(Rolled.Stated(Strip with { StartS = 290, EndS = 400, Orbit = 1 })));
        Assert.Equal([Rule.Orbit], Faults(Rolled.Stated(Strip with { Orbit = 0 })));
        Assert.Equal([Rule.Orbit], Faults(Rolled.Stated(Strip with { Orbit = 2 })));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1e300)]
    [InlineData(1e12)]
    public void Wild_figures_are_violations_and_no_crash(double value)
    {
        Observation[] strips =
            [Strip with { StartS = value }, Strip with { EndS = value }, Strip with { RollDeg = value }];
        Observation[] scans = [Scan with { StartS = value }, Scan with { Aim = Scan.Aim! with { ToLonDeg = value } }];

        Assert.All(strips, strip => Assert.NotEmpty(Faults(Rolled.Stated(strip))));
        Assert.All(scans, scan => Assert.NotEmpty(Verifier.Verify(Scanned, Scanned.Stated(scan))));
    }

    private static Rule[] Faults(Schedule schedule) => [.. Verifier.Verify(Rolled, schedule).Select(each => each.Rule)];
}
