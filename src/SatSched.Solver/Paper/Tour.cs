using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Paper;

/// <summary>One ant's way over the fleet so far: a valid schedule after every leg.</summary>
internal sealed class Tour(Problem problem)
{
    private readonly Leg?[] _legs = new Leg?[problem.Planners.Length];

    public TargetSet Captured { get; } = new(problem.Priorities.Length);

    public double Profit { get; private set; }

    public SatellitePlan[] Plans =>
        [.. _legs.Select(leg => leg is null ? SatellitePlan.Empty : SatellitePlan.Of(leg.Strips.Items))];

    public Packed<int> PathOn(int satellite) => _legs[satellite]?.Path ?? new([]);

    public void Add(int satellite, Leg leg)
    {
        _legs[satellite] = leg;
        foreach (int target in leg.Targets.Items)
        {
            Captured.Add(target);
            Profit += problem.Priorities[target];
        }
    }
}
