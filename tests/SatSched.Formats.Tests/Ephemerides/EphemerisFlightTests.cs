using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Ephemerides;
using SatSched.Core.Propagation;
using SatSched.Formats.Elements;
using SatSched.Formats.Json;
using SatSched.Formats.Scenarios;
using SatSched.Formats.Tables;
using SatSched.Formats.Tests.Json;
using SatSched.Orbits;
using static SatSched.TestSupport.OemWriter;

namespace SatSched.Formats.Tests.Ephemerides;

/// <summary>An ephemeris that was made from elements must fly as they do, wherever it has data.</summary>
public class EphemerisFlightTests
{
    private const int HorizonS = 5 * 3600;

    private static readonly ElementSet Orbit = ElementFile.Read(Example("orbits.tle"), Assert.Fail)[0].Elements;

    private static readonly ImmutableArray<Target> Targets =
        TargetTable.Read([Example("targets.csv"), Example("areas.geojson")], Assert.Fail);

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(Pointing.Roll)]
    [InlineData(Pointing.Agile)]
    public void Segments_that_meet_lose_no_window_contact_or_shadow(Pointing pointing)
    {
        var byElements = Fly(Orbit, pointing);
        double[] seamsS = [0, .. byElements.Windows.Where((_, at) => at % 20 == 0).Select(MiddleOf), HorizonS];

        var flown = Fly(Read(seamsS.Order().Zip(seamsS.Order().Skip(1))), pointing);

        AssertAlike(byElements.Windows, flown.Windows);
        AssertSameTimes(byElements.StationPassesOf(0), flown.StationPassesOf(0), each => each.EndS, 0.01);
        AssertSameTimes(byElements.TrajectoryOf(0)!.Shadows, flown.TrajectoryOf(0)!.Shadows, each => each.EndS, 0.01);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(Pointing.Roll)]
    [InlineData(Pointing.Agile)]
    public void Gaps_take_their_own_windows_and_contacts_and_nothing_else(Pointing pointing)
    {
        var byElements = Fly(Orbit, pointing);
        double[] cutsS = [.. Enumerable.Range(1, 4)
            .Select(fifth => MiddleOf(byElements.Windows[fifth * byElements.Windows.Length / 5]))];

        var flown = Fly(Read([(cutsS[0], cutsS[1]), (cutsS[2], cutsS[3])]), pointing);

        Interval[] gaps = [new(0, cutsS[0]), new(cutsS[1], cutsS[2]), new(cutsS[3], HorizonS)];
        AssertSameTimes(gaps, flown.OutagesOf("KITE"), each => each.StartS + each.EndS, 0.001);
        Assert.DoesNotContain(flown.Windows, each => IsInGap(each.StartS, each.EndS));
        Assert.DoesNotContain(flown.StationPassesOf(0), each => IsInGap(each.StartS, each.EndS));
        AssertAlike(byElements.Windows.Where(IsClear), flown.Windows.Where(IsClear));
        AssertSameTimes(byElements.TrajectoryOf(0)!.Shadows, flown.TrajectoryOf(0)!.Shadows, each => each.EndS, 1);
        Assert.Matches("^satellite 'KITE' has no ephemeris from .* nor in 2 more", Assert.Single(_warnings));

        bool IsInGap(double startS, double endS) => gaps.Any(gap => gap.Overlaps(startS, endS));
        bool IsClear(Window window) => !IsInGap(window.StartS - 1, window.EndS + 1);
    }

    [Theory]
    [InlineData(0, 0.0011)]
    [InlineData(180, 0)]
    [InlineData(63, 0.1)]
    public void Orbits_are_counted_through_a_gap_on_any_orbit(double inclinationDeg, double eccentricity)
    {
        var orbit = Orbit with
        {
            InclinationDeg = inclinationDeg,
            Eccentricity = eccentricity,
            MeanMotionRevPerDay = 12,
            BStar = 0,
        };
        var ephemeris = Parse(Head + Segment("KITE", orbit, 7000, 8000));

        Trajectory expected = Trajectory.Of(orbit, Sample.Epoch, 86_400)!;
        Trajectory flown = Trajectory.Of(ephemeris, Sample.Epoch, 86_400)!;

        Assert.InRange(flown.OrbitAt(86_400), 11, 13);
        Assert.All([0, 86_400], timeS =>
            Assert.InRange((flown.At(timeS).Position - expected.At(timeS).Position).Length, 0, 5));
    }

    [Fact]
    public void A_horizon_beyond_the_data_gets_a_warning_and_no_windows()
    {
        Assert.Empty(Fly(Read([(-90_000, -86_400)]), Pointing.Agile).Windows);
        Assert.Contains("its states are from 2026-04-12 23:00:00 to 2026-04-13 00:00:00 UTC", _warnings[0]);
    }

    [Fact]
    public void A_distant_orbit_is_skipped()
    {
        string states = Line(0, new(new(42_164, 0, 0), new(0, 3.07466, 0)))
            + Line(60, new(new(42_163.596, 184.479, 0), new(-0.013453, 3.074631, 0)));
        string metadata = Segment("KITE", Orbit, 0, 60).Split("START_TIME")[0];

        var ephemeris = Parse($"{metadata}META_STOP\n{states}");

        Assert.Empty(Fly(ephemeris, Pointing.Roll).Satellites);
        Assert.Contains("period of 1436 minutes", _warnings[0]);
    }

    [Fact]
    public void An_instance_carries_the_states_of_its_horizon_exactly()
    {
        var instance = Fly(Read([(-86_400, 4000), (5000, 86_400)]), Pointing.Agile);
        using var written = new MemoryStream();

        InstanceFile.Write(written, instance);

        var read = InstanceFile.Read(written.ToArray(), "f");
        Assert.Equal(instance.Satellites[0], read.Satellites[0]);
        Assert.InRange(read.Satellites[0].Ephemeris!.Segments.Sum(segment => segment.States.Length), 284, 300);
    }

    [Fact]
    public void The_stored_ephemeris_keeps_its_meaning()
    {
        var instance = InstanceFile.Read(StoredFileTests.PathOf("instance-2-ephemeris.json"));
        var inGap = new Schedule(0, null, [new("KITE", 0, 190, 195, 0, [])]);

        Assert.Equal([new(180, 240)], instance.GapsOf(instance.Satellites[0]));
        Assert.Equal(
            [(Interpolation.Lagrange, 3), (Interpolation.Hermite, 7)],
            instance.Satellites[0].Ephemeris!.Segments.Select(each => (each.Interpolation, each.Degree)));
        Assert.All([90, 270], timeS => Assert.InRange(
            (instance.TrajectoryOf(0)!.At(timeS).Position - Trajectory.Of(Orbit, Sample.Epoch, 300)!.At(timeS).Position)
                .Length,
            0,
            0.01));
        Assert.Contains(
            Verifier.Verify(instance, inGap), each => each.Cause == "'KITE' has no ephemeris from 180 to 240 s");
    }

    [Fact]
    public void A_damaged_instance_ends_in_a_verdict_or_a_clear_error() => Damage.EndsInResultOrRefusal(
        File.ReadAllText(StoredFileTests.PathOf("instance-2-ephemeris.json")),
        text => Verifier.Verify(InstanceFile.Read(text.Utf8(), "f"), new(0, null, [new("KITE", 0, 90, 95, 0, [])])));

    private static string Example(string name) => Path.Combine(ReferenceData.Checkout, "examples", name);

    private static double MiddleOf(Window window) => Math.Round((window.StartS + window.EndS) / 2, 2);

    private static void AssertSameTimes<T>(IList<T> expected, IList<T> found, Func<T, double> timeOf, double slackS)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Select(timeOf), found.Select(timeOf), (one, other) => Math.Abs(one - other) <= slackS);
    }

    private static IOrbit Parse(string text) => OrbitFiles.Parse([("f", text)], Sample.Epoch, Assert.Fail)[0].Orbit;

    private static IOrbit Read(IEnumerable<(double FromS, double ToS)> spans) =>
        Parse(Head + string.Concat(spans.Select(span => Segment("KITE", Orbit, span.FromS, span.ToS))));

    private Instance Fly(IOrbit orbit, Pointing pointing)
    {
        var satellite = DefaultSatellite.Named("KITE") with { DownlinkPerS = 1 };
        satellite = pointing == Pointing.Roll ? satellite : new()
        {
            Id = "KITE",
            Pointing = pointing,
            FovDeg = 0,
            MaxRollDeg = 0,
            SwathKm = 20,
            SlewRateDegPerS = 1,
            SettleS = 1,
            MaxOnS = 60,
            DownlinkPerS = 1,
        };
        Horizon horizon = new(Sample.Epoch, HorizonS / 3600, Horizon.AnyLight);
        return new Scenario("", [new(satellite, orbit)], Targets, horizon)
        {
            Stations = StationTable.Read(Example("stations.csv"), Assert.Fail),
        }.ToInstance(_warnings.Add, 1, default);
    }
}
