using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using static SatSched.Orbits.Tests.Scenes;

namespace SatSched.Orbits.Tests;

/// <summary>Holds the starts that agile windows allow against a scan of every step, on SGP4 itself.</summary>
public class AgileWindowTests
{
    /// <summary>Within this of a limit, the interpolated path and SGP4 may disagree.</summary>
    private const double DoubtDeg = 1e-3;

    private static readonly Satellite Agile = Imager with { Pointing = Pointing.Agile };

    [Theory]
    [InlineData(98, 0.001, 14.6, 30, 1, -90)]
    [InlineData(90, 0, 15.5, 45, 5, -90)]
    [InlineData(0, 0, 14.6, 40, 0.7, -90)]
    [InlineData(180, 0, 14.6, 40, 60, -90)]
    [InlineData(98, 0.001, 14.6, 55, 2.5, 0)]
    [InlineData(51, 0.0005, 15.5, 60, 3, 10)]
    [InlineData(51, 0.0005, 15.5, 180, 7, 10)]
    [InlineData(98, 0.001, 14.6, 64, 4, -90)]
    [InlineData(98, 0.001, 14.6, 70, 200, -90)]
    [InlineData(63.4, 0.4, 6.6, 8, 4, -90)]
    [InlineData(63.4, 0.4, 6.6, 40, 10, 5)]
    [InlineData(116, 0.3, 8, 25, 5, -90)]
    [InlineData(10, 0.45, 6.45, 90, 10, -90)]
    [InlineData(10, 0.45, 6.45, 21, 3, -90)]
    [InlineData(98, 0.001, 14.6, 3, 0.05, -90)]
    public void The_search_finds_every_start_that_a_scan_finds(
        double inclinationDeg, double eccentricity, double revPerDay, double coneDeg, double stepS, double sunDeg)
    {
        var elements = Polar with
        {
            InclinationDeg = inclinationDeg,
            Eccentricity = eccentricity,
            MeanMotionRevPerDay = revPerDay,
        };
        var horizon = new Horizon(Start.AddSeconds(17), Math.Min(4.4, stepS), sunDeg) { TimeStepS = stepS };
        var random = new Random(1);
        Target[] places = [.. Globe(600), At(90, 0), At(-90, 77), At(3, 180), .. AtTheEnds(elements, horizon)];
        Target[] targets = [.. places.Select((place, index) => place with
        {
            DurationS = 1 + (index % 4 * 6.5),
            Earliest = index % 5 == 1 ? horizon.Start.AddSeconds(random.NextDouble() * horizon.LengthS) : null,
            Deadline = index % 5 == 2 ? horizon.Start.AddSeconds(random.NextDouble() * horizon.LengthS) : null,
        })];

        AssertAgrees(elements, horizon, targets, Agile with { MaxOffNadirDeg = coneDeg, MinOnS = 3 });
    }

    [Fact]
    public void Times_and_the_terminator_cut_a_window_short()
    {
        var place = Sighted(Polar, 1000, 10);
        double sunDeg = SunDeg(SiteOf(place), Start.AddSeconds(1000.5));
        Target[] targets =
        [
            place,
            place with { Earliest = Start.AddSeconds(970.2), Deadline = Start.AddSeconds(1030.9) },
            place with { Earliest = Start.AddDays(-1), Deadline = Start.AddYears(900) },
        ];

        var whole = AssertAgrees(Polar, For(0.5), targets, Agile);
        var lit = AssertAgrees(Polar, For(0.5) with { MinSunElevationDeg = sunDeg }, targets, Agile);

        Assert.Equal((971, 1030), whole.Where(each => each.Target == 1).Select(w => (w.StartS, w.EndS)).Single());
        Assert.Equal(3, lit.Length);
        Assert.All(lit, window => Assert.True(window.StartS == 1001 || window.EndS == 1005, $"{window}"));
    }

    [Fact]
    public void Lifting_the_rule_that_a_reason_names_gives_an_agile_satellite_a_window()
    {
        // Targets along the track, whose times hold a stare, cut one short, or miss the window.
        Target[] places = [.. Enumerable.Range(1, 300).Select(at => Sighted(Polar, 20 * at, at % 7 * 6))];
        Target[] requests = [.. places.Select((place, index) => place with
        {
            Earliest = Start.AddSeconds((20 * index) + (index % 11 * 7.3)),
            Deadline = Start.AddSeconds((20 * index) + (index % 11 * 7.3) + 4.5 + (index % 3 * 1.6)),
        })];
        var anyLight = For(1.7) with { TimeStepS = 2 };

        var instance = Of([new(Agile, Polar)], anyLight with { MinSunElevationDeg = 10 }, requests)
            .ToInstance(_ => { }, 1, default);

        var inTime = AssertAgrees(Polar, anyLight, requests, Agile).ToLookup(window => window.Target);
        var inView = AssertAgrees(Polar, anyLight, places, Agile).ToLookup(window => window.Target);
        var seen = instance.Windows.ToLookup(window => window.Target);
        Reason[] expected = [.. Enumerable.Range(0, places.Length).Select(index =>
            seen.Contains(index) ? Reason.NoWindow
            : inTime.Contains(index) ? Reason.OnlyInDarkness
            : inView.Contains(index) ? Reason.OutsideItsTimes
            : Reason.NeverInView)];
        Assert.Equal(expected, instance.Targets.Select(target => target.NoWindow));
        Assert.Equal(4, expected.Distinct().Count());
    }

    private static IEnumerable<Target> AtTheEnds(ElementSet elements, Horizon horizon) =>
        from timeS in new[] { 17, 17 + horizon.LengthS }
        from shiftS in new[] { -400, -90, -30, 0, 30, 90, 400 }
        let below = MotionAt(new Sgp4(elements), timeS + shiftS).Position
        select At(double.RadiansToDegrees(below.Latitude), double.RadiansToDegrees(below.Longitude));

    private static Window[] AssertAgrees(ElementSet elements, Horizon horizon, Target[] targets, Satellite satellite)
    {
        var windows = WindowsOf(elements, horizon, targets, satellite);
        double stepS = horizon.TimeStepS ?? 1, offsetS = (horizon.Start - Start).TotalSeconds;
        var orbit = new Sgp4(elements);
        Vector[] path = [.. Enumerable.Range(0, (int)((horizon.LengthS / stepS) + 1e-9) + 1)
            .Select(step => MotionAt(orbit, offsetS + (step * stepS)).Position)];
        var byTarget = windows.ToLookup(window => window.Target);
        foreach (var (index, target) in targets.Index())
        {
            var site = SiteOf(target);
            int steps = (int)Math.Ceiling((Math.Max(target.DurationS ?? 5, satellite.MinOnS) / stepS) - 1e-9);
            int[] found = [.. byTarget[index].SelectMany(window => Enumerable.Range(
                (int)Math.Round(window.StartS / stepS),
                (int)Math.Round((window.EndS - window.StartS) / stepS) - steps + 1))];
            var starts = found.ToHashSet();
            Assert.True(starts.Count == found.Length, $"target {index} has a start in two windows");
            Assert.DoesNotContain(starts, start => start < 0 || start + steps >= path.Length);

            double[] inside = Array.ConvertAll(path, position => InsideDeg(position, site, satellite.MaxOffNadirDeg));
            for (int start = 0; start + steps < path.Length; start++)
            {
                double spareDeg = inside[start] < -1 ? -1 : inside[start..(start + steps + 1)].Min();
                if (spareDeg > -1)
                {
                    var from = horizon.Start.AddSeconds(start * stepS);
                    bool isWanted = !(from < target.Earliest || from.AddSeconds(steps * stepS) > target.Deadline);
                    spareDeg = isWanted ? Math.Min(spareDeg, SunDeg(site, from) - horizon.MinSunElevationDeg) : -1;
                }

                if (Math.Abs(spareDeg) > DoubtDeg && spareDeg > 0 != starts.Contains(start))
                {
                    Assert.Fail($"target {index} at {start * stepS} s has {spareDeg} degrees to spare");
                }
            }
        }

        Assert.NotEmpty(windows);
        return windows;
    }

    /// <summary>By how much the site is inside the cone, and the satellite above its horizon.</summary>
    private static double InsideDeg(Vector position, Site site, double coneDeg)
    {
        var back = (position - site.Position).Unit;
        double elevationDeg = double.RadiansToDegrees(Math.Asin(Math.Min(1, back.Dot(site.Up))));
        double offNadirDeg = double.RadiansToDegrees(Math.Acos(Math.Min(1, back.Dot(position.Unit))));
        return Math.Min(elevationDeg, coneDeg - offNadirDeg);
    }

    private static double SunDeg(Site site, DateTimeOffset instant) =>
        double.RadiansToDegrees(Math.Asin(site.Up.Dot(Sun.EarthFixed(Earth.DaysSinceJ2000(instant)))));
}
