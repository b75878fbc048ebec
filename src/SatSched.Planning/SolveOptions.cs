using SatSched.Solver;

namespace SatSched.Planning;

/// <summary>How to search. It ends at the first limit that it meets, or with none, when it stops improving.</summary>
public sealed class SolveOptions
{
    /// <summary>Hybrid unless set.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>Bounds the search and the proof of its bound. A run that it cuts short may vary.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most iterations. With the seed, this fixes the schedule on any number of threads.</summary>
    public int? Iterations { get; init; }

    /// <summary>Stop once 1 - profit / upper bound is at most this: 0.01 is 1%.</summary>
    public double Gap { get; init; }

    /// <summary>The seed of all random choices: 1 unless set.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The angle unless set. It never costs profit.</summary>
    public Preference Prefer { get; init; }

    /// <summary>How many threads search: one a core unless set.</summary>
    public int? Threads { get; init; }

    internal SearchOptions ForSearch() => new()
    {
        // By name, so that the public numbers stay as they are when the solver's list changes.
        Algorithm = Enum.Parse<Solver.Algorithm>(Algorithm.ToString()),
        TimeLimit = TimeLimit,
        Iterations = Iterations,
        Gap = Gap,
        Seed = Seed,
        Prefer = Enum.Parse<Solver.Finishing.Preference>(Prefer.ToString()),
    };
}
