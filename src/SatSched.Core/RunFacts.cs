namespace SatSched.Core;

/// <summary>What the search triggered at the end of an iteration: "perturbation" or "phase-two".</summary>
internal sealed record RunEvent(int Iteration, string Kind);

/// <summary>The best profit and the bound, after so many seconds and iterations.</summary>
internal sealed record TracePoint(double Seconds, int Iterations, double Profit, double? UpperBound = null);

/// <summary>How a schedule came about.</summary>
/// <param name="Algorithm">As the command line names it.</param>
/// <param name="Seed">The seed of the search.</param>
/// <param name="Iterations">Iterations finished.</param>
/// <param name="StoppedBy">Why the search ended.</param>
/// <param name="SearchTime">Wall-clock time.</param>
internal sealed record RunFacts(string Algorithm, long Seed, int Iterations, string StoppedBy, TimeSpan SearchTime)
{
    public IReadOnlyList<RunEvent> Events { get; init; } = [];

    /// <summary>Which points it holds depends on the clock.</summary>
    public IReadOnlyList<TracePoint> Trace { get; init; } = [];

    /// <summary>The limits that cost most, the dearest first.</summary>
    public IReadOnlyList<Bottleneck> Bottlenecks { get; init; } = [];
}
