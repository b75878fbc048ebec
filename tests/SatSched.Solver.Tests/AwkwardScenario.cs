using SatSched.Core;
using SatSched.Orbits;
using SatSched.Orbits.Generation;

namespace SatSched.Solver.Tests;

/// <summary>
/// Seeded short flights over crowded targets, with all that goes beyond the paper: both kinds of satellite, slews
/// slower than the ground drifts by, targets at one place, swaths, odd time steps, and limits that bind or are zero.
/// </summary>
internal static class AwkwardScenario
{
    private const double Hours = 0.3;

    public static Instance From(int seed, int targets, bool agileOnly = false) =>
        ScenarioOf(seed, targets, agileOnly).ToInstance(_ => { }, threads: 1, default);

    public static Scenario ScenarioOf(int seed, int targets, bool agileOnly = false)
    {
        var random = new Random(seed);
        T OneOf<T>(params T[] values) => values[random.Next(values.Length)];

        // Low orbits that start just short of the ascending node, in or out of the shadow.
        var epoch = ScenarioGenerator.Epoch;
        var orbit = new ElementSet
        {
            Epoch = epoch,
            InclinationDeg = 97,
            NodeDeg = random.Next(360),
            MeanAnomalyDeg = OneOf(350, 358, 60),
            MeanMotionRevPerDay = OneOf(14.5, 15.5),
        };
        Spacecraft[] fleet = [.. "ABC"[..random.Next(1, 4)].Select(id => new Spacecraft(
            WithLimits(Sample.Satellite($"{id}") with
            {
                Pointing = agileOnly ? Pointing.Agile : OneOf(Pointing.Agile, Pointing.Agile, Pointing.Roll),
                SlewRateDegPerS = OneOf(0.4, 1, 3),
                SlewAccelDegPerS2 = OneOf<double?>(null, 0.1, 1),
                SettleS = OneOf(0, 2.05, 8),
                MaxOnS = OneOf(12, 60),
                MinOnS = OneOf(0, 0, 7),
                MinLookDeg = OneOf(0, 0, 1, 10),
                LookSide = OneOf(LookSide.Both, LookSide.Both, LookSide.Left),
                MaxOffNadirDeg = OneOf(15, 35),
                SwathKm = agileOnly ? 0 : OneOf(0, 0, 60),
            }),
            orbit with { MeanAnomalyDeg = orbit.MeanAnomalyDeg - random.Next(8) }))];

        var flight = Core.Propagation.Trajectory.Of(orbit, epoch, Hours * 3600)!;
        (double LatDeg, double LonDeg)[] places = [.. Enumerable.Range(0, targets).Select(_ =>
        {
            var below = flight.At(random.Next(300)).Position;
            return (Degrees(below.Latitude), Degrees(below.Longitude));
        })];
        var horizon = new Horizon(epoch, Hours, OneOf(-90, -90, 10))
        {
            TimeStepS = OneOf<double?>(null, 2.5, 5),
            MaxObservations = OneOf<int?>(null, null, null, null, 0, 3),
        };
        return new Scenario("awkward", [.. fleet], [.. Enumerable.Range(0, targets).Select(TargetOf)], horizon);

        double Degrees(double radians) => double.RadiansToDegrees(radians) + (4 * random.NextDouble()) - 2;

        Target TargetOf(int index)
        {
            var (latDeg, lonDeg) = places[OneOf(index, index, index, random.Next(targets))];
            return Sample.Target($"T{index}", OneOf(0, 1, 2, 3.7, 9)) with
            {
                LatDeg = latDeg,
                LonDeg = Math.IEEERemainder(lonDeg, 360),
                DurationS = OneOf(1, 5, 11, 20),
                Earliest = OneOf<DateTimeOffset?>(null, null, epoch.AddSeconds(random.Next(150))),
                Deadline = OneOf<DateTimeOffset?>(null, null, epoch.AddSeconds(150 + random.Next(200))),
            };
        }

        Satellite WithLimits(Satellite satellite) => satellite with
        {
            Storage = OneOf<double?>(null, null, null, 30),
            StoragePerOrbit = OneOf<double?>(null, null, null, 0, 22),
            MaxObservationsPerOrbit = OneOf<int?>(null, null, null, 0, 2),
            BatteryWh = OneOf<double?>(null, 10, 14),
            FinalBatteryWh = OneOf(0, 3),
            ChargeW = OneOf(20, 200),
            IdleW = 15,
            ImagingW = OneOf(0, 400),
            SlewW = OneOf(0, 300),
        };
    }
}
