using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Propagation;

/// <summary>Up to a minute of a satellite's Earth-fixed path, interpolated to within a metre.</summary>
/// <param name="startS">Seconds after the start of the horizon.</param>
/// <param name="samples">Four, evenly spaced from the arc's start to its end.</param>
internal sealed class Arc(double startS, double seconds, Motion[] samples)
{
    public const int LongestS = 60;

    private const double ToleranceS = 1e-4;
    private const int MaxRefinements = 30;

    private readonly Cubic _position =
        new(samples[0].Position, samples[1].Position, samples[2].Position, samples[3].Position);

    private readonly Cubic _velocity =
        new(samples[0].Velocity, samples[1].Velocity, samples[2].Velocity, samples[3].Velocity);

    public double StartS { get; } = startS;

    public double Seconds { get; } = seconds;

    public double EndS => StartS + Seconds;

    /// <summary>The unbroken time around it in which the orbit is known. Empty in a gap.</summary>
    public required Interval Known { get; init; }

    /// <summary>Within a known time, the last of the arc before, even across a manoeuvre.</summary>
    public required Motion First { get; init; }

    public Motion Last { get; } = samples[3];

    /// <param name="share">From 0 at the arc's start to 1 at its end.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Motion At(double share) => new(_position.At(share), _velocity.At(share));

    /// <summary>
    /// Whether the closest approach to the point falls in this arc. Neighbouring arcs share their end states, so an
    /// approach on the border belongs to just one of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(Vector point) => First.Closing(point) > 0 && Last.Closing(point) <= 0;

    /// <summary>When and where a point that the arc passes is abeam, by false position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Share, Motion Motion) Abeam(Vector point)
    {
        double early = 0, closingEarly = First.Closing(point), late = 1, closingLate = Last.Closing(point);
        double tolerance = (closingEarly - closingLate) * (ToleranceS / Seconds);
        for (int count = 1; ; count++)
        {
            double share = early + ((late - early) * closingEarly / (closingEarly - closingLate));
            var motion = At(share);
            double closing = motion.Closing(point);
            if (Math.Abs(closing) <= tolerance || count == MaxRefinements)
            {
                return (share, motion);
            }

            if (closing > 0)
            {
                (early, closingEarly) = (share, closing);
            }
            else
            {
                (late, closingLate) = (share, closing);
            }
        }
    }
}
