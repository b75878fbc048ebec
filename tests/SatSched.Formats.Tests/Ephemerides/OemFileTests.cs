using System.Text.RegularExpressions;
using SatSched.Core;
using SatSched.Core.Ephemerides;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Formats.Elements;
using SatSched.Formats.Scenarios;
using SatSched.Formats.Tests.Elements;
using static SatSched.TestSupport.OemWriter;

namespace SatSched.Formats.Tests.Ephemerides;

public class OemFileTests
{
    private const string Covariance =
        "COVARIANCE_START\nEPOCH = 2026-04-14T00:00:00\n1e-4\n2e-5 3e-4\nCOVARIANCE_STOP\n";

    private static readonly ElementSet Orbit = ElementFile.Parse(ElementFileTests.Set, "f", Assert.Fail)[0].Elements;
    private static readonly string Kvn = Head + Segment("KITE", Orbit, 0, 600);

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("\n", "\r")]
    [InlineData(" ", "\t ")]
    [InlineData("META_STOP\n", "meta_stop\n\nCOMMENT a = b\n")]
    [InlineData("2026-04-14T", "2026-104T")]
    [InlineData("2026-04-14T", "2026-04-14 ")]
    [InlineData(@"\.000\b", "Z")]
    [InlineData(@"(\.\d{9})\n", "$1D+00 1e-3 0 -1e-3\n")]
    [InlineData(@"\z", Covariance)]
    [InlineData(@"\A(.*\n){3}", "")]
    [InlineData(@"(.*T00:05.*\n)", "$1$1")]
    public void Other_spellings_give_the_same_ephemeris(string pattern, string other)
    {
        Assert.NotEqual(Kvn, Regex.Replace(Kvn, pattern, other));
        Assert.Equal(Read(Kvn), Read(Regex.Replace(Kvn, pattern, other)));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Xml_gives_the_same_ephemeris()
    {
        Assert.Equal(Read(Kvn), Read(Xml(Kvn)));
        Assert.Equal(Read(Kvn), Read(Regex.Replace(Xml(Kvn), @"(<X units=)""km"">(.*?)<", "$1\"m\">$2e3<")));
        Assert.Empty(_warnings);
        Assert.Contains("must be in km", Refusal(Xml(Kvn).Replace("\"km\"", "\"au\"")).Cause);
        Assert.Contains("has no Y", Refusal(Regex.Replace(Xml(Kvn), "<Y>.*?</Y>", "")).Cause);
        Assert.Contains("cut off", Refusal(Xml(Kvn)[..^400]).Cause);
    }

    [Fact]
    public void Axes_and_clock_apply_to_the_states_and_to_the_span()
    {
        var states = Enumerable.Range(0, 11).Select(minute => Line(
            18 + (60 * minute),
            Earth.ToEarthFixed(MotionAt(Orbit, 60 * minute), Earth.DaysSinceJ2000(Sample.Epoch.AddMinutes(minute)))));
        string text = Kvn[..Kvn.IndexOf("START_TIME", StringComparison.Ordinal)].With("TEME", "ITRF2020")
            .With("UTC", "GPS") + $"USEABLE_START_TIME = {Time(118)}\nMETA_STOP\n{string.Concat(states)}";

        Assert.Equal([new(100, 600)], Read(text).Known);
        Assert.InRange(ErrorKm(Read(text), 330), 0, 0.001);
        Assert.Contains("mixed up", Refusal(text.With("ITRF2020", "EME2000")).Cause);
        Assert.Contains("mixed up", Refusal(Kvn.With("TEME", "ITRF")).Cause);
    }

    /// <summary>A line misses a circle by r(wh)²/8 in the middle of a step, and a cubic by r(wh)⁴/384.</summary>
    [Theory]
    [InlineData("INTERPOLATION = LINEAR\n", 60, 3.7, 3.9)]
    [InlineData("INTERPOLATION = HERMITE\nINTERPOLATION_DEGREE = 3\n", 240, 0.08, 0.1)]
    [InlineData("INTERPOLATION = Lagrange\nINTERPOLATION_DEGREE = 3\n", 240, 0.7, 0.9)]
    [InlineData("INTERPOLATION = LAGRANGE\nINTERPOLATION_DEGREE = 7\n", 120, 0, 0.001)]
    [InlineData("INTERPOLATION = LAGRANGE\nINTERPOLATION_DEGREE = 31\n", 240, 0, 0.002)]
    [InlineData("", 240, 0, 0.002)]
    public void The_stated_interpolation_is_used(string stated, int stepS, double leastKm, double mostKm)
    {
        var ephemeris = Read(Head + Segment("KITE", Orbit, 0, 2400, stepS, stated));

        Assert.InRange(ErrorKm(ephemeris, 1200 + (stepS / 2)), leastKm, mostKm);
        Assert.Equal(leastKm > 0.5, _warnings.Exists(each => each.Contains("km off", StringComparison.Ordinal)));
    }

    [Fact]
    public void States_that_crowd_around_a_burn_do_not_spoil_the_steps_beside_them()
    {
        int[] timesS = [0, 240, 480, 720, 722, 724, 726, 728, 730, 970, 1210];
        string states = string.Concat(timesS.Select(timeS => Line(timeS, MotionAt(Orbit, timeS) is var motion
            && timeS == 724 ? motion with { Position = motion.Position + new Vector(0.001, 0, 0) } : motion)));

        var ephemeris = Read(Kvn[..Kvn.IndexOf("START_TIME", StringComparison.Ordinal)] + $"META_STOP\n{states}");

        Assert.All([600, 850], timeS => Assert.InRange(ErrorKm(ephemeris, timeS), 0, 0.005));
    }

    [Fact]
    public void No_interpolation_crosses_the_end_of_a_segment()
    {
        var (position, velocity) = MotionAt(Orbit, 310.5);
        var burnt = new Coast(new(310.5, new(position, velocity + (0.1 * position.Cross(velocity).Unit))));
        double[] timesS = [310.5, 370, 430, 490, 550, 610];
        string after = Kvn[Head.Length..Kvn.IndexOf("START_TIME", StringComparison.Ordinal)] + "META_STOP\n"
            + string.Concat(timesS.Select(timeS => Line(timeS, burnt.At(timeS)!.Value)));

        var ephemeris = Read(Head + Segment("KITE", Orbit, 0, 310.5) + after);

        Assert.Equal([new(0, 610)], ephemeris.Known);
        Assert.All([290, 305, 310.4], timeS => Assert.InRange(ErrorKm(ephemeris, timeS), 0, 0.001));
        Assert.All([311.0, 320, 350], timeS => Assert.Equal(0.1 * (timeS - 310.5), ErrorKm(ephemeris, timeS), 0.005));
    }

    [Fact]
    public void Missing_states_are_a_gap_and_a_file_that_ends_early_is_noticed()
    {
        string text = Regex.Replace(Head + Segment("KITE", Orbit, 0, 3000), @"(?m)^2026-04-14T00:[145].*\n", "");

        Assert.Equal([new(0, 540), new(1200, 2340)], Read(text).Known);
        Assert.Collection(
            _warnings,
            warning => Assert.Contains("is the file cut off?", warning),
            warning => Assert.Contains("line 23: the state comes 660 s after", warning));
    }

    [Fact]
    public void Where_files_overlap_the_newer_holds_in_whichever_order_they_come()
    {
        var moved = Orbit with { MeanAnomalyDeg = Orbit.MeanAnomalyDeg + 0.1 };
        string newer = Head.With("T20", "T21") + Segment("kite", moved, 120, 300);

        var ephemeris = Read(newer, Kvn);

        Assert.Equal(ephemeris, Read(Kvn, newer));
        Assert.Equal([new(0, 119.95), new(120.05, 299.95), new(300.05, 600)], ephemeris.Known);
        Assert.Equal([0, 12, 0], new[] { 119, 121, 301 }.Select(timeS => Math.Round(ErrorKm(ephemeris, timeS))));
        Assert.Contains("overlap", _warnings[0]);
    }

    [Theory]
    [InlineData("KITE", "UNKNOWN", "KITE", "80001")]
    [InlineData("Kite 1", "80001", "KITE", "kite 1")]
    [InlineData("KITE", "2026-001A", "KITE", "2026-001A")]
    [InlineData("SWIFT", "2026-001A", "KITE|SWIFT", "2026-001A")]
    public void An_ephemeris_takes_the_place_of_its_elements(string name, string id, string names, string asked)
    {
        var catalog = Parse(Kvn.With("KITE", name).With("UNKNOWN", id), $"KITE\n{ElementFileTests.Set}");

        Assert.Equal(names.Split('|'), catalog.Select(entry => entry.Name));
        Assert.IsType<Ephemeris>(new CatalogLookup(catalog).Find(asked, cause => new FormatException(cause)).Orbit);
        Assert.Equal(2 - catalog.Count, _warnings.Count);
    }

    [Theory]
    [InlineData("EARTH", "MOON", 7, "only orbits about the Earth")]
    [InlineData("TEME", "RTN", 8, "only EME2000")]
    [InlineData("UTC", "MET", 9, "only UTC")]
    [InlineData("TIME_SYSTEM.*\n", "", 4, "has no TIME_SYSTEM")]
    [InlineData("META_STOP", "REF_FRAME_EPOCH = 2026-01-01T00:00:00\nMETA_STOP", 12, "own date")]
    [InlineData("META_STOP", "INTERPOLATION = SPLINE\nMETA_STOP", 12, "only HERMITE")]
    [InlineData("META_STOP", "INTERPOLATION_DEGREE = 32\nMETA_STOP", 12, "from 1 to 31")]
    [InlineData("META_STOP\n", "", 12, "META_STOP is due")]
    [InlineData("_TIME = 2026", "_TIME = 2025", 4, "holds none of the time")]
    [InlineData(@"(?s)META_STOP.*", "META_STOP", 4, "no states")]
    [InlineData(@" \S+\n\z", "", 23, "is the line cut off?")]
    [InlineData(@"(\.\d{6,9})", "$1e3", 13, "in km and km/s")]
    [InlineData(@"(\d)\.(\d{6}) ", "$1,$2 ", 13, "not a number")]
    [InlineData("T00:03:00", "T00:03:09", 16, "from where the one before it leads")]
    [InlineData("T00:03:00", "T00:01:00", 16, "time order")]
    [InlineData(@"\z", "COVARIANCE_START\n", 24, "COVARIANCE_STOP is due")]
    public void A_fault_is_refused_with_its_line(string pattern, string fault, int line, string cause)
    {
        var refusal = Refusal(Regex.Replace(Kvn, pattern, fault));

        Assert.Contains(cause, refusal.Cause);
        Assert.Equal(("f", $"line {line}"), (refusal.File, refusal.Place));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_damaged_file_gives_a_sound_ephemeris_or_a_clear_error(bool asXml)
    {
        string sound = Head + Segment("KITE", Orbit, 0, 120) + Segment("KITE", Orbit, 120, 180);

        Damage.EndsInResultOrRefusal(asXml ? Xml(sound) : sound + Covariance, text => Assert.All(Parse(text), entry =>
        {
            Assert.Null(EphemerisChecks.FaultOf((Ephemeris)entry.Orbit));
            Assert.InRange(Trajectory.Of(entry.Orbit, Sample.Epoch, 300)!.At(200).Position.Length, 6000, 9000);
        }));
    }

    private static string Xml(string kvn)
    {
        string xml = Regex.Replace(kvn, @"(\w+) = (.*)", "<$1>$2</$1>");
        xml = Regex.Replace(xml, @"(?m)^(2\S+) (\S+) (\S+) (\S+) (\S+) (\S+) (\S+)", "<stateVector><EPOCH>$1</EPOCH>"
            + "<X units=\"km\">$2</X><Y>$3</Y><Z>$4</Z>"
            + "<X_DOT>$5</X_DOT><Y_DOT>$6</Y_DOT><Z_DOT>$7</Z_DOT></stateVector>");
        string[] parts = xml.Replace("META_STOP", "<COMMENT>a</COMMENT></metadata><data>").Split("META_START");
        return $"\n<?xml version=\"1.0\"?><ndm xmlns=\"urn:ccsds\"><oem><header>{parts[0]}</header><body>"
            + string.Concat(parts[1..].Select(part => $"<segment><metadata>{part}"
                + "<covarianceMatrix><EPOCH>2026-04-14</EPOCH><CX_X>1</CX_X></covarianceMatrix></data></segment>"))
            + "</body></oem></ndm>";
    }

    private static double ErrorKm(Ephemeris ephemeris, double timeS) =>
        (Trajectory.Of(ephemeris, Sample.Epoch, 3600)!.At(timeS).Position
            - Trajectory.Of(Orbit, Sample.Epoch, 3600)!.At(timeS).Position).Length;

    private List<CatalogEntry> Parse(params string[] texts) =>
        OrbitFiles.Parse(texts.Select(text => ("f", text)), Sample.Epoch, _warnings.Add);

    private Ephemeris Read(params string[] texts) => (Ephemeris)Assert.Single(Parse(texts)).Orbit;

    private InputException Refusal(string text) => Assert.Throws<InputException>(() => Parse(text));
}
