using System.Collections.Immutable;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Core.Ephemerides;

/// <summary>An orbit as its operator predicts it, manoeuvres included.</summary>
/// <param name="epoch">From which its times count.</param>
/// <param name="segments">At least one. Their usable spans are in order, and do not overlap.</param>
internal sealed class Ephemeris(DateTimeOffset epoch, ImmutableArray<EphemerisSegment> segments) : IOrbit
{
    /// <summary>Segments so near in time follow one another. Where they do not meet, a gap this long is made.</summary>
    public const double SeamS = 0.1;

    /// <summary>Segments that are further apart at their seam do not meet.</summary>
    private const double SeamKm = 0.1;

    /// <summary>Below this sine of the inclination, the node is too faint to count orbits by.</summary>
    private const double EquatorialSine = 1e-3;

    public DateTimeOffset Epoch => epoch;

    public ImmutableArray<EphemerisSegment> Segments => segments;

    /// <summary>The longest at the end of any segment.</summary>
    public double PeriodMinutes => segments.Max(each => Math.Max(each.States[0].PeriodS, each.States[^1].PeriodS)) / 60;

    /// <summary>The unbroken times in which it has data, in order.</summary>
    public IEnumerable<Interval> Known => Legs.Select(leg => leg.Known).OfType<Interval>().Distinct();

    private Leg[] Legs => field ??= [.. LegsOfSegments()];

    public Leg[] LegsFrom(DateTimeOffset start)
    {
        double shiftS = (epoch - start).TotalSeconds;
        return shiftS == 0 ? Legs : Array.ConvertAll(Legs, leg => new Leg(
            leg.EndS + shiftS,
            leg.Known is var (fromS, toS) ? new(fromS + shiftS, toS + shiftS) : null,
            timeS => leg.StateAt(timeS - shiftS)));
    }

    /// <summary>The parts of a horizon in which it has no data, in order and in seconds after that start.</summary>
    public IEnumerable<Interval> GapsWithin(DateTimeOffset start, double lengthS) => new Interval(0, lengthS)
        .Without(LegsFrom(start).Select(leg => leg.Known).OfType<Interval>().Distinct())
        .Where(gap => gap.Seconds > Verifier.Tolerance);

    /// <summary>The part that spans two times, or the nearest bit if it has no data between them.</summary>
    public Ephemeris Within(DateTimeOffset from, DateTimeOffset to)
    {
        // Arcs reach to whole minutes.
        double fromS = (from - epoch).TotalSeconds - Arc.LongestS, toS = (to - epoch).TotalSeconds + Arc.LongestS;
        if (!segments.Any(IsWithin))
        {
            var nearest = segments.MinBy(each => Math.Max(each.StartS - toS, fromS - each.EndS))!;
            double edgeS = Math.Clamp(fromS, nearest.StartS, nearest.EndS);
            return new(epoch, [nearest.Within(edgeS - Arc.LongestS, edgeS + Arc.LongestS)]);
        }

        return new(epoch, [.. segments.Where(IsWithin).Select(each => each.Within(fromS, toS))]);

        bool IsWithin(EphemerisSegment segment) => segment.StartS < toS && segment.EndS > fromS;
    }

    public override bool Equals(object? obj) =>
        obj is Ephemeris other && epoch == other.Epoch && segments.SequenceEqual(other.Segments);

    public override int GetHashCode() => HashCode.Combine(epoch, segments.Length);

    private static bool Adjoin(EphemerisSegment one, EphemerisSegment next) => next.StartS - one.EndS <= SeamS;

    private static bool Meet(EphemerisSegment one, EphemerisSegment next) =>
        Adjoin(one, next) && (one.At(next.StartS).Position - next.At(next.StartS).Position).Length <= SeamKm;

    /// <summary>Each half of a gap is flown from its own side, so that the path jumps far from any window.</summary>
    private IEnumerable<Leg> LegsOfSegments()
    {
        var (position, velocity) = segments[0].States[0].Inertial;
        var pole = position.Cross(velocity).Unit;
        var north = 1 - (pole.Z * pole.Z) < EquatorialSine * EquatorialSine ? new(0, pole.Z, 0) : new Vector(0, 0, 1);
        for (int first = 0, last; first < segments.Length; first = last + 1)
        {
            for (last = first; last + 1 < segments.Length && Meet(segments[last], segments[last + 1]);)
            {
                last++;
            }

            var (head, tail) = (segments[first], segments[last]);
            bool jumpsIn = first > 0 && Adjoin(segments[first - 1], head);
            bool jumpsOut = last + 1 < segments.Length && Adjoin(tail, segments[last + 1]);
            Interval known = new(head.StartS + (jumpsIn ? SeamS / 2 : 0), tail.EndS - (jumpsOut ? SeamS / 2 : 0));
            if (!jumpsIn)
            {
                yield return Coasting(head.StartS, head, head.StartS);
            }

            for (int at = first; at <= last; at++)
            {
                var segment = segments[at];
                yield return new(
                    at < last || jumpsOut ? segments[at + 1].StartS : segment.EndS,
                    known.Seconds > 0 ? known : null,
                    timeS => StateOf(segment.At(timeS)));
            }

            if (!jumpsOut)
            {
                double nextS = last + 1 < segments.Length ? segments[last + 1].StartS : double.PositiveInfinity;
                yield return Coasting((tail.EndS + nextS) / 2, tail, tail.EndS);
            }
        }

        OrbitState StateOf(Motion motion) => new(motion, motion.Position.Dot(north) >= 0);

        Leg Coasting(double endS, EphemerisSegment segment, double fromS)
        {
            var coast = new Lazy<Coast>(() => new(new(fromS, segment.At(fromS))));
            return new(endS, null, timeS => coast.Value.At(timeS) is { } motion ? StateOf(motion) : null);
        }
    }
}
