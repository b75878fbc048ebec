using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Core.Ephemerides;

/// <summary>One line of an ephemeris.</summary>
/// <param name="TimeS">After the ephemeris' epoch.</param>
/// <param name="Inertial">In true-equator, mean-equinox axes, as SGP4's states are.</param>
internal readonly record struct TimedState(double TimeS, Motion Inertial)
{
    /// <summary>Far beyond the Moon, and far below a low orbit's radius in metres.</summary>
    private const double FurthestKm = 2e6;

    /// <summary>That of the ellipse that touches the path here. Not a number for a path that escapes.</summary>
    public double SemiMajorAxisKm =>
        (2 / Inertial.Position.Length) - (Inertial.Velocity.Dot(Inertial.Velocity) / Wgs72.GravityKm3PerS2)
            is > 0 and var inverse
            ? 1 / inverse
            : double.NaN;

    public double PeriodS => Math.Tau * Math.Sqrt(PortableMath.Cube(SemiMajorAxisKm) / Wgs72.GravityKm3PerS2);

    /// <summary>Whether it is above the ground and circles the Earth.</summary>
    public bool IsInOrbit => Inertial.Position.Length is > Earth.PolarRadiusKm and < FurthestKm
        && SemiMajorAxisKm is > Earth.PolarRadiusKm and < FurthestKm;
}
