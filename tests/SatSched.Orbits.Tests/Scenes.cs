using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Orbits.Tests;

/// <summary>Small scenarios, and the exact geometry to hold their windows against.</summary>
internal static class Scenes
{
    public static readonly DateTimeOffset Start = new(2026, 4, 14, 0, 0, 0, TimeSpan.Zero);

    public static readonly ElementSet Polar = new()
    {
        Epoch = Start,
        InclinationDeg = 98,
        Eccentricity = 0.001,
        MeanAnomalyDeg = 10,
        MeanMotionRevPerDay = 14.6,
        BStar = 1e-4,
    };

    public static readonly Satellite Imager =
        new() { Id = "A", FovDeg = 4, MaxRollDeg = 30, SlewRateDegPerS = 1, SettleS = 5, MaxOnS = 60 };

    public static Horizon For(double hours) => new(Start, hours, Horizon.AnyLight);

    public static Target At(double latDeg, double lonDeg) => new() { Id = "T", LatDeg = latDeg, LonDeg = lonDeg };

    /// <summary>Targets spread evenly over the globe, on a golden-angle spiral.</summary>
    public static Target[] Globe(int count) =>
    [
        .. Enumerable.Range(0, count).Select(index =>
            At(180 * double.AsinPi(((2 * index) + 1.0 - count) / count), (index * 137.50776 % 360) - 180)),
    ];

    public static Window[] WindowsOf(
        ElementSet elements, Horizon horizon, Target[] targets, Satellite? satellite = null) =>
        [.. Of([new(satellite ?? Imager, elements)], horizon, targets).ToInstance(_ => { }, 1, default).Windows];

    public static Scenario Of(Spacecraft[] fleet, Horizon horizon, Target[] targets) =>
        new("test", [.. fleet], [.. targets.Select((target, index) => target with { Id = $"T{index}" })], horizon);

    public static Motion MotionAt(Sgp4 orbit, double timeS) =>
        Earth.ToEarthFixed(orbit.At(timeS / 60)!.Value.Inertial, Earth.DaysSinceJ2000(Start.AddSeconds(timeS)));

    /// <summary>The place where a line of sight at this roll meets the ground.</summary>
    public static Target Sighted(ElementSet elements, double timeS, double rollDeg)
    {
        const double stretch = 1 / (1 - Earth.Flattening);
        var (position, velocity) = MotionAt(new Sgp4(elements), timeS);
        var right = velocity.Cross(position).Unit;
        var down = velocity.Cross(right).Unit;
        var sight = (double.CosPi(rollDeg / 180) * down) + (double.SinPi(rollDeg / 180) * right);

        // Stretched along the polar axis, the ellipsoid is a sphere.
        Vector from = position with { Z = position.Z * stretch }, along = (sight with { Z = sight.Z * stretch }).Unit;
        double nearest = -from.Dot(along), missSquared = from.Dot(from) - (nearest * nearest);
        var ground = from + ((nearest - Math.Sqrt(Math.Pow(Earth.EquatorialRadiusKm, 2) - missSquared)) * along);
        var up = ground with { Z = ground.Z * stretch };
        return At(double.RadiansToDegrees(up.Latitude), double.RadiansToDegrees(up.Longitude));
    }

    public static Site SiteOf(Target target) => Site.At(target.LatDeg!.Value, target.LonDeg!.Value);

    public static double Middle(this Window window) => (window.StartS + window.EndS) / 2;
}
