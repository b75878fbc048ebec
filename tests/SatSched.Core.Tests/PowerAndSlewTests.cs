using System.Globalization;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using static SatSched.Core.Tests.Overflight;

namespace SatSched.Core.Tests;

/// <summary>Turns, shadows and batteries, each against a simulation in small steps.</summary>
public class PowerAndSlewTests
{
    private const int LengthS = 4 * 3600;

    [Theory]
    [InlineData(2, 0.5, 0.3)]
    [InlineData(2, 0.5, 8)]
    [InlineData(2, 0.5, 8.5)]
    [InlineData(0.3, 5, 40)]
    [InlineData(10, 0.1, 170)]
    public void A_turn_takes_twice_the_time_to_speed_through_its_first_half(double rate, double rise, double degrees)
    {
        const double stepS = 1e-4;
        double timeS = 0;
        for (double turned = 0; turned < degrees / 2; timeS += stepS)
        {
            turned += stepS * Math.Min(rate, rise * (timeS + (stepS / 2)));
        }

        var slew = Slew.Of(Agile with { SlewRateDegPerS = rate, SlewAccelDegPerS2 = rise, SettleS = 3 });

        Assert.Equal(3 + (2 * timeS), slew.SecondsFor(degrees), 3 * stepS);
        Assert.Equal(degrees, slew.DegreesWithin(slew.SecondsFor(degrees)), 1e-9);
    }

    [Theory]
    [InlineData(null, 8)]
    [InlineData(0.5, 12)]
    public void No_turn_fits_before_the_satellite_has_settled(double? rise, double tenDegreesS)
    {
        var slew = Slew.Of(Agile with { SlewAccelDegPerS2 = rise });

        Assert.Equal((3, 0, tenDegreesS), (slew.SecondsFor(0), slew.DegreesWithin(3), slew.SecondsFor(10)));
        Assert.True(slew.DegreesWithin(2.999) < 0);
    }

    /// <summary>The nodes run from shadows of full length, through grazing ones, to none.</summary>
    [Theory]
    [InlineData(98, 0.001, 14.6, 0)]
    [InlineData(98, 0.001, 14.6, 180)]
    [InlineData(51, 0.0005, 15.5, 90)]
    [InlineData(63.4, 0.3, 8, 200)]
    public void Shadows_are_where_a_scan_of_every_second_finds_them(
        double inclinationDeg, double eccentricity, double revPerDay, double anomalyDeg)
    {
        int shadows = 0;
        for (int nodeDeg = 20; nodeDeg <= 110; nodeDeg += 6)
        {
            var elements = Orbit with
            {
                InclinationDeg = inclinationDeg,
                Eccentricity = eccentricity,
                MeanMotionRevPerDay = revPerDay,
                MeanAnomalyDeg = anomalyDeg,
                NodeDeg = nodeDeg,
            };
            var (found, orbit) = (Trajectory.Of(elements, Sample.Epoch, LengthS)!.Shadows, new Sgp4(elements));

            Assert.DoesNotContain(Enumerable.Range(0, LengthS).Select(second => second + 0.5), timeS =>
                IsDark(orbit, timeS) != found.Any(shadow => shadow.StartS < timeS && timeS < shadow.EndS)
                && !found.Any(each => Math.Abs(timeS - each.StartS) < 0.02 || Math.Abs(timeS - each.EndS) < 0.02));
            shadows += found.Length;
        }

        Assert.InRange(shadows, 5, 70);
    }

    [Theory]
    [InlineData(30, 30, 80)]
    [InlineData(30, 8, 80)]
    [InlineData(500, 200, 40)]
    [InlineData(4, 4, 900)]
    public void The_battery_follows_a_simulation(double capacityWh, double initialWh, double chargeW)
    {
        var satellite = Powered(capacityWh, chargeW) with { InitialBatteryWh = initialWh, ImagingW = 400, SlewW = 250 };
        var random = new Random(1);
        TimelineEntry[] entries = [.. Enumerable.Range(0, 30).Select(index => (index, startS: 10 + (470 * index)))
            .Select(at => new TimelineEntry(
                at.index, new("A", 0, at.startS, at.startS + random.Next(5, 60), 0, []), 0, random.Next(15, 40)))];

        var curve = new BatteryCurve(satellite, Trajectory.Of(Orbit, Sample.Epoch, LengthS)!, entries);

        double[] levels = Simulated(satellite, entries);
        double slackWh = 3 * chargeW / 3600;
        Assert.Equal((0, LengthS), (curve.Levels[0].TimeS, curve.Levels[^1].TimeS));
        Assert.All(curve.Levels.Zip(curve.Levels.Skip(1)), piece =>
        {
            var (from, to) = piece;
            for (int second = (int)Math.Ceiling(from.TimeS); second < to.TimeS; second += 20)
            {
                double share = (second - from.TimeS) / (to.TimeS - from.TimeS);
                Assert.Equal(levels[second], double.Lerp(from.Wh, to.Wh, share), slackWh);
            }
        });
        Assert.Equal(levels.Min(), curve.Lowest.Wh, slackWh);
        Assert.Equal(levels[^1], curve.FinalWh, slackWh);
        Assert.Equal(Array.FindIndex(levels, wh => wh < 0), curve.FlatAtS ?? -1, 5.0);
    }

    [Fact]
    public void A_satellite_that_runs_flat_when_idle_is_named_with_the_time()
    {
        var satellite = Powered(8, 60);
        int flatS = Array.FindIndex(Simulated(satellite, []), wh => wh < 0);

        var fault = Assert.Throws<InputException>(() => InstanceOf(satellite));

        Assert.Equal("satellite 'A'", fault.Place);
        Assert.Matches("^its battery runs flat at .{19} UTC even when idle", fault.Cause);
        var stated = DateTimeOffset.Parse($"{fault.Cause[25..44]}Z", CultureInfo.InvariantCulture);
        Assert.Equal(flatS, (stated - Sample.Epoch).TotalSeconds, 3.0);
    }

    [Fact]
    public void A_final_level_that_idling_cannot_reach_is_refused()
    {
        var satellite = Powered(500, 10);
        double finalWh = Simulated(satellite, [])[^1];

        _ = InstanceOf(satellite with { FinalBatteryWh = finalWh - 0.1 });
        var fault = Assert.Throws<InputException>(() => InstanceOf(satellite with { FinalBatteryWh = finalWh + 0.1 }));

        Assert.StartsWith("satellite 'A': even when idle, its battery ends", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_be_flown_is_refused()
    {
        static string Refusal(Satellite satellite, Target? target = null, double endS = 20) =>
            Assert.Throws<InputException>(() => new Instance(
                "flown",
                Sample.Epoch,
                [satellite],
                [target ?? Beside("T", 0, 0)],
                [new(0, 0, 0, 10, endS, 0)],
                new() { HorizonS = LengthS })).Message;

        Assert.Contains("it is agile, so the instance needs its elements", Refusal(Agile with { Elements = null }));
        Assert.Contains("no near-Earth", Refusal(Agile with { Elements = Orbit with { MeanMotionRevPerDay = 2 } }));
        Assert.Contains("target 'T' needs latDeg and lonDeg", Refusal(Agile, Sample.Target("T")));
        Assert.Contains("window 1: it must lie within the horizon", Refusal(Agile, endS: LengthS + 1));
    }

    private static Satellite Powered(double capacityWh, double chargeW) =>
        Agile with { BatteryWh = capacityWh, ChargeW = chargeW, IdleW = 20 };

    private static Instance InstanceOf(Satellite satellite) =>
        new("idle", Sample.Epoch, [satellite], [], [], new() { HorizonS = LengthS });

    /// <summary>The level at each whole second.</summary>
    private static double[] Simulated(Satellite satellite, TimelineEntry[] entries)
    {
        var orbit = new Sgp4(Orbit);
        double[] levels = new double[LengthS + 1];
        levels[0] = satellite.InitialBatteryWh ?? satellite.BatteryWh!.Value;
        for (int second = 0; second < LengthS; second++)
        {
            double timeS = second + 0.5;
            double watts = (IsDark(orbit, timeS) ? 0 : satellite.ChargeW) - satellite.IdleW - entries.Sum(entry =>
                timeS < entry.Observation.StartS - entry.TurnS || timeS > entry.Observation.EndS ? 0
                : timeS < entry.Observation.StartS ? satellite.SlewW
                : satellite.ImagingW);
            levels[second + 1] = Math.Min(satellite.BatteryWh!.Value, levels[second] + (watts / 3600));
        }

        return levels;
    }

    /// <summary>In inertial axes, from SGP4 itself.</summary>
    private static bool IsDark(Sgp4 orbit, double timeS)
    {
        var position = orbit.At(timeS / 60)!.Value.Inertial.Position;
        double sunwardKm = position.Dot(Sun.Inertial(Earth.DaysSinceJ2000(Sample.Epoch.AddSeconds(timeS))));
        return sunwardKm < 0 && position.Dot(position) - (sunwardKm * sunwardKm) < 6378.137 * 6378.137;
    }
}
