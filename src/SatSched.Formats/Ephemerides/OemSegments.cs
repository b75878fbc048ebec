using System.Globalization;
using SatSched.Core.Ephemerides;
using SatSched.Core.Geometry;
using SatSched.Formats.Json;
using SatSched.Formats.Text;
using static System.FormattableString;

namespace SatSched.Formats.Ephemerides;

/// <summary>A segment, whose satellite it is, and when its message was made.</summary>
/// <param name="Id">Its OBJECT_ID, unless that is a stand-in.</param>
internal sealed record OemSegment(string Name, string? Id, DateTimeOffset? Created, EphemerisSegment Segment);

/// <summary>Turns one block of an OEM into segments in UTC and TEME: several, if its states break off.</summary>
/// <param name="warn">Given the kind of flaw, its line and the cause.</param>
internal sealed class OemSegments(OemBlock block, DateTimeOffset epoch, Action<string, int, string> warn)
{
    private const double TolerableErrorKm = 0.5;

    private readonly TimeSystem _clock = TimeSystem.Named(block.RequiredText("TIME_SYSTEM"))
        ?? throw block.Fault("TIME_SYSTEM", $"and only {TimeSystem.Names} are read");

    public IEnumerable<OemSegment> Read()
    {
        string? id = block.Text("OBJECT_ID") is { } given && !IsStandIn(given) ? given : null;
        string name = block.Text("OBJECT_NAME") is { } own && (!IsStandIn(own) || id is null)
            ? own
            : id ?? block.RequiredText("OBJECT_NAME");
        if (block.Unknown is var (keyword, line))
        {
            warn("keyword", line, $"the keyword {Excerpt.Of(keyword)} is unknown, and ignored");
        }

        var (interpolation, degree) = StatedInterpolation();
        var states = States();
        var (fromS, untilS) = UsableSpan(states);
        foreach (var run in StateRuns.Of(block, states, warn))
        {
            var segment = new EphemerisSegment(
                Math.Max(fromS, run[0].TimeS), Math.Min(untilS, run[^1].TimeS), interpolation, degree, run);
            if (segment.StartS < segment.EndS)
            {
                WarnOfError(segment, name);
                yield return new(name, id, block.Created, segment);
            }
        }
    }

    private static bool IsStandIn(string text) =>
        Spelling.Key(text).TrimStart('0') is "" or "UNKNOWN" or "NA" or "NONE" or "TBD" or "99999";

    private static Vector Rounded(Vector vector, int decimals) => new(
        Math.Round(vector.X, decimals) + 0.0,
        Math.Round(vector.Y, decimals) + 0.0,
        Math.Round(vector.Z, decimals) + 0.0);

    private (Interpolation, int Degree) StatedInterpolation()
    {
        const string Keyword = "INTERPOLATION_DEGREE";
        string method = Spelling.Key(block.Text("INTERPOLATION") ?? "HERMITE");
        if (method == "LINEAR")
        {
            return (Interpolation.Lagrange, 1);
        }

        int degree = block.Text(Keyword) is not { } text ? EphemerisSegment.UsualDegree
            : int.TryParse(text, CultureInfo.InvariantCulture, out int stated)
                && stated is >= 1 and <= EphemerisSegment.MaxDegree ? stated
            : throw block.Fault(Keyword, Invariant($"and must be from 1 to {EphemerisSegment.MaxDegree}"));
        return method is "HERMITE" or "HERMITIAN" ? (Interpolation.Hermite, degree)
            : method is "LAGRANGE" or "LAGRANGIAN" ? (Interpolation.Lagrange, degree)
            : throw block.Fault("INTERPOLATION", "and only HERMITE, LAGRANGE and LINEAR are read");
    }

    private Frame StatedFrame()
    {
        if (Spelling.Key(block.RequiredText("CENTER_NAME")) is not ("EARTH" or "399"))
        {
            throw block.Fault("CENTER_NAME", "and only orbits about the Earth's centre can be flown");
        }

        var frame = Frames.Named(block.RequiredText("REF_FRAME"))
            ?? throw block.Fault("REF_FRAME", $"and only {Frames.Names} are read");
        return frame == Frame.Teme && block.Text("REF_FRAME_EPOCH") is not null
            ? throw block.Fault("REF_FRAME_EPOCH", "but TEME is read only of each state's own date; if so, remove it")
            : frame;
    }

    /// <summary>Rounded to a millimetre, so that an instance writes them short.</summary>
    private List<PlacedState> States()
    {
        var frame = StatedFrame();
        List<PlacedState> states = new(block.States.Count);
        foreach (var (line, shown, motion) in block.States)
        {
            if (_clock.ToUtc(shown) is { } utc)
            {
                var (position, velocity) = Frames.ToTeme(frame, motion, Earth.DaysSinceJ2000(utc));
                states.Add(new(
                    line,
                    TimeSystem.LeapsBefore(utc),
                    new((utc - epoch).TotalSeconds, new(Rounded(position, 6), Rounded(velocity, 9)))));
            }
        }

        return states.Count > 0 ? states : throw block.Fault(block.Line, "the segment has no states; is it cut off?");
    }

    private (double FromS, double UntilS) UsableSpan(List<PlacedState> states)
    {
        double firstS = states.Min(each => each.State.TimeS), lastS = states.Max(each => each.State.TimeS);
        double fromS = SecondsAt("USEABLE_START_TIME") ?? SecondsAt("START_TIME") ?? firstS;
        double untilS = SecondsAt("USEABLE_STOP_TIME") ?? SecondsAt("STOP_TIME") ?? lastS;
        if (fromS > untilS || fromS > lastS || untilS < firstS)
        {
            throw block.Fault(block.Line, $"the segment's span, {Utc(fromS)} to {Utc(untilS)}, holds none of the time "
                + $"of its states, {Utc(firstS)} to {Utc(lastS)}");
        }

        if (untilS - lastS > 1 + ((lastS - firstS) / Math.Max(1, states.Count - 1)))
        {
            warn("end", states[^1].Line, $"the states end here, but their span at {Utc(untilS)}; is the file cut off?");
        }

        return (fromS, untilS);

        double? SecondsAt(string keyword) =>
            block.Time(keyword) is { } shown ? (_clock.ToUtc(shown) - epoch)?.TotalSeconds : null;

        string Utc(double timeS) => UtcTime.After(epoch, timeS);
    }

    /// <summary>Compares with a higher degree that uses the velocities, in the middle of some of the steps.</summary>
    private void WarnOfError(EphemerisSegment segment, string name)
    {
        const int Samples = 50;
        var other = segment with { Interpolation = Interpolation.Hermite, Degree = segment.Degree == 9 ? 11 : 9 };
        double errorKm = Enumerable.Range(0, Samples + 1)
            .Select(sample => (int)((long)sample * (segment.States.Length - 2) / Samples)).Distinct()
            .Select(at => (segment.States[at].TimeS + segment.States[at + 1].TimeS) / 2)
            .Where(timeS => timeS >= segment.StartS && timeS <= segment.EndS)
            .Select(timeS => (segment.At(timeS).Position - other.At(timeS).Position).Length).DefaultIfEmpty().Max();
        if (errorKm > TolerableErrorKm)
        {
            warn("error", block.Line, Invariant($"{Excerpt.Of(name)} may be {errorKm:F1} km off between its states; ")
                + "give more states, or INTERPOLATION = HERMITE with INTERPOLATION_DEGREE = 7");
        }
    }
}
