using SatSched.Core;

namespace SatSched.Baselines.Check;

/// <summary>The rule that a <see cref="BoundCase"/> is built to make bind.</summary>
internal enum Squeeze
{
    Storage,
    StoragePerOrbit,
    ImagingEnergy,
    SlewEnergy,
    Observations,
    OnTime,

    /// <summary>Orbits lie far apart and no limit couples them, so the bound is at its tightest.</summary>
    TransitionInOrbit,
    TransitionAcrossOrbits,
    AllLimits,
}

/// <summary>A seeded instance that is small enough for an exact model.</summary>
/// <param name="Seed">Consecutive seeds take each squeeze in turn, and whole and real priorities by turns.</param>
/// <param name="Limit">What should bind: a <see cref="Squeeze"/>, or the like of another family.</param>
/// <param name="Instance">With the squeeze.</param>
/// <param name="Relaxed">The same without it.</param>
internal sealed record BoundCase(int Seed, Enum Limit, Instance Instance, Instance Relaxed)
{
    // Far more than any transition takes.
    private const double LongPauseS = 1000;

    /// <summary>In the paper's model: 15 to 60 windows that lie on the exact model's grid.</summary>
    public static BoundCase From(int seed)
    {
        var random = new Random(seed);
        var squeezes = Enum.GetValues<Squeeze>();
        var (round, turn) = Math.DivRem(seed, squeezes.Length);
        var squeeze = squeezes[turn];
        bool crossing = squeeze == Squeeze.TransitionAcrossOrbits;
        int count = random.Next(15, 61), orbits = crossing ? random.Next(4, 7) : random.Next(2, 4);
        Satellite[] fleet =
            [.. Enumerable.Range(1, random.Next(1, 2 + (count / 25))).Select(n => Unlimited(n, random))];
        Target[] targets = [.. Enumerable.Range(1, count * random.Next(6, 11) / 10).Select(number => new Target
        {
            Id = $"T{number}",
            Priority = round % 2 == 0 ? random.Next(1, 11) : random.Next(1, 10_000) / 1000.0,
        })];

        // Each orbit follows the last without a pause, so that transitions cross between them.
        double orbitS = (double)count / fleet.Length / orbits * random.Next(4, 14);
        int spreadDeg = random.Next(4, 25);
        Window[] windows = [.. Enumerable.Range(0, count).Select(index =>
        {
            double startS = Hundredths(random, 0, orbits * orbitS), rollDeg = Hundredths(random, -spreadDeg, spreadDeg);
            double toleranceDeg = random.Next(4) == 0 ? Hundredths(random, 0.2, 2) : double.PositiveInfinity;
            return new Window(
                random.Next(fleet.Length),
                index % targets.Length,
                (int)(startS / orbitS),
                startS,
                startS + Hundredths(random, 2, 8),
                rollDeg,
                rollDeg - toleranceDeg,
                rollDeg + toleranceDeg);
        })];
        Instance Build(IEnumerable<Satellite> satellites, IEnumerable<Window> seen) =>
            new($"bound-case-{seed}", DateTimeOffset.UnixEpoch, [.. satellites], [.. targets], [.. seen]);

        if (squeeze == Squeeze.TransitionInOrbit)
        {
            var agile = fleet.Select(satellite => satellite with { SettleS = 0, SlewRateDegPerS = 5 });
            var apart = Array.ConvertAll(windows, AfterPauses);
            return new BoundCase(seed, squeeze, Build(fleet, apart), Build(agile, apart));
        }

        return new BoundCase(
            seed,
            squeeze,
            Build(fleet.Select(satellite => Squeezed(satellite, squeeze, orbitS, random)), windows),
            Build(fleet, crossing ? windows.Select(AfterPauses) : windows));
    }

    private static Window AfterPauses(Window window) => window with
    {
        StartS = window.StartS + (window.Orbit * LongPauseS),
        EndS = window.EndS + (window.Orbit * LongPauseS),
    };

    private static Satellite Unlimited(int number, Random random) => new()
    {
        Id = $"S{number}",
        FovDeg = Hundredths(random, 3, 10),
        MaxRollDeg = random.Next(15, 36),
        SlewRateDegPerS = random.Next(1, 5) / 2.0,
        SettleS = Hundredths(random, 1, 10),
        MaxOnS = random.Next(30, 61),
        StoragePerS = random.Next(1, 4) / 2.0,
        EnergyPerDeg = random.Next(1, 5) / 4.0,
    };

    private static Satellite Squeezed(Satellite satellite, Squeeze squeeze, double orbitS, Random random)
    {
        double Seconds(double share) => Hundredths(random, 5, 6 + (share * orbitS));
        return squeeze switch
        {
            Squeeze.Storage => satellite with { Storage = Seconds(0.6) * satellite.StoragePerS },
            Squeeze.StoragePerOrbit => satellite with { StoragePerOrbit = Seconds(0.25) * satellite.StoragePerS },
            Squeeze.ImagingEnergy => satellite with { EnergyPerOrbit = Seconds(0.25), EnergyPerDeg = 0 },
            Squeeze.SlewEnergy => satellite with
            {
                EnergyPerOrbit = Hundredths(random, 2, 15) * satellite.EnergyPerDeg,
                EnergyPerS = 0,
            },
            Squeeze.Observations => satellite with { MaxObservationsPerOrbit = random.Next(1, 3) },
            Squeeze.OnTime => satellite with { MaxOnS = Hundredths(random, 6, 12) },
            Squeeze.AllLimits => satellite with
            {
                Storage = Seconds(1) * satellite.StoragePerS,
                StoragePerOrbit = Seconds(0.5) * satellite.StoragePerS,
                EnergyPerOrbit = Seconds(0.6) + 10,
                MaxObservationsPerOrbit = random.Next(2, 11),
            },
            _ => satellite,
        };
    }

    private static double Hundredths(Random random, double least, double most) =>
        random.Next((int)(least * 100), (int)(most * 100)) / 100.0;
}
