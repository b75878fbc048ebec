using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using static SatSched.Core.Tests.Overflight;
using static SatSched.Core.Tests.RuleAssert;

namespace SatSched.Core.Tests;

/// <summary>Each rule beyond the paper's model, just kept and then just broken, with no other broken too.</summary>
public class FlightRuleTests
{
    private static readonly Target One = Beside("one", 200, 100), Two = Beside("two", 240, -80);
    private static readonly Observation First = Stare(One, 190, 5), Second = Stare(Two, 230, 5);

    /// <summary>Its swath frees it from the windows, which would otherwise break along with many a rule.</summary>
    private static readonly Satellite Wide = Agile with { SwathKm = 20 };

    private static readonly Satellite Rolling = Sample.Satellite() with { FovDeg = 60, SettleS = 0, MinOnS = 1 };

    [Fact]
    public void An_agile_observation_needs_an_aim_on_the_globe_and_a_strip_has_none()
    {
        var instance = Over(Agile, [One]);
        var mirrored = Aim.Stare(180 - One.LatDeg!.Value, One.LonDeg!.Value + 180);
        var wound = Aim.Stare(One.LatDeg.Value, One.LonDeg.Value + 720);

        Assert.Empty(instance.Faults(First));
        Breaks(Rule.Pointing, instance.Faults(First with { Aim = null }));
        Breaks(Rule.Pointing, instance.Faults(First with { Aim = mirrored }));
        Breaks(Rule.Pointing, instance.Faults(First with { Aim = wound }));
        Breaks(Rule.Pointing, Over(Rolling, [One]).Faults(Strip(One, 190, 210, 0) with { Aim = First.Aim }));
    }

    [Fact]
    public void A_stare_captures_what_lies_within_half_its_swath()
    {
        var beside = One with { Id = "beside", LatDeg = One.LatDeg + 0.1 };
        var both = First with { Targets = ["one", "beside"] };

        // A tenth of a degree is 11.1195 km.
        Limit(Rule.Capture, km => Over(Agile with { SwathKm = km }, [One, beside]).Faults(both), 22.24, 22.23);
    }

    [Fact]
    public void Without_a_swath_targets_merge_only_at_the_very_same_place() => Limit(
        Rule.Capture,
        degrees => Over(Agile, [One, One with { Id = "twin", LatDeg = One.LatDeg + degrees }])
            .Faults(First with { Targets = ["one", "twin"] }),
        0,
        2e-5);

    [Fact]
    public void A_stare_gives_a_target_its_duration_its_times_and_its_sensor()
    {
        IReadOnlyList<Violation> With(Target target) => Over(Wide with { Sensor = "sar" }, [target]).Faults(First);

        Limit(Rule.Capture, seconds => With(One with { DurationS = seconds }), 5, 5.01);
        Limit(Rule.Capture, seconds => With(One with { Earliest = Sample.Epoch.AddSeconds(seconds) }), 190, 190.01);
        Limit(Rule.Capture, seconds => With(One with { Deadline = Sample.Epoch.AddSeconds(seconds) }), 195, 194.99);
        Assert.Empty(With(One with { Sensor = "SAR" }));
        Breaks(Rule.Capture, With(One with { Sensor = "optical" }));
    }

    [Fact]
    public void A_stare_needs_the_light_at_its_start()
    {
        var sun = Sun.EarthFixed(Earth.DaysSinceJ2000(Sample.Epoch.AddSeconds(190)));
        double sunDeg = double.RadiansToDegrees(Math.Asin(SiteOf(One).Up.Dot(sun)));

        Limit(
            Rule.Capture,
            degrees => Over(Wide, [One], AnyLight with { MinSunElevationDeg = sunDeg + degrees }).Faults(First),
            -0.001,
            0.001);
    }

    [Fact]
    public void Without_a_swath_a_stare_lies_in_a_window_of_the_instance()
    {
        var found = Over(Agile, [One]);
        IReadOnlyList<Violation> Within(double startS, double endS) => new Instance(
            "cut", found.Epoch, found.Satellites, found.Targets, [new(0, 0, 0, startS, endS, 0)], found.Terms)
            .Faults(First);

        Limit(Rule.Capture, startS => Within(startS, 220), 190, 191);
        Limit(Rule.Capture, endS => Within(180, endS), 195, 194);
    }

    [Theory]
    [InlineData(170, 170)]
    [InlineData(230, 235)]
    public void The_cone_holds_at_both_ends_of_a_stare(double startS, double widestAtS)
    {
        double widestDeg = DegreesBetween(Sight(One, widestAtS), Sight(null, widestAtS));

        Limit(
            Rule.OffNadir,
            degrees => Over(Wide with { MaxOffNadirDeg = widestDeg + degrees }, [One]).Faults(Stare(One, startS, 5)),
            0.001,
            -0.001);
    }

    [Fact]
    public void No_cone_reaches_through_the_Earth()
    {
        var hidden = Beside("hidden", 3200, 0);

        Breaks(Rule.OffNadir, Over(Wide with { MaxOffNadirDeg = 90 }, [hidden]).Faults(Stare(hidden, 200, 5)));
    }

    [Fact]
    public void An_aim_moves_no_faster_than_the_satellite_scans()
    {
        var scan = First with { Aim = First.Aim! with { ToLatDeg = One.LatDeg!.Value + 0.1 } };

        Limit(Rule.Scan, speed => Over(Agile with { ScanKmPerS = speed }, [One]).Faults(scan), 2.224, 2.223);
    }

    [Fact]
    public void A_stare_lasts_no_longer_than_its_target_or_the_least_time_on_rounded_up()
    {
        Limit(Rule.Stare, seconds => Over(Agile, [One with { DurationS = seconds }]).Faults(First), 4.01, 4);
        Limit(Rule.Stare, least => Over(Agile with { MinOnS = least }, [One]).Faults(Stare(One, 190, 8)), 7.01, 7);
    }

    [Fact]
    public void An_observation_lasts_at_least_the_least_time_on()
    {
        Limit(Rule.OnTime, least => Over(Wide with { MinOnS = least }, [One]).Faults(First), 5, 5.01);
        var strip = Strip(One, 190, 210, 0);
        Limit(Rule.OnTime, least => Over(Rolling with { MinOnS = least }, [One]).Faults(strip), 20, 20.01);
    }

    [Fact]
    public void Observations_keep_to_the_time_step_and_agile_ones_to_whole_seconds_without_it()
    {
        var stepped = AnyLight with { TimeStepS = 2.5 };

        Limit(Rule.TimeStep, startS => Over(Agile, [One]).Faults(Stare(One, startS, 5)), 191, 191.001);
        Limit(Rule.TimeStep, startS => Over(Agile, [One], stepped).Faults(Stare(One, startS, 5)), 192.5, 192);
        Limit(Rule.TimeStep, endS => Over(Rolling, [One], stepped).Faults(Strip(One, 190, endS, 0)), 212.5, 212.499);
        Assert.Empty(Over(Rolling, [One]).Faults(Strip(One, 190.123, 212.499, 0)));
    }

    [Fact]
    public void Observations_lie_within_the_horizon()
    {
        Target early = Beside("early", 20, 0), late = Beside("late", HorizonS - 20, 0);

        Limit(Rule.Horizon, startS => Over(Rolling, [early]).Faults(Strip(early, startS, 40, 0)), 0, -0.01);
        Limit(Rule.Horizon, endS => Over(Wide, [late]).Faults(Stare(late, endS - 5, 5)), HorizonS, HorizonS + 1);
    }

    [Fact]
    public void A_stare_across_the_node_is_in_the_orbit_of_its_start()
    {
        var target = Beside("node", 296, 0);
        var instance = Over(Agile, [target]);
        int lastS = Enumerable.Range(250, 100).Last(timeS => Flown.At(timeS).Position.Z < 0);

        Limit(Rule.Orbit, at => instance.Faults(Stare(target, at, 5) with { Orbit = 0 }), lastS, lastS + 1);
        Limit(Rule.Orbit, at => instance.Faults(Stare(target, at, 5) with { Orbit = 1 }), lastS + 1, lastS);
    }

    [Theory]
    [InlineData(2, 0.5)]
    [InlineData(20, 0.5)]
    [InlineData(2, null)]
    public void A_turn_runs_between_inertial_lines_of_sight(double rate, double? acceleration)
    {
        var satellite = Agile with { SlewRateDegPerS = rate, SlewAccelDegPerS2 = acceleration, SettleS = 0 };
        double turnS = Slew.Of(satellite).SecondsFor(DegreesBetween(Sight(One, 195), Sight(Two, 230)));

        Limit(
            Rule.Transition,
            spareS => Over(satellite with { SettleS = 35 - turnS - spareS }, [One, Two]).Faults(First, Second),
            0.001,
            -0.001);
    }

    [Fact]
    public void The_first_turn_is_from_nadir_and_begins_within_the_horizon()
    {
        double turnS = (DegreesBetween(Sight(null, 190), Sight(One, 190)) / 2) + 4;

        Limit(
            Rule.Transition,
            spareS => Over(Agile with { SettleS = 190 - turnS - spareS }, [One]).Faults(First),
            0.001,
            -0.001);
    }

    /// <summary>At 1 degree a second, 16 degrees take 16 + 1 / a seconds, or with no coasting 2 sqrt(16 / a).</summary>
    [Theory]
    [InlineData(20, 0.25)]
    [InlineData(40, 0.04)]
    public void A_strips_turn_allows_for_acceleration(double gapS, double least) => Limit(
        Rule.Transition,
        share => Over(Rolling with { SlewAccelDegPerS2 = share * least }, [One, Beside("two", 260, 0)])
            .Faults(Strip(One, 190, 210, 8), Strip(Two, 210 + gapS, 270, -8)),
        1,
        0.999);

    [Theory]
    [InlineData(LookSide.Both, 5, 5, 4.99)]
    [InlineData(LookSide.Both, 5, -5, -4.99)]
    [InlineData(LookSide.Right, 0, 0, -0.01)]
    [InlineData(LookSide.Left, 0, 0, 0.01)]
    [InlineData(LookSide.Left, 5, -5, 5)]
    public void A_strip_keeps_to_the_look_band(LookSide side, double leastDeg, double kept, double broken) => Limit(
        Rule.RollRange,
        roll => Over(Rolling with { LookSide = side, MinLookDeg = leastDeg }, [One]).Faults(Strip(One, 190, 210, roll)),
        kept,
        broken);

    [Fact]
    public void An_agile_satellite_has_storage_and_a_count_but_no_energy_or_roll_limit()
    {
        IReadOnlyList<Violation> With(Satellite satellite) => Over(satellite, [One, Two]).Faults(First, Second);

        Limit(Rule.Storage, most => With(Agile with { Storage = most }), 10, 9.99);
        Limit(Rule.Storage, most => With(Agile with { StoragePerOrbit = most }), 10, 9.99);
        Limit(Rule.Slews, most => With(Agile with { MaxObservationsPerOrbit = (int)most }), 2, 1);
        Assert.Empty(With(Agile with { EnergyPerOrbit = 0, MaxRollDeg = 0 }));
    }

    [Fact]
    public void The_fleet_keeps_to_its_count() => Limit(
        Rule.MaxObservations,
        most => Over(Agile, [One, Two], AnyLight with { MaxObservations = (int)most }).Faults(First, Second),
        2,
        1);

    [Theory]
    [InlineData(Pointing.Agile)]
    [InlineData(Pointing.Roll)]
    public void The_battery_pays_for_idling_turning_and_imaging(Pointing pointing)
    {
        var satellite = Agile with { Pointing = pointing, FovDeg = 60, IdleW = 10, SlewW = 360, ImagingW = 720 };
        var (observation, turnDeg) = pointing == Pointing.Agile
            ? (First, DegreesBetween(Sight(null, 190), Sight(One, 190)))
            : (Strip(One, 190, 210, -12), 12);
        double usedWh = 2 + (((turnDeg / 2) + 4 + 3) / 10) + ((observation.EndS - observation.StartS) / 5);
        IReadOnlyList<Violation> With(double initialWh, double finalWh) =>
            Over(satellite with { BatteryWh = 50, InitialBatteryWh = initialWh, FinalBatteryWh = finalWh }, [One])
                .Faults(observation);

        Limit(Rule.Battery, spareWh => With(usedWh + spareWh, 0), 1e-4, -1e-4);
        Limit(Rule.Battery, spareWh => With(40, 40 - usedWh - spareWh), 1e-4, -1e-4);
    }

    /// <summary>The stare takes 1 Wh more than the Sun gives meanwhile, and the battery is full again later.</summary>
    [Fact]
    public void A_battery_holds_no_more_than_its_capacity_and_may_never_run_flat() => Limit(
        Rule.Battery,
        wh => Over(Agile with { BatteryWh = wh, ChargeW = 100, ImagingW = 820 }, [One]).Faults(First),
        1,
        0.9999);

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(double.MaxValue)]
    [InlineData(-1e300)]
    [InlineData(1e18)]
    [InlineData(-3e9)]
    public void A_wild_figure_gives_a_violation_and_no_exception(double value)
    {
        var powered = Agile with { BatteryWh = 100, ChargeW = 50, IdleW = 5, ImagingW = 100, SlewW = 100 };
        Observation[] wild =
        [
            First with { StartS = value },
            First with { EndS = value },
            First with { StartS = value, EndS = value + 5 },
            First with { StartS = -value, EndS = value },
            First with { StartS = value, Aim = null, RollDeg = value },
            First with { Aim = First.Aim! with { FromLatDeg = value } },
            First with { Aim = First.Aim with { ToLonDeg = value } },
            First with { Aim = Aim.Stare(One.LatDeg!.Value, value) },
        ];

        foreach (var satellite in new[] { powered, powered with { SwathKm = 5000, ScanKmPerS = 1e15 } })
        {
            var instance = Over(satellite, [One, Two]);
            Assert.Empty(instance.Faults(First, Second));
            Assert.All(wild, each => Assert.NotEmpty(instance.Faults(each, Second)));
        }

        var rolling = Over(powered with { Pointing = Pointing.Roll }, [One, Two]);
        Assert.All(wild, each => Assert.NotEmpty(rolling.Faults(each with { Aim = null, RollDeg = value })));
    }

    private static Observation Strip(Target target, double startS, double endS, double rollDeg) =>
        new("A", Flown.OrbitAt(startS), startS, endS, rollDeg, [target.Id]);

    private static Site SiteOf(Target target) => Site.At(target.LatDeg!.Value, target.LonDeg!.Value);

    /// <summary>In inertial axes, from SGP4 itself. Null stands for nadir.</summary>
    private static Vector Sight(Target? target, double timeS)
    {
        double angle = Earth.SiderealAngle(Earth.DaysSinceJ2000(Sample.Epoch.AddSeconds(timeS)));
        var place = target is null ? default : SiteOf(target).Position.TurnedBy(angle);
        return place - new Sgp4(Orbit).At(timeS / 60)!.Value.Inertial.Position;
    }

    private static double DegreesBetween(Vector a, Vector b) => double.RadiansToDegrees(Math.Acos(a.Unit.Dot(b.Unit)));
}
