using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Core.Areas;

/// <summary>When and at what roll a satellite passes the places that come abeam in a short stretch of time.</summary>
internal sealed class AbeamView
{
    /// <summary>In no more than this time, the Sun's path and the closing speed are nearly straight lines.</summary>
    public const double LongestS = 60;

    private readonly Trajectory _trajectory;
    private readonly double _startS;
    private readonly double _lengthS;
    private readonly Motion _first;
    private readonly Motion _last;
    private readonly Vector _firstSun;
    private readonly Vector _sunShift;

    /// <param name="widestDeg">The furthest roll that is of interest.</param>
    public AbeamView(Trajectory trajectory, double startS, double endS, double widestDeg)
    {
        (_trajectory, _startS, _lengthS) = (trajectory, startS, endS - startS);
        (_first, _last, _firstSun) = (trajectory.At(startS), trajectory.At(endS), trajectory.SunAt(startS));
        _sunShift = trajectory.SunAt(endS) - _firstSun;
        var middle = trajectory.At((startS + endS) / 2).Position;
        Cap = new(middle.Unit, Reach.Of(_first, middle, _last, widestDeg));
    }

    /// <summary>Holds every place that it can see.</summary>
    public Cap Cap { get; }

    /// <summary>Views that follow one another from one time to another.</summary>
    public static IEnumerable<AbeamView> Over(Trajectory trajectory, double startS, double endS, double widestDeg)
    {
        int count = endS > startS ? (int)Math.Ceiling((endS - startS) / LongestS) : 0;
        return Enumerable.Range(0, count)
            .Select(index => new AbeamView(trajectory, TimeOf(index), TimeOf(index + 1), widestDeg));

        double TimeOf(int index) => index == count ? endS : startS + ((endS - startS) * index / count);
    }

    /// <summary>Null unless the place comes abeam in this time, with the satellite above its horizon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Passing? Passing(in Vector up)
    {
        var point = Site.Under(up).Position;
        double first = _first.Closing(point), last = _last.Closing(point);
        if (!(first > 0 && last <= 0))
        {
            return null;
        }

        double share = first / (first - last);
        share += _trajectory.At(_startS + (share * _lengthS)).Closing(point) / (first - last);
        double timeS = _startS + (share * _lengthS);
        var motion = _trajectory.At(timeS);
        Vector sight = point - motion.Position, right = motion.Velocity.Cross(motion.Position);
        double rollRad = PortableMath.Atan2(
            sight.Dot(right) * motion.Velocity.Length, sight.Dot(motion.Velocity.Cross(right)));
        return sight.Dot(up) < 0
            ? new(timeS, double.RadiansToDegrees(rollRad), up.Dot(_firstSun + (share * _sunShift)))
            : null;
    }
}

/// <summary>A place's instant abeam.</summary>
/// <param name="SunSine">That of the Sun's elevation at the place.</param>
internal readonly record struct Passing(double TimeS, double RollDeg, double SunSine);
