namespace SatSched.Core.Tests;

/// <summary>The schedule here meets every limit exactly, so each test can break one rule and no other.</summary>
public class VerifierTests
{
    private static readonly Satellite Tight = Sample.Satellite() with
    {
        MaxRollDeg = 14,
        MaxOnS = 15,
        SlewRateDegPerS = 2,
        StoragePerS = 2,
        EnergyPerS = 3,
        EnergyPerDeg = 0.5,
        Storage = 2 * (15 + 5 + 5),
        StoragePerOrbit = 2 * (15 + 5),
        EnergyPerOrbit = (3 * (15 + 5)) + (0.5 * (14 + 20)),
        MaxObservationsPerOrbit = 2,
    };

    private static readonly Observation First = new("A", 2, 100, 115, 14, ["T1", "T2"]);
    private static readonly Observation Second = new("A", 2, 135, 140, -6, ["T3"]);
    private static readonly Observation NextOrbit = new("A", 3, 156, 161, 6, ["T4"]);
    private static readonly Schedule Valid = new(13, 13, [NextOrbit, First, Second]);

    [Fact]
    public void A_schedule_that_meets_every_limit_exactly_is_valid() => Assert.Empty(Verify(Valid));

    [Fact]
    public void An_empty_schedule_is_valid() => Assert.Empty(Verify(new Schedule(0, null, [])));

    [Fact]
    public void Comparisons_allow_a_millionth()
    {
        Assert.Empty(Verify(Valid, Tight with { MaxOnS = 15 - 0.9e-6 }));
        Breaks(Rule.OnTime, "satellite 'A' at 100 s", Verify(Valid, Tight with { MaxOnS = 15 - 1.1e-6 }));
    }

    [Theory]
    [InlineData("A", 2, 100.01, 115, 14, "T1")]
    [InlineData("A", 2, 100, 114.99, 14, "T2")]
    [InlineData("A", 1, 100, 115, 14, "T1")]
    [InlineData("B", 2, 100, 115, 14, "T1")]
    [InlineData("A", 2, 100, 115, 9.49, "T1")]
    [InlineData("A", 2, 100, 115, 14.51, "T1")]
    [InlineData("A", 2, 100, 115, 13.99, "T2")]
    [InlineData("A", 2, 100, 115, 16.01, "T2")]
    public void Capture_needs_the_windows_satellite_orbit_time_field_of_view_and_roll_range(
        string satellite, int orbit, double startS, double endS, double rollDeg, string target)
    {
        var schedule = new Schedule(
            target == "T1" ? 7 : 3, null, [new Observation(satellite, orbit, startS, endS, rollDeg, [target])]);

        var violation = Assert.Single(Verify(schedule, Sample.Satellite()));

        Assert.Equal((Rule.Capture, $"captures no window of target '{target}'"), (violation.Rule, violation.Cause));
    }

    [Fact]
    public void Any_of_a_targets_windows_captures_it() =>
        Assert.Empty(Verify(new Schedule(7, null, [new("B", 0, 500, 505, 0, ["T1"])])));

    [Fact]
    public void A_target_in_two_observations_breaks_once() =>
        Breaks(Rule.Once, "target 'T1'", Verify(Adding(new("B", 0, 500, 505, 0, ["T1"]))));

    [Fact]
    public void A_target_twice_in_one_observation_breaks_once() =>
        Breaks(Rule.Once, "target 'T3'", Verify(Replacing(Second, Second with { Targets = ["T3", "T3"] })));

    [Fact]
    public void An_observation_of_nothing_breaks_once() =>
        Breaks(Rule.Once, "satellite 'B' at 500 s", Verify(Adding(new("B", 0, 500, 505, 0, []))));

    [Fact]
    public void An_observation_of_no_length_breaks_on_time() =>
        Assert.Contains(Verify(Replacing(NextOrbit, NextOrbit with { EndS = 156 })), v => v.Rule == Rule.OnTime);

    [Theory]
    [InlineData(100, 115, 14, "T1", 7)]
    [InlineData(135, 140, -6, "T3", 2)]
    public void Rolling_too_far_either_way_breaks_roll_range(int startS, int endS, int roll, string target, int profit)
    {
        var schedule = new Schedule(profit, null, [new("A", 2, startS, endS, roll, [target])]);

        Assert.Equal(Rule.RollRange, Assert.Single(Verify(schedule, Tight with { MaxRollDeg = 5.99 })).Rule);
    }

    [Fact]
    public void Too_short_a_gap_breaks_transition() =>
        Breaks(
            Rule.Transition,
            "satellite 'A' at 134.9 s",
            Verify(Replacing(Second, Second with { StartS = 134.9 }), Tight with { StoragePerS = 0, EnergyPerS = 0 }));

    [Fact]
    public void Transition_holds_across_orbits() =>
        Breaks(Rule.Transition, "satellite 'A' at 156 s", Verify(Replacing(NextOrbit, NextOrbit with { RollDeg = 7 })));

    [Fact]
    public void Seconds_between_merged_targets_count_against_an_orbits_storage() =>
        Breaks(Rule.Storage, "satellite 'A' orbit 2", Verify(Valid, Tight with { StoragePerOrbit = 39.99 }));

    [Fact]
    public void Storage_adds_up_over_the_horizon() =>
        Breaks(Rule.Storage, "satellite 'A'", Verify(Valid, Tight with { Storage = 49.99 }));

    [Fact]
    public void Energy_counts_seconds_and_slews() =>
        Breaks(Rule.Energy, "satellite 'A' orbit 2", Verify(Valid, Tight with { EnergyPerOrbit = 76.99 }));

    [Fact]
    public void Each_orbits_first_slew_counts_from_roll_zero() =>
        Assert.Equal(
            [new OrbitUse(2, 2, 20, 40, 77) { RollDeg = -6 }, new OrbitUse(3, 1, 5, 10, 18) { RollDeg = 6 }],
            OrbitUse.Of(Tight, Valid.Observations));

    [Fact]
    public void Too_many_observations_in_an_orbit_break_slews() =>
        Breaks(Rule.Slews, "satellite 'A' orbit 2", Verify(Valid, Tight with { MaxObservationsPerOrbit = 1 }));

    [Theory]
    [InlineData(13.001)]
    [InlineData(12)]
    [InlineData(double.NaN)]
    public void A_wrong_stated_profit_is_found(double profit) =>
        Breaks(Rule.Profit, "profit", Verify(Valid with { Profit = profit }));

    [Theory]
    [InlineData(12.999)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_bound_is_a_number_no_lower_than_the_profit(double bound) =>
        Breaks(Rule.Bound, "upperBound", Verify(Valid with { UpperBound = bound }));

    [Fact]
    public void An_unknown_target_is_found() =>
        Breaks(
            Rule.UnknownId, "satellite 'A' at 135 s", Verify(Replacing(Second, Second with { Targets = ["T3", "X"] })));

    [Fact]
    public void An_unknown_satellite_is_found() =>
        Assert.Equal(
            [Rule.UnknownId, Rule.Capture],
            Verify(Replacing(Second, Second with { Satellite = "a" })).Select(v => v.Rule));

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void No_time_or_roll_may_be_other_than_finite(double value)
    {
        Assert.Contains(Verify(Replacing(First, First with { StartS = value })), v => v.Rule == Rule.OnTime);
        Assert.Contains(Verify(Replacing(First, First with { EndS = value })), v => v.Rule == Rule.OnTime);
        Assert.Contains(Verify(Replacing(First, First with { RollDeg = value })), v => v.Rule == Rule.RollRange);
    }

    private static Schedule Adding(Observation observation) =>
        Valid with { Observations = Valid.Observations.Add(observation) };

    private static Schedule Replacing(Observation before, Observation after) =>
        Valid with { Observations = Valid.Observations.Replace(before, after) };

    private static void Breaks(Rule rule, string place, IReadOnlyList<Violation> violations) =>
        Assert.Equal([(rule, place)], violations.Select(v => (v.Rule, v.Place)));

    private static IReadOnlyList<Violation> Verify(Schedule schedule, Satellite? satellite = null)
    {
        var instance = Sample.Instance(
            [satellite ?? Tight, Sample.Satellite("B")],
            [Sample.Target("T1", 7), Sample.Target("T2", 3), Sample.Target("T3", 2), Sample.Target("T4")],
            [
                new(0, 0, 2, 100, 105, 12),
                new(0, 1, 2, 110, 115, 15, 14, 16),
                new(0, 2, 2, 135, 140, -6),
                new(0, 3, 3, 156, 161, 6),
                new(1, 0, 0, 500, 505, 0),
            ]);
        return Verifier.Verify(instance, schedule);
    }
}
