using SatSched.Core;
using SatSched.Solver.Downlink;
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
        Targets = new SearchTargets(instance);
        Planners = SatellitePlanners.For(instance, Targets);
        Priorities = Targets.Priorities();
        Orbits = [.. Planners.SelectMany(planner => planner.Orbits)];
        WindowCountOf = [.. Planners.Select(planner => planner.Orbits.Sum(orbit => orbit.WindowCount))];
        WindowCount = WindowCountOf.Sum();
        DroppingIsSafe = instance.Terms.MaxObservations is null
            && Planners.All(planner => planner.Traits.DroppingIsSafe);
    }

    public Instance Instance { get; }

    public SearchTargets Targets { get; }

    public AreaCells Cells => Targets.Cells;

    /// <summary>By target, the most that a capture earns.</summary>
    public double[] Priorities { get; }

    /// <summary>By satellite.</summary>
    public ISatellitePlanner[] Planners { get; }

    /// <summary>Every orbit that has a usable window, by satellite and then orbit number.</summary>
    public Orbit[] Orbits { get; }

    /// <summary>Built when it is first needed, which is on the coordinator alone.</summary>
    public Antennas Antennas => field ??= new(this);

    public int WindowCount { get; }

    /// <summary>By satellite.</summary>
    public int[] WindowCountOf { get; }

    /// <summary>Whether any plans make a schedule that earns all that they capture.</summary>
    public bool DroppingIsSafe { get; }

    /// <summary>A list for the worths of captures; null where each earns its target's priority.</summary>
    public List<float>? NewWorths() => Instance.WorthVaries ? [] : null;

    /// <summary>Every limit that can be priced, other than levels and that a target counts once.</summary>
    public IEnumerable<Budget> Budgets() =>
    [
        .. Planners.Where(planner => planner.Orbits.Count > 0)
            .SelectMany(planner => planner.Resources.SelectMany(resource => resource.Budgets(planner.Orbits))),
        .. FleetObservations.Budgets(Instance.Terms, Orbits),
    ];
}
