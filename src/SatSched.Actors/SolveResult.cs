using System.Collections.Immutable;
using System.Text.Json.Serialization;
using SatSched.Core;
using SatSched.Solver;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

internal enum StopReason
{
    /// <summary>The algorithm's own stop rule held.</summary>
    Finished,

    /// <summary>The profit came within the gap of the bound. With a gap of 0, it is proven optimal.</summary>
    GapReached,
    IterationLimit,
    TimeLimit,
    Cancelled,
}

/// <summary>Where a search stood, so many seconds after it began.</summary>
internal sealed record SearchProgress(double Seconds, int Iterations, double Profit, double? UpperBound)
{
    /// <summary>As in a schedule, but set only by a node, and only where the bound is not for every schedule.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? UpperBoundFor { get; init; }
}

/// <summary>A verified schedule, and how the search came by it.</summary>
/// <param name="Schedule">The best found.</param>
/// <param name="Iterations">Those that were finished.</param>
/// <param name="Seconds">The search alone, with the building of its tables.</param>
/// <param name="StopReason">Why it ended.</param>
/// <param name="Events">Perturbations and phase changes.</param>
/// <param name="Trace">Profit and bound over time, thinned to a few hundred points at most.</param>
internal sealed record SolveResult(
    Schedule Schedule,
    int Iterations,
    double Seconds,
    StopReason StopReason,
    ImmutableArray<SearchEvent> Events,
    ImmutableArray<SearchProgress> Trace)
{
    /// <summary>The limits that cost most, the dearest first.</summary>
    public ImmutableArray<Bottleneck> Bottlenecks { get; init; } = [];

    /// <summary>The search was cut short before its first schedule.</summary>
    public bool FoundNothing => Iterations == 0 && Schedule.Observations.IsEmpty;

    public RunFacts Facts(SearchOptions options) =>
        new(options.Algorithm.Word(), options.Seed, Iterations, StopReason.Word(), TimeSpan.FromSeconds(Seconds))
        {
            Events = [.. Events.Select(happened => new RunEvent(happened.Iteration, happened.Kind.Word()))],
            Trace = [.. Trace.Select(at => new TracePoint(at.Seconds, at.Iterations, at.Profit, at.UpperBound))],
            Bottlenecks = Bottlenecks,
        };
}
