using SatSched.Actors;

namespace SatSched.Planning;

/// <summary>Where a search stands.</summary>
public sealed class SolveProgress
{
    private readonly SearchProgress _progress;

    internal SolveProgress(SearchProgress progress) => _progress = progress;

    /// <summary>Since the search began.</summary>
    public TimeSpan Elapsed => TimeSpan.FromSeconds(_progress.Seconds);

    /// <summary>Those that are finished.</summary>
    public int Iterations => _progress.Iterations;

    /// <summary>That of the best schedule so far.</summary>
    public double Profit => _progress.Profit;

    /// <summary>A proven limit on the profit of any valid schedule, or null.</summary>
    public double? UpperBound => _progress.UpperBound;
}
