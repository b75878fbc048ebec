using System.Buffers;
using System.Collections.Immutable;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Paper;

/// <summary>What an ant needs of the options. The window's size is null when the ant window is off.</summary>
internal sealed record AntSettings(
    long Seed, bool Merging, double Alpha, double Beta, int? WindowSize, double TypicalPriority)
{
    public static AntSettings For(SearchOptions options, double typicalPriority) => new(
        options.Seed,
        options.Algorithm != Algorithm.Iaco,
        options.Colony.Alpha,
        options.Colony.Beta,
        options.UsesAntWindow ? options.Colony.WindowSize : null,
        typicalPriority);
}

/// <summary>Walks a group of ants along one satellite.</summary>
/// <param name="Satellite">Which.</param>
/// <param name="Settings">The same in every order of a search.</param>
/// <param name="News">The pheromone to follow. Its version is also the iteration.</param>
/// <param name="FirstAnt">The number of the group's first ant; the others follow it.</param>
/// <param name="Captured">By ant, the <see cref="TargetSet"/> that it brings from the satellites before.</param>
/// <param name="Worths">By target.</param>
/// <param name="Tariffs">By orbit.</param>
internal sealed record AntOrder(
    int Satellite,
    AntSettings Settings,
    PheromoneNews News,
    int FirstAnt,
    ImmutableArray<Packed<ulong>> Captured,
    Packed<float> Worths,
    Packed<Tariff> Tariffs) : WorkOrder(Satellite)
{
    public override WorkReply Run(Workbench bench, CancellationToken cancellation)
    {
        var copies = bench.Table(problem => new PheromoneCopies(problem.Planners.Length));
        if (copies.CatchUp(Satellite, News) is not { } pheromone)
        {
            return new PheromoneMissing();
        }

        var graph = TaskGraph.Of(bench, Satellite, Settings.Merging);
        var heuristic = bench.Table(_ => new Heuristic(Settings));
        var scratch = ArrayPool<Successor>.Shared.Rent(graph.Tasks.Length);
        var reply = bench.WithTool(_ => new Outlook(), outlook => new AntsWalked([.. Captured.Select((brought, ant) =>
        {
            var random = new RandomStream(Settings.Seed, News.Version, Satellite, FirstAnt + ant);
            var taken = new TargetSet(brought);
            outlook.Open(graph, Worths.Items, taken, Tariffs.Items);
            return new PaperAnt(bench.Problem, Satellite, graph, outlook, heuristic, pheromone, Settings, taken, random)
                .Walk(scratch, cancellation);
        })]));
        ArrayPool<Successor>.Shared.Return(scratch);
        return reply;
    }
}

/// <summary>A leg for each ant of the order.</summary>
internal sealed record AntsWalked(ImmutableArray<Leg> Legs) : WorkReply;

/// <summary>The worker is new, moved or restarted, and needs the order again with a snapshot.</summary>
internal sealed record PheromoneMissing : WorkReply;
