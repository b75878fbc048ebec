using SatSched.Solver.Paper;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// The settings of <c>hybrid</c> alone. It also obeys the switches of the paper's three improvements.
/// </summary>
internal sealed record HybridOptions
{
    public const int DefaultWidth = 4;

    /// <summary>
    /// The least number of satellites rebuilt side by side. A small fleet gets more ants to make it up.
    /// </summary>
    public int? Width { get; init; }

    /// <summary>
    /// Off, ants value a free target at its priority and resources at nothing. The bound keeps its prices.
    /// </summary>
    public bool Prices { get; init; } = true;

    /// <summary>Off, earlier schedules neither attract the ants nor stay in their window.</summary>
    public bool Pheromone { get; init; } = true;

    /// <summary>Off, the programme's paths are only trimmed to the limits.</summary>
    public bool LocalSearch { get; init; } = true;

    public void Validate() => Setting.Within("width", Width, 1, 1024);
}
