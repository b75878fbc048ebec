using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Report.Footprints;

/// <summary>The ground that one satellite's field of view sweeps over.</summary>
/// <param name="elements">Its orbit.</param>
/// <param name="fovDeg">Its sensor's whole field of view.</param>
/// <param name="epoch">The instant from which the schedule counts.</param>
internal sealed class Sweep(ElementSet elements, double fovDeg, DateTimeOffset epoch)
{
    /// <summary>About 150 m. Good schedules put targets on the very edge, and rounding must not lose them.</summary>
    private const double MarginDeg = 0.015;

    private const double MarginS = 0.02;
    private const double LeastHeightKm = 50;

    private readonly Sgp4 _orbit = new(elements);

    /// <summary>Null if the elements do not place the satellite at that time.</summary>
    public Side[]? SidesOf(Observation observation)
    {
        var (startS, endS) = (observation.StartS - MarginS, observation.EndS + MarginS);
        if (MotionAt(startS) is not { } first || MotionAt(endS) is not { } last)
        {
            return null;
        }

        double reachDeg = (fovDeg / 2) + MarginDeg;
        var (leftDeg, rightDeg) = (observation.RollDeg - reachDeg, observation.RollDeg + reachDeg);
        return
        [
            share => Seen(first, double.Lerp(leftDeg, rightDeg, share)),
            share => Seen(MotionAt(double.Lerp(startS, endS, share)) ?? last, rightDeg),
            share => Seen(last, double.Lerp(rightDeg, leftDeg, share)),
            share => Seen(MotionAt(double.Lerp(endS, startS, share)) ?? last, leftDeg),
        ];
    }

    /// <summary>The vertical where the line of sight meets the ground, or at the limb if it passes over.</summary>
    private static Vector Seen(Motion motion, double rollDeg)
    {
        // Stretching the polar axis makes the ellipsoid a sphere, whose cut with the plane of sight is a circle.
        var right = motion.Velocity.Cross(motion.Position).Unit;
        var down = motion.Velocity.Cross(right).Unit;
        var (sin, cos) = double.SinCosPi(Math.Clamp(rollDeg, -90, 90) / 180);
        var (eye, sight) = (Stretched(motion.Position), Stretched((sin * right) + (cos * down)).Unit);
        var normal = Stretched(right).Cross(Stretched(down)).Unit;
        var inward = ((eye.Dot(normal) * normal) - eye).Unit;

        double limbKm = Math.Sqrt(eye.Dot(eye) - (Earth.EquatorialRadiusKm * Earth.EquatorialRadiusKm));
        double limbCos = limbKm / -eye.Dot(inward);
        if (sight.Dot(inward) < limbCos)
        {
            var outward = (sight - (sight.Dot(inward) * inward)).Unit;
            sight = (limbCos * inward) + (Math.Sqrt(1 - (limbCos * limbCos)) * outward);
        }

        double nearestKm = -eye.Dot(sight);
        double rangeKm = nearestKm - Math.Sqrt(Math.Max(0, (nearestKm * nearestKm) - (limbKm * limbKm)));
        return Stretched(eye + (rangeKm * sight)).Unit;
    }

    private static Vector Stretched(Vector vector) => vector with { Z = vector.Z / (1 - Earth.Flattening) };

    private Motion? MotionAt(double timeS) =>
        !_orbit.IsDeepSpace
        && _orbit.At(((epoch - elements.Epoch).TotalSeconds + timeS) / 60) is { } state
        && state.Inertial.Position.Length > Earth.EquatorialRadiusKm + LeastHeightKm
            ? Earth.ToEarthFixed(state.Inertial, Earth.DaysSinceJ2000(epoch) + (timeS / Earth.DayS))
            : null;
}
