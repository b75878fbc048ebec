using SatSched.Core;
using SatSched.Solver;
using SatSched.Solver.Finishing;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>
/// A tiny invented search, whose result is thrown away. It makes the runtime compile the search's code while the real
/// instance loads, which would otherwise take the first tenths of a second of the time limit.
/// </summary>
internal static class WarmUp
{
    private const int Satellites = 2, Orbits = 2, Targets = 24;

    private static readonly TimeSpan LongestLimit = TimeSpan.FromSeconds(2);

    private static readonly Lazy<Instance> Invented = new(Invent);

    public static Instance Instance => Invented.Value;

    public static SearchOptions Options { get; } = new() { Iterations = 1 };

    /// <summary>Under a longer limit, compiling is too small a share of the time to matter.</summary>
    public static bool IsWorthwhile(SearchOptions options) =>
        options.Algorithm == Algorithm.Hybrid && options.TimeLimit <= LongestLimit;

    /// <summary>Runs a part on a thread of its own, so that loading does not wait for the pool.</summary>
    public static Task Start(Action part) =>
        Task.Factory.StartNew(part, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>What comes after a search. It starts from one strip, and so need not wait for one.</summary>
    public static void Finish() =>
        Verifier.Verify(Instance, LastPass.Improve(Instance, OneStrip(), Options.Prefer));

    /// <summary>A valid schedule.</summary>
    public static Schedule OneStrip()
    {
        var (satellite, target, orbit, startS, endS, rollDeg, _, _) = Instance.Windows[0];
        var strip = new Observation(
            Instance.Satellites[satellite].Id, orbit, startS, endS, rollDeg, [Instance.Targets[target].Id]);
        return new(Instance.Targets[target].Priority, null, [strip]);
    }

    /// <summary>Without the actors, which take as long to start.</summary>
    public static void Search()
    {
        var bench = new Workbench(new Problem(Instance));
        foreach (var round in Searches.Create(bench.Problem, Options).Iterate(timeSpent: null))
        {
            for (int index = 0; index < round.Orders.Count; index++)
            {
                round.Replies[index] = round.Orders[index].Run(bench, CancellationToken.None);
            }
        }
    }

    private static Instance Invent()
    {
        var random = new RandomStream(1);
        var (satellites, targets) = (new Satellite[Satellites], new Target[Targets]);
        var windows = new Window[Satellites * Targets];
        for (int index = 0; index < windows.Length; index++)
        {
            int satellite = index / Targets, target = index % Targets, orbit = random.Below(Orbits);
            double startS = (6000 * orbit) + (100 * random.Uniform()), rollDeg = 20 * (random.Uniform() - 0.5);
            windows[index] = new(satellite, target, orbit, startS, startS + 5, rollDeg);
            targets[target] ??= new() { Id = $"T{target}", Priority = 1 + random.Below(9) };
            satellites[satellite] ??= new()
            {
                Id = $"S{satellite}",
                FovDeg = 5,
                MaxRollDeg = 30,
                SlewRateDegPerS = 1,
                SettleS = 5,
                MaxOnS = 60,
                EnergyPerDeg = 0.5,
                Storage = 35,
                StoragePerOrbit = 20,
                EnergyPerOrbit = 30,
                MaxObservationsPerOrbit = 4,
            };
        }

        return new("warm-up", DateTimeOffset.UnixEpoch, [.. satellites], [.. targets], [.. windows]);
    }
}
