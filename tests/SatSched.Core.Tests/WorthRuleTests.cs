using SatSched.Core.Flying;
using SatSched.Core.Worth;
using static SatSched.Core.Tests.Overflight;
using static SatSched.Core.Tests.RuleAssert;

namespace SatSched.Core.Tests;

/// <summary>What a capture must meet and what it earns, each just kept and then just broken.</summary>
public class WorthRuleTests
{
    private static readonly Target Place = Beside("place", 200, 100) with { Priority = 8 };
    private static readonly Satellite Rolling = Sample.Satellite(), Wide = Agile with { SwathKm = 20 };

    /// <summary>A tenth of a percent for each second.</summary>
    private static readonly CloudForecast Thickening =
        new([new(Place.LatDeg!.Value, Place.LonDeg!.Value, [0, 1000], [0, 100])]);

    // Abeam at 200 and at 560 s, where the place's own roll is -12 and 20 degrees.
    private static readonly Observation First = new("A", 0, 190, 230, -10, ["place"]);
    private static readonly Observation Second = new("A", 1, 550, 570, 21, ["place"]);

    [Fact]
    public void A_strip_keeps_to_the_widest_angle_by_the_roll_of_the_place_itself() =>
        Limit(Rule.Angle, most => Faults(Rolling, Place with { MaxOffNadirDeg = most }, null, 8, First), 12, 11.99);

    [Theory]
    [InlineData(170, 0)]
    [InlineData(230, 1)]
    public void A_stare_keeps_to_the_widest_angle_at_both_ends(double startS, double widestShare)
    {
        var stare = Stare(Place, startS, 5);
        double widestDeg = Attitude.Of(Flown, stare, widestShare).OffNadirDeg;

        Limit(Rule.Angle, by => Faults(Wide, Place with { MaxOffNadirDeg = widestDeg - by }, null, 8, stare), 0, 0.001);
    }

    [Fact]
    public void Cloud_is_taken_abeam_for_a_strip_and_at_the_start_of_a_stare()
    {
        Target Allowing(double percent) => Place with { MaxCloudPercent = percent };

        Limit(Rule.Cloud, most => Faults(Rolling, Allowing(most), Thickening, 6.4, First), 20, 19.99);
        Limit(Rule.Cloud, most => Faults(Wide, Allowing(most), Thickening, 6.48, Stare(Place, 190, 5)), 19, 18.99);
    }

    [Fact]
    public void A_satellite_that_sees_through_cloud_loses_nothing_to_it() => Assert.Empty(
        Faults(Rolling with { SeesThroughCloud = true }, Place with { MaxCloudPercent = 0 }, Thickening, 8, First));

    [Fact]
    public void A_target_is_earned_once_in_each_period_of_its_age()
    {
        IReadOnlyList<Violation> With(Target target, double profit) =>
            Faults(Rolling, target, null, profit, First, Second);
        var twice = First with { Targets = ["place", "place"] };
        var later = Place with { Earliest = Sample.Epoch.AddSeconds(110) };

        Assert.Empty(With(Place with { RepeatH = 559.0 / 3600 }, 16));
        Breaks(Rule.Once, With(Place with { RepeatH = 561.0 / 3600 }, 8));
        Assert.Empty(With(later with { RepeatH = 0.125 }, 16));
        Breaks(Rule.Once, With(later with { RepeatH = 0.126 }, 8));
        Breaks(Rule.Once, Faults(Rolling, later with { RepeatH = 0.1 }, null, 8, twice));
    }

    [Fact]
    public void The_profit_is_the_priority_less_what_cloud_age_and_angle_take()
    {
        void Earns(double profit, Target target, CloudForecast? clouds, params Observation[] strips)
        {
            Limit(Rule.Profit, by => Faults(Rolling, target, clouds, profit + by, strips), 0, 1e-4);
            Breaks(Rule.Profit, Faults(Rolling, target, clouds, profit - 1e-4, strips));
        }

        var decaying = Place with { HalfLifeH = 100.0 / 3600 };
        Earns(8 * 0.8, Place, Thickening, First);
        Earns(8 * 0.25, decaying, null, First);
        Earns(8 * 0.5, decaying with { Earliest = Sample.Epoch.AddSeconds(100) }, null, First);
        Earns(0, Place with { HalfLifeH = 1e-5 }, null, First);
        Earns(8 * 0.88, Place with { LossPerDeg = 0.01 }, null, First);
        Earns(0, Place with { LossPerDeg = 0.1 }, null, First);
        Earns(
            8 * ((0.8 * 0.25 * 0.88) + (0.44 * Math.Pow(0.5, 5.6) * 0.8)),
            decaying with { LossPerDeg = 0.01, RepeatH = 0.1 },
            Thickening,
            First,
            Second);
    }

    [Fact]
    public void A_stare_earns_by_its_start_and_its_widest_angle()
    {
        var stare = Stare(Place, 230, 5);
        var target = Place with { HalfLifeH = 115.0 / 3600, LossPerDeg = 0.02 };
        double profit = 8 * 0.77 * 0.25 * (1 - (0.02 * Attitude.Of(Flown, stare, 1).OffNadirDeg));

        Limit(Rule.Profit, by => Faults(Wide, target, Thickening, profit + by, stare), 0, 1e-4);
    }

    [Fact]
    public void An_area_earns_the_mean_worth_of_its_places_within_its_limits()
    {
        var middle = Beside("", 400, 0);
        var clouds = new CloudForecast([new(middle.LatDeg!.Value, middle.LonDeg!.Value, [0], [40])]);
        IReadOnlyList<Violation> With(double mostPercent, double profit, double share) => Verifier.Verify(
            new(
                "",
                Sample.Epoch,
                [AreaFlight.Rolling],
                [AreaFlight.Square with { MaxCloudPercent = mostPercent }],
                [],
                new() { HorizonS = HorizonS, Clouds = clouds }),
            new(profit, null, [AreaFlight.Strip]) { Areas = [new("square", share)] });
        double clear = AreaFlight.Of(AreaFlight.Rolling, AreaFlight.Square).Cover(AreaFlight.Strip).Share;

        Limit(Rule.Profit, earned => With(40, earned * clear, clear), 0.6, 0.65);
        Limit(Rule.Coverage, share => With(39, 0, share), 0, clear);
    }

    private static IReadOnlyList<Violation> Faults(
        Satellite satellite, Target target, CloudForecast? clouds, double profit, params Observation[] observations) =>
        Verifier.Verify(
            new(
                "",
                Sample.Epoch,
                [satellite],
                [target],
                satellite.IsAgile ? [] : [new(0, 0, 0, 197, 203, -12), new(0, 0, 1, 557, 563, 20)],
                new() { HorizonS = HorizonS, Clouds = clouds }),
            new(profit, null, [.. observations]));
}
