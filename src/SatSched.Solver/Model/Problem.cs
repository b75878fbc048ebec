using SatSched.Core;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Model;

/// <summary>An instance arranged for searching: a planner for each satellite. Immutable and shared.</summary>
internal sealed class Problem
{
    /// <summary>
    /// What the search allows itself in a comparison. It absorbs rounding, and lies far inside the rules' 1e-6.
    /// </summary>
    public const double Slack = 1e-8;

    /// <summary>What the rules allow in a comparison. A bound must hold for schedules that use all of it.</summary>
    public const double RuleTolerance = Verifier.Tolerance;

    public Problem(Instance instance)
    {
        Instance = instance;
        Cells = new AreaCells(instance);
        Priorities = Cells.Priorities;
        Planners = SatellitePlanners.For(instance, Cells);
        Orbits = [.. Planners.SelectMany(planner => planner.Orbits)];
        WindowCountOf = [.. Planners.Select(planner => planner.Orbits.Sum(orbit => orbit.WindowCount))];
        WindowCount = WindowCountOf.Sum();
        DroppingIsSafe = instance.Terms.MaxObservations is null
            && Planners.All(planner => planner.Traits.DroppingIsSafe);
    }

    public Instance Instance { get; }

    public AreaCells Cells { get; }

    /// <summary>By target: the instance's, and then the cells of its areas.</summary>
    public double[] Priorities { get; }

    /// <summary>By satellite.</summary>
    public ISatellitePlanner[] Planners { get; }

    /// <summary>Every orbit that has a usable window, by satellite and then orbit number.</summary>
    public Orbit[] Orbits { get; }

    public int WindowCount { get; }

    /// <summary>By satellite.</summary>
    public int[] WindowCountOf { get; }

    /// <summary>Whether any plans make a schedule that earns all that they capture.</summary>
    public bool DroppingIsSafe { get; }

    /// <summary>Every limit that can be priced, other than that a target counts once.</summary>
    public IEnumerable<Budget> Budgets() =>
    [
        .. Planners.Where(planner => planner.Orbits.Count > 0)
            .SelectMany(planner => planner.Resources.SelectMany(resource => resource.Budgets(planner.Orbits))),
        .. FleetObservations.Budgets(Instance.Terms, Orbits),
    ];
}
