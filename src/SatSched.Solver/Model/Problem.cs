using SatSched.Core;
using SatSched.Core.Flying;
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

    private double? _frozenProfit;

    public Problem(Instance instance)
        : this(instance, new AreaCells(instance), Steering.Of(instance))
    {
    }

    private Problem(Instance instance, AreaCells cells, Steering? steering)
    {
        (Instance, Unsteered) = (instance, steering is null ? this : new(instance, cells, null));
        Targets = new SearchTargets(instance, cells, steering);
        Planners = SatellitePlanners.For(instance, Targets);
        Priorities = Targets.Priorities();
        Orbits = [.. Planners.SelectMany(planner => planner.Orbits)];
        WindowCountOf = [.. Planners.Select(planner => planner.Orbits.Sum(orbit => orbit.WindowCount))];
        WindowCount = WindowCountOf.Sum();
        DroppingIsSafe = instance.Terms.MaxObservations is null
            && Planners.All(planner => planner.Traits.DroppingIsSafe);
    }

    public Instance Instance { get; }

    /// <summary>
    /// The same windows and targets, whose worths are profit alone: what the bound is for. It is this one, unless there
    /// is some <see cref="Steering"/>.
    /// </summary>
    public Problem Unsteered { get; }

    /// <summary>What every schedule earns before the search adds to it.</summary>
    public double FrozenProfit => _frozenProfit ??=
        Instance.Terms.Replan is { } replan ? new FlownSchedule(Instance, replan.FrozenPart()).Profit : 0;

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

    /// <summary>By target, whether it is required. Null if none is.</summary>
    public bool[]? Required() => Instance.Targets.Any(target => target.Required)
        ? [.. Priorities.Select((_, target) => Instance.Targets[Targets.OwnerOf(target)].Required)]
        : null;

    public bool MissesRequired(IReadOnlyList<SatellitePlan> plans)
    {
        if (Required() is not { } required)
        {
            return false;
        }

        var captures = new Captures(this, plans);
        return Enumerable.Range(0, required.Length).Where(target => required[target] && Priorities[target] > 0)
            .Except(plans.SelectMany((_, satellite) => captures.Of(satellite).SelectMany(listed => listed)))
            .Any();
    }

    /// <summary>The profit of plans whose captures count for so much.</summary>
    public double ProfitOf(IReadOnlyList<SatellitePlan> plans, double score) =>
        FrozenProfit + (Unsteered == this ? score : new Captures(Unsteered, plans).Profit);

    /// <summary>A list for the worths of captures; null where each earns its target's priority.</summary>
    public List<float>? NewWorths() => Targets.HaveWorths ? [] : null;

    /// <summary>Every limit that can be priced, other than levels and that a target counts once.</summary>
    public IEnumerable<Budget> Budgets() =>
    [
        .. Planners.Where(planner => planner.Orbits.Count > 0)
            .SelectMany(planner => planner.Resources.SelectMany(resource => resource.Budgets(planner.Orbits))),
        .. FleetObservations.Budgets(Instance.Terms, Orbits),
    ];
}
