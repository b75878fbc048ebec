using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Report.Footprints;

/// <summary>The ground that one satellite's field of view sweeps over.</summary>
/// <param name="orbit">What it is flown by.</param>
/// <param name="fovDeg">Its sensor's whole field of view.</param>
/// <param name="epoch">The instant from which the schedule counts.</param>
internal sealed class StripGround(IOrbit orbit, double fovDeg, DateTimeOffset epoch)
{
    /// <summary>About 150 m. Good schedules put targets on the very edge, and rounding must not lose them.</summary>
    private const double MarginDeg = 0.015;

    private const double MarginS = 0.02;
    private const double LeastHeightKm = 50;

    private readonly Leg[] _legs = orbit.PeriodMinutes < Sgp4.DeepSpaceMinutes ? orbit.LegsFrom(epoch) : [];

    /// <summary>A little wide and long. Null if the orbit does not place the satellite at that time.</summary>
    public Side[]? SidesOf(Observation observation) => PatchOf(
        observation.StartS - MarginS, observation.EndS + MarginS, observation.RollDeg, (fovDeg / 2) + MarginDeg)
        is { } patch ? SidesOf(patch) : null;

    /// <summary>The strip to within a few metres, as an area needs it. Null as above.</summary>
    /// <param name="reachDeg">To each side of its roll.</param>
    /// <param name="usable">Only such ground, as it comes abeam.</param>
    public IReadOnlyList<Polygon>? TrueParts(Observation strip, double reachDeg, UsableGround usable)
    {
        if (MotionAt(strip.StartS) is not { } first)
        {
            return null;
        }

        // A margin of the outline's stray keeps strips that meet from leaving a sliver.
        double heightKm = first.Position.Length - Earth.EquatorialRadiusKm;
        double strayKm = Outline.TrueStrayKm(heightKm * double.DegreesToRadians(2 * reachDeg));
        double marginS = strayKm / first.Velocity.Length, marginDeg = double.RadiansToDegrees(strayKm / heightKm);
        var (startS, endS) = (strip.StartS - marginS, strip.EndS + marginS);
        return PatchOf(startS, endS, strip.RollDeg, reachDeg + marginDeg) is { } patch
            ? usable.PartOf(patch, TimeAt, SunAt, strayKm) ?? Outline.Of(SidesOf(patch), strayKm)
            : null;

        double TimeAt(double along) => double.Lerp(startS, endS, along);

        Vector SunAt(double along) => Sun.EarthFixed(DaysAt(TimeAt(along)));
    }

    private static Side[] SidesOf(Patch patch) =>
        [at => patch(0, at), at => patch(at, 1), at => patch(1, 1 - at), at => patch(1 - at, 0)];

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

    private Patch? PatchOf(double startS, double endS, double rollDeg, double reachDeg) =>
        MotionAt(startS) is { } first && MotionAt(endS) is { } last
            ? (along, across) => Seen(
                along == 0 ? first : along == 1 ? last : MotionAt(double.Lerp(startS, endS, along)) ?? last,
                double.Lerp(rollDeg - reachDeg, rollDeg + reachDeg, across))
            : null;

    private double DaysAt(double timeS) => Earth.DaysSinceJ2000(epoch) + (timeS / Earth.DayS);

    private Motion? MotionAt(double timeS) =>
        Array.Find(_legs, leg => timeS <= leg.EndS)?.StateAt(timeS) is { } state
        && state.Inertial.Position.Length > Earth.EquatorialRadiusKm + LeastHeightKm
            ? Earth.ToEarthFixed(state.Inertial, DaysAt(timeS))
            : null;
}
