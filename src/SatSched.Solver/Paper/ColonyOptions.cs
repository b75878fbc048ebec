using SatSched.Solver.Hybrid;

namespace SatSched.Solver.Paper;

/// <summary>The paper's parameters. Null leaves a setting to the algorithm: see <see cref="SearchOptions"/>.</summary>
internal sealed record ColonyOptions
{
    /// <summary>The exponent of the pheromone in a successor's weight.</summary>
    public double Alpha { get; init; } = 1;

    /// <summary>The exponent of the heuristic value, eta.</summary>
    public double Beta { get; init; } = 1.6;

    public int Ants { get; init; } = 30;

    /// <summary>The share of the pheromone that evaporates in an iteration: 0.3, or 0.2 for TACO-TM.</summary>
    public double? Rho { get; init; }

    public int PhaseTwoAnts { get; init; } = 15;

    public double PhaseTwoRho { get; init; } = 0.2;

    /// <summary>With more allowed successors than this, the ant window drops some at random.</summary>
    public int WindowSize { get; init; } = 16;

    /// <summary>The paper's count1: repeats of the iteration's best profit that force a perturbation.</summary>
    public int PerturbAfter { get; init; } = 3;

    /// <summary>Iterations without a new best that start phase two.</summary>
    public int PhaseTwoAfter { get; init; } = 30;

    /// <summary>The paper's count2: iterations without a new best that end the search.</summary>
    public int StopAfter { get; init; } = 60;

    /// <summary>What a perturbation leaves on the path. Every edge starts with 1.</summary>
    public double ResetPheromone { get; init; } = 0.1;

    /// <summary>Switches the adaptive ant window.</summary>
    public bool? AntWindow { get; init; }

    /// <summary>Switches the forced perturbation.</summary>
    public bool? Perturbation { get; init; }

    /// <summary>Switches the two phases.</summary>
    public bool? TwoPhases { get; init; }

    public void Validate()
    {
        // The upper limits keep weights within the range of a double, and the ants' captured sets within memory.
        Setting.Within("alpha", Alpha, 0, 10);
        Setting.Within("beta", Beta, 0, 10);
        Setting.Within("ants", Ants, 1, 10_000);
        Setting.Within("rho", Rho, 0, 1);
        Setting.Within("phaseTwoAnts", PhaseTwoAnts, 1, 10_000);
        Setting.Within("phaseTwoRho", PhaseTwoRho, 0, 1);
        Setting.AtLeastOne("windowSize", WindowSize);
        Setting.AtLeastOne("perturbAfter", PerturbAfter);
        Setting.AtLeastOne("phaseTwoAfter", PhaseTwoAfter);
        Setting.AtLeastOne("stopAfter", StopAfter);
        Setting.Within("resetPheromone", ResetPheromone, 0, 1000);
    }
}
