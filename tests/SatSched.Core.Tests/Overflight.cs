using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Orbits;

namespace SatSched.Core.Tests;

/// <summary>One real orbit, and targets placed along it. It crosses the equator northward at about 300 s.</summary>
internal static class Overflight
{
    public const double HorizonS = 720;

    public static readonly ElementSet Orbit = new()
    {
        Epoch = Sample.Epoch,
        InclinationDeg = 98,
        NodeDeg = 20,
        Eccentricity = 0.001,
        MeanAnomalyDeg = 342,
        MeanMotionRevPerDay = 14.6,
    };

    public static readonly Satellite Agile = Sample.Satellite() with
    {
        Pointing = Pointing.Agile,
        SlewRateDegPerS = 2,
        SlewAccelDegPerS2 = 0.5,
        SettleS = 3,
        Elements = Orbit,
    };

    public static Trajectory Flown { get; } = Trajectory.Of(Orbit, Sample.Epoch, 86_400)!;

    public static Horizon AnyLight { get; } = new(Sample.Epoch, HorizonS / 3600, Horizon.AnyLight);

    /// <summary>A target about so far to the right of the ground track at a time.</summary>
    public static Target Beside(string id, double timeS, double rightKm)
    {
        var (position, velocity) = Flown.At(timeS);
        var up = position.Unit + (rightKm / GroundPath.SphereKm * velocity.Cross(position).Unit);
        return Sample.Target(id) with
        {
            LatDeg = double.RadiansToDegrees(up.Latitude),
            LonDeg = double.RadiansToDegrees(up.Longitude),
        };
    }

    public static Instance Over(Satellite satellite, IEnumerable<Target> targets, Horizon? horizon = null) =>
        new Scenario("overflight", [new(satellite, Orbit)], [.. targets], horizon ?? AnyLight)
            .ToInstance(_ => { }, 1, default);

    public static Observation Stare(Target target, double startS, double onS) =>
        new("A", Flown.OrbitAt(startS), startS, startS + onS, 0, [target.Id])
        {
            Aim = Aim.Stare(target.LatDeg!.Value, target.LonDeg!.Value),
        };

    /// <summary>The violations of a schedule of these observations, whose profit is stated rightly.</summary>
    public static IReadOnlyList<Violation> Faults(this Instance instance, params IEnumerable<Observation> observations)
    {
        var listed = observations.SelectMany(observation => observation.Targets).ToHashSet();
        double profit = instance.Targets.Where(target => listed.Contains(target.Id)).Sum(target => target.Priority);
        return Verifier.Verify(instance, new(profit, null, [.. observations]));
    }
}
