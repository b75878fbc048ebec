using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Orbits.Windows;
using static SatSched.Orbits.Tests.Scenes;

namespace SatSched.Orbits.Tests;

public class WindowSearchTests
{
    [Theory]
    [InlineData(98, 0.001, 14.6, 30)]
    [InlineData(90, 0, 15.5, 45)]
    [InlineData(0, 0, 14.6, 40)]
    [InlineData(180, 0, 14.6, 40)]
    [InlineData(51, 0.0005, 15.5, 180)]
    [InlineData(63.4, 0.4, 6.6, 5)]
    [InlineData(116, 0.3, 8, 25)]
    public void The_search_finds_what_a_plain_scan_of_every_target_finds(
        double inclinationDeg, double eccentricity, double revPerDay, double maxRollDeg)
    {
        var elements = Polar with
        {
            InclinationDeg = inclinationDeg,
            Eccentricity = eccentricity,
            MeanMotionRevPerDay = revPerDay,
        };
        var targets = Globe(1000);

        var windows = WindowsOf(elements, For(4), targets, Imager with { MaxRollDeg = maxRollDeg });

        var expected = Scan(new Sgp4(elements), targets, 4 * 3600)
            .Where(pass => Math.Abs(pass.RollDeg) <= maxRollDeg + 2.005).ToList();
        Assert.InRange(expected.Count, 50, int.MaxValue);
        Assert.Equal(expected.Select(pass => pass.Target), windows.Select(window => window.Target).Order());
        Assert.All(expected.Zip(windows.OrderBy(window => window.Target)), pair =>
        {
            Assert.Equal(pair.First.AbeamS, pair.Second.Middle(), 0.006);
            Assert.Equal(pair.First.RollDeg, pair.Second.RollDeg, 0.006);
        });
    }

    [Theory]
    [InlineData(1000, 0)]
    [InlineData(1020, 0)]
    [InlineData(1020, 20)]
    [InlineData(4321.5, -25)]
    public void A_target_is_seen_once_at_the_time_and_roll_that_point_at_it(double timeS, double rollDeg)
    {
        var window = Assert.Single(WindowsOf(Polar, For(1.3), [Sighted(Polar, timeS, rollDeg)]));

        Assert.Equal((timeS - 2.5, timeS + 2.5, rollDeg), (window.StartS, window.EndS, window.RollDeg));
        Assert.Equal(rollDeg < 0, double.IsNegative(window.RollDeg));
    }

    [Fact]
    public void South_is_to_the_right_of_an_eastward_flight()
    {
        var windows = WindowsOf(Polar with { InclinationDeg = 0 }, For(1.9), [At(-2, 0), At(2, 0)]);

        Assert.Equal([(0, 1), (1, -1)], windows.Select(w => (w.Target, Math.Sign(w.RollDeg))).Distinct().Order());
    }

    [Theory]
    [InlineData(31.99, null, true)]
    [InlineData(-32.00, null, true)]
    [InlineData(32.01, null, false)]
    [InlineData(-30.5, 0.5, true)]
    [InlineData(-30.51, 0.5, false)]
    [InlineData(32.01, 5.0, false)]
    public void A_pass_that_grazes_the_roll_limit_counts_if_some_roll_captures_it(
        double rollDeg, double? toleranceDeg, bool seen)
    {
        var windows = WindowsOf(Polar, For(1), [Sighted(Polar, 900, rollDeg) with { RollToleranceDeg = toleranceDeg }]);

        Assert.Equal(seen ? rollDeg : null, windows.Select(window => (double?)window.RollDeg).SingleOrDefault());
    }

    [Theory]
    [InlineData(LookSide.Both, 15, 13, true)]
    [InlineData(LookSide.Both, 15, -13, true)]
    [InlineData(LookSide.Both, 15, 12.99, false)]
    [InlineData(LookSide.Both, 15, -12.99, false)]
    [InlineData(LookSide.Right, 15, 20, true)]
    [InlineData(LookSide.Right, 15, -20, false)]
    [InlineData(LookSide.Left, 0, 2, true)]
    [InlineData(LookSide.Left, 0, 2.01, false)]
    [InlineData(LookSide.Left, 0, -32, true)]
    public void A_pass_counts_if_some_roll_of_the_look_band_captures_it(
        LookSide side, double leastDeg, double rollDeg, bool seen)
    {
        var radar = Imager with { LookSide = side, MinLookDeg = leastDeg };

        Assert.Equal(seen ? 1 : 0, WindowsOf(Polar, For(1), [Sighted(Polar, 900, rollDeg)], radar).Length);
    }

    [Theory]
    [InlineData(2.49, false)]
    [InlineData(2.5, true)]
    [InlineData(3597.5, true)]
    [InlineData(3597.51, false)]
    public void A_window_must_lie_wholly_inside_the_horizon(double abeamS, bool seen) =>
        Assert.Equal(seen ? 1 : 0, WindowsOf(Polar, For(1), [Sighted(Polar, abeamS, 10)]).Length);

    [Fact]
    public void The_target_sets_the_duration_and_the_roll_tolerance()
    {
        var target = Sighted(Polar, 100.2, 0.1) with { DurationS = 7.3, RollToleranceDeg = 0.2 };

        Assert.Equal([new Window(0, 0, 0, 96.55, 103.85, 0.1, -0.1, 0.3)], WindowsOf(Polar, For(1), [target]));
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(7)]
    [InlineData(-41)]
    public void Moving_the_start_finds_the_same_passes(double shiftS)
    {
        var targets = Globe(2000);

        var usual = Inner(WindowsOf(Polar, For(6), targets), 0);
        var moved = Inner(WindowsOf(Polar, For(6) with { Start = Start.AddSeconds(shiftS) }, targets), shiftS);

        Assert.NotEmpty(usual);
        Assert.Equal(usual, moved);

        static List<(int, double, double)> Inner(Window[] windows, double shiftS) => windows
            .Select(window => (window.Target, StartS: Math.Round(window.StartS + shiftS, 2), window.RollDeg))
            .Where(pass => pass.StartS is > 60 and < 21_000)
            .ToList();
    }

    [Theory]
    [InlineData(90)]
    [InlineData(-90)]
    public void A_pole_is_seen_once_in_every_revolution_whatever_its_longitude(double latDeg)
    {
        var windows = WindowsOf(Polar with { InclinationDeg = 90 }, For(8), [At(latDeg, 0), At(latDeg, 123)]);

        Assert.Equal([0, 0, 1, 1, 2, 2, 3, 3, 4, 4], windows.Select(window => window.Orbit));
        Assert.All(windows.Chunk(2), pair => Assert.Equal(pair[0], pair[1] with { Target = 0 }));
        Assert.All(windows, window => Assert.Equal(0, window.RollDeg));
    }

    [Fact]
    public void The_antimeridian_is_no_border()
    {
        var windows = WindowsOf(Polar, For(96), [At(-17, 180), At(-17, -180), At(-17, 179.9999), At(-17, -179.9999)]);

        Assert.NotEmpty(windows);
        Assert.All(
            windows.GroupBy(window => window.Orbit),
            pass => Assert.Equal([0, 1, 2, 3], pass.Select(window => window.Target).Order()));
    }

    [Fact]
    public void Nothing_is_seen_through_the_Earth()
    {
        var below = Sighted(Polar, 300, 0);
        Target[] hidden = [At(-below.LatDeg!.Value, below.LonDeg!.Value - (180 * Math.Sign(below.LonDeg.Value)))];

        Assert.Empty(WindowsOf(Polar, For(0.5), hidden, Imager with { MaxRollDeg = 90 }));
    }

    [Theory]
    [InlineData(98)]
    [InlineData(0)]
    [InlineData(180)]
    public void Orbits_are_counted_from_the_ascending_node_even_on_the_equator(double inclinationDeg)
    {
        // A quarter revolution before the node, so the nodes come near 25, 123 and 222 minutes.
        var elements = Polar with { InclinationDeg = inclinationDeg, MeanAnomalyDeg = 270 };
        int[] minutes = [23, 26, 121, 125, 225];

        var orbits = minutes.Select(minute => WindowsOf(elements, For(4), [Sighted(elements, 60 * minute, 0)])
            .Single(window => Math.Abs(window.Middle() - (60 * minute)) < 1).Orbit);

        Assert.Equal([0, 1, 1, 2, 3], orbits);
    }

    [Theory]
    [InlineData(-18)]
    [InlineData(10)]
    [InlineData(60)]
    public void The_daylight_rule_drops_just_the_passes_with_a_low_Sun(double leastDeg)
    {
        var targets = Globe(3000);
        var all = WindowsOf(Polar, For(6), targets);

        var lit = WindowsOf(Polar, For(6) with { MinSunElevationDeg = leastDeg }, targets);

        Assert.InRange(lit.Length, 1, all.Length - 1);
        Assert.Equal(all.Where(window => SunElevationDeg(window) >= leastDeg), lit);

        double SunElevationDeg(Window window) => 90 - double.RadiansToDegrees(SiteOf(targets[window.Target]).Up
            .AngleTo(Sun.EarthFixed(Earth.DaysSinceJ2000(Start.AddSeconds(window.Middle())))));
    }

    [Fact]
    public void Too_many_windows_are_refused()
    {
        var search = new FleetSearch(Of([new(Imager, Polar)], For(6), Globe(2000)), maxWindows: 100);

        Assert.Contains("more than 100 windows", Assert.Throws<InputException>(() => search.Fly(2, default)).Cause);
    }

    [Fact]
    public void The_search_can_be_cancelled()
    {
        var scenario = Of([new(Imager, Polar)], For(6), Globe(10));

        Assert.ThrowsAny<OperationCanceledException>(() => scenario.ToInstance(Assert.Fail, 2, new(canceled: true)));
    }

    /// <summary>No grid and no interpolation: each closest approach by bisection on SGP4 itself.</summary>
    private static IEnumerable<(int Target, double AbeamS, double RollDeg)> Scan(Sgp4 orbit, Target[] targets, int endS)
    {
        const int stepS = 100;
        Motion[] path = [.. Enumerable.Range(0, (endS / stepS) + 1).Select(step => MotionAt(orbit, step * stepS))];
        foreach (var (target, (point, up)) in targets.Select(SiteOf).Index())
        {
            for (int step = 0; step + 1 < path.Length; step++)
            {
                if (path[step].Closing(point) <= 0 || path[step + 1].Closing(point) > 0)
                {
                    continue;
                }

                double timeS = step * stepS;
                for (double halfS = stepS / 2; halfS > 1e-4; halfS /= 2)
                {
                    timeS += MotionAt(orbit, timeS + halfS).Closing(point) > 0 ? halfS : 0;
                }

                var motion = MotionAt(orbit, timeS);
                if (timeS > 2.5 && timeS < endS - 2.5 && (motion.Position - point).Dot(up) > 0)
                {
                    yield return (target, timeS, motion.RollDegTo(point));
                }
            }
        }
    }
}
