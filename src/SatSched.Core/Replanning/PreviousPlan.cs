namespace SatSched.Core.Replanning;

/// <summary>An earlier schedule, and how a new plan is to go on from it.</summary>
/// <param name="Epoch">From which its times count.</param>
internal sealed record PreviousPlan(Schedule Schedule, DateTimeOffset Epoch)
{
    /// <summary>The file that errors name.</summary>
    public string? Source { get; init; }

    public DateTimeOffset? FreezeUntil { get; init; }

    /// <summary>The places, among its observations, of those whose images were useless.</summary>
    public IReadOnlySet<int> Failed { get; init; } = new HashSet<int>();

    public double ChangeCost { get; init; } = Replan.UsualChangeCost;
}
