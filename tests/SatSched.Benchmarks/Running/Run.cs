using System.Collections.Immutable;
using SatSched.Actors;

namespace SatSched.Benchmarks.Running;

/// <summary>What tells one run from another. The windows guard against two instances of one name.</summary>
internal sealed record RunKey(
    string Instance, int Windows, string Solver, int Seed, int Threads, double? LimitS, int? Iterations);

/// <summary>The figures of one run whose schedule passed the verifier.</summary>
internal sealed record Run(
    RunKey Key, double Profit, double? UpperBound, int Captured, double Seconds, ImmutableArray<SearchProgress> Trace)
{
    public SearchProgress? At(double seconds) => Trace.LastOrDefault(point => point.Seconds <= seconds);

    /// <summary>Null if it never got there.</summary>
    public double? SecondsTo(double profit) => Trace.FirstOrDefault(point => point.Profit >= profit)?.Seconds;
}
