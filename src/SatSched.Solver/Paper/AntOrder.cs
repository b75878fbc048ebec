using System.Buffers;
using System.Collections.Immutable;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Paper;

/// <summary>What an ant needs of the options. The window's size is null when the ant window is off.</summary>
internal sealed record AntSettings(long Seed, bool Merging, double Alpha, double Beta, int? WindowSize)
{
    public static AntSettings For(SearchOptions options) => new(
        options.Seed,
        options.Algorithm != Algorithm.Iaco,
        options.Colony.Alpha,
        options.Colony.Beta,
        options.UsesAntWindow ? options.Colony.WindowSize : null);
}

/// <summary>Walks a group of ants along one satellite.</summary>
/// <param name="Satellite">Which.</param>
/// <param name="Settings">The same in every order of a search.</param>
/// <param name="News">The pheromone to follow. Its version is also the iteration.</param>
/// <param name="FirstAnt">The number of the group's first ant; the others follow it.</param>
/// <param name="Captured">By ant, the <see cref="TargetSet"/> that it brings from the satellites before.</param>
internal sealed record AntOrder(
    int Satellite, AntSettings Settings, PheromoneNews News, int FirstAnt, ImmutableArray<Packed<ulong>> Captured)
    : WorkOrder(Satellite)
{
    public override WorkReply Run(Workbench bench, CancellationToken cancellation)
    {
        var copies = bench.Table(problem => new PheromoneCopies(problem.Planners.Length));
        if (copies.CatchUp(Satellite, News) is not { } pheromone)
        {
            return new PheromoneMissing();
        }

        // A process merges the tasks of only those satellites that it is asked about.
        var heuristic = bench.Table<Lazy<Heuristic>[]>(problem =>
            [.. problem.Planners.Select((_, each) => new Lazy<Heuristic>(() => new(problem, each, Settings)))])
            [Satellite].Value;
        var scratch = ArrayPool<Successor>.Shared.Rent(heuristic.Tasks.Length);
        var reply = new AntsWalked([.. Captured.Select((captured, index) =>
        {
            var random = new RandomStream(Settings.Seed, News.Version, Satellite, FirstAnt + index);
            var taken = new TargetSet(captured);
            return new PaperAnt(bench.Problem, Satellite, heuristic, pheromone, Settings, taken, random)
                .Walk(scratch, cancellation);
        })]);
        ArrayPool<Successor>.Shared.Return(scratch);
        return reply;
    }
}

/// <summary>A leg for each ant of the order.</summary>
internal sealed record AntsWalked(ImmutableArray<Leg> Legs) : WorkReply;

/// <summary>The worker is new, moved or restarted, and needs the order again with a snapshot.</summary>
internal sealed record PheromoneMissing : WorkReply;
