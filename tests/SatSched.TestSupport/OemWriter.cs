using SatSched.Core;
using SatSched.Core.Geometry;
using Xunit;
using static System.FormattableString;

namespace SatSched.TestSupport;

/// <summary>Writes an element set's path as an OEM in TEME and UTC. Times count from the samples' epoch.</summary>
internal static class OemWriter
{
    public const string Head = "CCSDS_OEM_VERS = 3.0\nCREATION_DATE = 2026-04-13T20:00:00\nORIGINATOR = TEST\n";

    /// <param name="metadata">More lines of it.</param>
    public static string Segment(
        string name, ElementSet orbit, double fromS, double toS, double stepS = 60, string metadata = "")
    {
        var states = Enumerable.Range(0, (int)Math.Ceiling((toS - fromS) / stepS) + 1)
            .Select(step => Math.Min(toS, fromS + (step * stepS)))
            .Select(timeS => Line(timeS, MotionAt(orbit, timeS)));
        return $"META_START\nOBJECT_NAME = {name}\nOBJECT_ID = UNKNOWN\nCENTER_NAME = EARTH\nREF_FRAME = TEME\n"
            + $"TIME_SYSTEM = UTC\nSTART_TIME = {Time(fromS)}\nSTOP_TIME = {Time(toS)}\n{metadata}META_STOP\n"
            + string.Concat(states);
    }

    public static string Line(double timeS, Motion motion)
    {
        var (at, speed) = motion;
        return Invariant($"{Time(timeS)} {at.X:F6} {at.Y:F6} {at.Z:F6} {speed.X:F9} {speed.Y:F9} {speed.Z:F9}\n");
    }

    public static string Time(double timeS) =>
        Invariant($"{Sample.Epoch.AddMilliseconds(Math.Round(1000 * timeS)):yyyy-MM-dd'T'HH:mm:ss.fff}");

    public static Motion MotionAt(ElementSet orbit, double timeS) =>
        orbit.LegsFrom(Sample.Epoch)[0].StateAt(timeS)!.Value.Inertial;

    /// <summary>The same windows, but for the last digit of their figures.</summary>
    public static void AssertAlike(IEnumerable<Window> expected, IEnumerable<Window> found)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Count(), found.Count());
        foreach (var (one, other) in Sorted(expected).Zip(Sorted(found)))
        {
            Assert.Equal((one.Satellite, one.Target, one.Orbit), (other.Satellite, other.Target, other.Orbit));
            Assert.Equal(one.StartS, other.StartS, 0.011);
            Assert.Equal(one.EndS, other.EndS, 0.011);
            Assert.Equal(one.RollDeg, other.RollDeg, 0.011);
        }

        static IEnumerable<Window> Sorted(IEnumerable<Window> all) =>
            all.OrderBy(each => (each.Satellite, each.Target, each.StartS));
    }
}
