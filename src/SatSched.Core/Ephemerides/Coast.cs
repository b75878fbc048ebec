using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Core.Ephemerides;

/// <summary>
/// Flies on from one state by SGP4 without drag. That is good enough to count orbits and find shadows where an
/// ephemeris has no data, and is never used to aim.
/// </summary>
internal sealed class Coast
{
    private const int Refinements = 8;

    private readonly double _epochS;
    private readonly Sgp4? _orbit;

    public Coast(TimedState from)
    {
        // Mean elements are the osculating ones of a state that is off by what the theory adds to them.
        _epochS = from.TimeS;
        var (wanted, mean) = (from.Inertial, from);
        for (int round = 0; round < Refinements && mean.IsInOrbit; round++)
        {
            _orbit = new Sgp4(ElementsOf(mean));
            if (_orbit.At(0) is not { Inertial: var given })
            {
                break;
            }

            var (position, velocity) = (wanted.Position - given.Position, wanted.Velocity - given.Velocity);
            mean = new(0, new(mean.Inertial.Position + position, mean.Inertial.Velocity + velocity));
        }
    }

    /// <summary>Null where the path is not above the ground.</summary>
    public Motion? At(double timeS) => _orbit?.At((timeS - _epochS) / 60)?.Inertial;

    private static ElementSet ElementsOf(TimedState state)
    {
        var (position, velocity) = state.Inertial;
        var pole = position.Cross(velocity).Unit;
        double node = PortableMath.Atan2(pole.X, -pole.Y), axisKm = state.SemiMajorAxisKm;
        var toNode = new Vector(1, 0, 0).TurnedBy(node);
        double fromNode = PortableMath.Atan2(position.Dot(pole.Cross(toNode)), position.Dot(toNode));

        // The eccentricity times the cosine and the sine of the eccentric anomaly.
        double cos = 1 - (position.Length / axisKm);
        double sin = position.Dot(velocity) / Math.Sqrt(Wgs72.GravityKm3PerS2 * axisKm);
        double squared = Math.Min(0.99, (cos * cos) + (sin * sin));
        double trueAnomaly = PortableMath.Atan2(Math.Sqrt(1 - squared) * sin, cos - squared);
        return new()
        {
            Epoch = default,
            InclinationDeg = double.RadiansToDegrees(pole.AngleTo(new(0, 0, 1))),
            NodeDeg = double.RadiansToDegrees(node),
            Eccentricity = Math.Sqrt(squared),
            PerigeeDeg = double.RadiansToDegrees(fromNode - trueAnomaly),
            MeanAnomalyDeg = double.RadiansToDegrees(PortableMath.Atan2(sin, cos) - sin),
            MeanMotionRevPerDay = Earth.DayS / state.PeriodS,
        };
    }
}
