using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Tests.Hybrid;

/// <summary>
/// Seeded instances small enough to search exhaustively. Times are whole seconds, and rolls and slews per second are
/// multiples of half a degree, so some best schedule has all its rolls on that lattice.
/// </summary>
internal static class TinyInstance
{
    public const double LatticeDeg = 0.5;

    public static Instance From(int seed)
    {
        var random = new Random(seed);
        T OneOf<T>(params T[] values) => values[random.Next(values.Length)];

        Satellite[] satellites = [.. "AB"[..random.Next(1, 3)].Select(id => Sample.Satellite($"{id}") with
        {
            FovDeg = OneOf(1, 2, 4),
            MaxRollDeg = OneOf(4, 6),
            SlewRateDegPerS = OneOf(0.5, 1),
            SettleS = OneOf(0, 2, 5),
            MaxOnS = OneOf(8, 14, 60),
            StoragePerS = OneOf(1, 2),
            EnergyPerDeg = OneOf(0, 0.5, 2),
            Storage = OneOf<double?>(null, null, null, 14, 25),
            StoragePerOrbit = OneOf<double?>(null, null, null, 9, 16),
            EnergyPerOrbit = OneOf<double?>(null, null, null, 11, 20),
            MaxObservationsPerOrbit = OneOf<int?>(null, null, null, 1, 2),
        })];
        double unit = OneOf(1, 1, 0.37);
        Target[] targets =
            [.. Enumerable.Range(0, 8).Select(target => Sample.Target($"T{target}", unit * OneOf(0, 1, 2, 3, 5, 9)))];
        return Sample.Instance(
            satellites, targets, Enumerable.Range(0, random.Next(7 * satellites.Length + 1)).Select(index =>
        {
            double startS = random.Next(50), rollDeg = random.Next(-12, 13) * LatticeDeg;
            double toleranceDeg = OneOf(90, 90, LatticeDeg, 0);
            return new Window(
                index % satellites.Length,
                random.Next(targets.Length),
                Orbit: startS < 25 ? 0 : 1,
                startS,
                startS + OneOf(1, 3, 4, 9),
                rollDeg,
                rollDeg - toleranceDeg,
                rollDeg + toleranceDeg);
        }));
    }
}
