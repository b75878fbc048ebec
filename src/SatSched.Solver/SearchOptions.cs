using SatSched.Core;
using SatSched.Solver.Finishing;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Paper;

namespace SatSched.Solver;

internal enum Algorithm
{
    Hybrid,
    IacoTm,
    Iaco,
    TacoTm,
    Greedy,
}

/// <summary>How to search. With neither limit, the search stops when it stops improving.</summary>
internal sealed record SearchOptions
{
    public Algorithm Algorithm { get; init; } = Algorithm.Hybrid;

    public long Seed { get; init; } = 1;

    public int? Iterations { get; init; }

    /// <summary>Bounds the whole search, the proof of the bound included.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The search stops once 1 - profit / upperBound is at most this.</summary>
    public double Gap { get; init; }

    /// <summary>What <c>hybrid</c> spends spare capacity on, once profit is settled.</summary>
    public Preference Prefer { get; init; }

    public ColonyOptions Colony { get; init; } = new();

    public HybridOptions Hybrid { get; init; } = new();

    public bool UsesAntWindow => Colony.AntWindow ?? IsImproved;

    public bool UsesPerturbation => Colony.Perturbation ?? IsImproved;

    public bool UsesTwoPhases => Colony.TwoPhases ?? IsImproved;

    /// <summary>Evaporation in phase one.</summary>
    public double Rho => Colony.Rho ?? (IsImproved ? 0.3 : 0.2);

    private bool IsImproved => Algorithm != Algorithm.TacoTm;

    /// <summary>Widens a search to keep this many threads busy, unless its schedule may not depend on them.</summary>
    public SearchOptions FittedTo(int threads) => this is { TimeLimit: not null, Iterations: null, Hybrid.Width: null }
        ? this with { Hybrid = Hybrid with { Width = Math.Clamp(threads, HybridOptions.DefaultWidth, 1024) } }
        : this;

    /// <exception cref="InputException">Names the first setting that is out of range, in camel case.</exception>
    public void Validate()
    {
        if (!Enum.IsDefined(Algorithm))
        {
            throw new InputException(null, "algorithm", "must be hybrid, iaco-tm, iaco, taco-tm or greedy");
        }

        if (!Enum.IsDefined(Prefer))
        {
            throw new InputException(null, "prefer", "must be angle or early");
        }

        Setting.AtLeastOne("iterations", Iterations);
        Setting.Within("timeLimit", TimeLimit?.TotalSeconds, 0.001, TimeSpan.FromDays(365).TotalSeconds);
        Setting.Within("gap", Gap, 0, 1);
        Colony.Validate();
        Hybrid.Validate();
    }

    /// <exception cref="InputException">The algorithm does not model something that the instance uses.</exception>
    public void Validate(Instance instance)
    {
        if (Algorithm is not (Algorithm.Hybrid or Algorithm.Greedy)
            && string.Join(", ", ModelExtensions.Of(instance)) is { Length: > 0 } unmodelled)
        {
            string cause = $"{Algorithm.Word()} is the paper's, and does not model {unmodelled}; use hybrid or greedy";
            throw new InputException(null, null, cause);
        }
    }
}
