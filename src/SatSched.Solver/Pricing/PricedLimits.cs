using SatSched.Solver.Model;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Pricing;

/// <summary>An orbit's prices.</summary>
/// <param name="All">For everything that it uses.</param>
/// <param name="OfSatellite">The part for what the satellite's other orbits could use instead.</param>
/// <param name="OfFleet">The part for each observation that the fleet's limit counts.</param>
/// <param name="OfContact">What a second of contact is worth to it.</param>
/// <param name="OfOrbit">The part for its own budgets.</param>
internal readonly record struct OrbitTariff(
    Tariff All, Tariff OfSatellite, double OfFleet, double OfContact = 0, OwnPrices OfOrbit = default);

/// <summary>The prices of the budgets that one orbit has to itself.</summary>
/// <param name="Worth">The price of all that they allow.</param>
internal readonly record struct OwnPrices(Tariff Tariff, double Worth);

/// <summary>
/// The rules that are priced instead of kept, numbered: that each target counts once, and then each
/// <see cref="Budget"/>. Prices and demands are arrays over these limits. Levels have prices of their own.
/// </summary>
internal sealed class PricedLimits
{
    private const double FloorShare = 0.15;

    private readonly Problem _problem;
    private readonly Budget[] _budgets;
    private readonly int[] _windowsByTarget;

    // By orbit: the limits on which it draws.
    private readonly List<int>[] _limitsOf;

    public PricedLimits(Problem problem)
    {
        (_problem, _budgets, Targets) = (problem, [.. problem.Budgets()], problem.Priorities.Length);
        _windowsByTarget = new int[Targets];
        double seconds = 0;
        foreach (var planner in problem.Planners)
        {
            planner.CountWindows(_windowsByTarget, ref seconds);
        }

        double[] priorities = problem.Unsteered.Priorities;
        double[] visible = [.. priorities.Where((_, target) => _windowsByTarget[target] > 0).Order()];
        VisiblePriority = visible.Sum();

        // A cell is worth next to nothing, and a window holds many.
        TypicalPriority = VisiblePriority == 0 ? 1
            : problem.Cells.All.Length == 0
                ? visible.First(priority => priority > 0 && priority >= visible[visible.Length / 2])
            : priorities.Select((priority, target) => priority * _windowsByTarget[target]).Sum()
                / problem.WindowCount;
        TypicalPerSecond = visible.Length > 0 ? TypicalPriority / Math.Max(seconds / problem.WindowCount, 0.01) : 1;
        Supply = new double[Targets + _budgets.Length];
        Floor = new double[Supply.Length];
        for (int target = 0; target < Targets; target++)
        {
            Supply[target] = _windowsByTarget[target] > 0 ? 1 : double.PositiveInfinity;
            Floor[target] = TargetFloor(problem.Priorities[target], TypicalPriority);
        }

        Stages = [.. problem.Planners.Select((planner, satellite) =>
            planner.Orbits.Count > 0 && problem.Instance.TrajectoryOf(satellite) is { } trajectory
                ? new Stages(problem.Instance.Satellites[satellite], planner.Orbits, trajectory.EndS)
                : null)];
        Levels = [.. problem.Planners.Zip(Stages, Level[] (planner, stages) =>
            stages is null ? [] : [.. planner.Resources.Select(each => each.LevelOver(stages)).OfType<Level>()])];
        _limitsOf = [.. problem.Orbits.Select(_ => new List<int>())];
        for (int limit = Targets; limit < Supply.Length; limit++)
        {
            var budget = BudgetOf(limit);
            Supply[limit] = budget.Supply;
            Floor[limit] = FloorShare * budget.TypicalPrice(TypicalPriority, TypicalPerSecond);
            for (int orbit = budget.FirstOrbit; orbit <= budget.LastOrbit; orbit++)
            {
                _limitsOf[orbit].Add(limit);
            }
        }
    }

    /// <summary>The first so many limits are the targets.</summary>
    public int Targets { get; }

    /// <summary>By satellite. Null for one that can have no level.</summary>
    public Stages?[] Stages { get; }

    /// <summary>By satellite.</summary>
    public Level[][] Levels { get; }

    /// <summary>How much each limit allows, with the rules' tolerance. Infinite for one that needs no price.</summary>
    public double[] Supply { get; }

    /// <summary>
    /// A price moves by shares of itself plus this, so that it can leave 0, whatever the instance's units.
    /// </summary>
    public double[] Floor { get; }

    /// <summary>The summed priority of the targets that have a window: the bound that needs no search.</summary>
    public double VisiblePriority { get; }

    /// <summary>What a typical window earns.</summary>
    public double TypicalPriority { get; }

    /// <summary>What a second on earns from a typical lone target.</summary>
    public double TypicalPerSecond { get; }

    /// <summary>Capped, since a target of towering priority is no dearer to capture than its neighbours.</summary>
    public static double TargetFloor(double priority, double typicalPriority) =>
        FloorShare * double.MinNative(priority, 2 * typicalPriority);

    /// <summary>As <see cref="Floor"/> is for a budget.</summary>
    public double FloorOf(Level level) => FloorShare * TypicalPerSecond
        / Math.Max(level.Rates.PerSecond + level.Rates.PerTurnSecond, level.PerContactS);

    /// <summary>Resources are free at first, and a target is the cheaper the more windows there are for it.</summary>
    public double[] OpeningPrices() => OpeningPrices(windows => 3.0 / windows);

    /// <param name="shareOf">The share of its priority that a target with so many windows costs.</param>
    public double[] OpeningPrices(Func<int, double> shareOf)
    {
        double[] prices = new double[Supply.Length];
        bool[]? required = _problem.Unsteered == _problem ? null : _problem.Required();
        for (int target = 0; target < Targets; target++)
        {
            double priority = _problem.Priorities[target];
            priority = required?[target] == true ? Math.Min(priority, TypicalPriority) : priority;
            prices[target] = priority * Math.Min(1, shareOf(Math.Max(1, _windowsByTarget[target])));
        }

        return prices;
    }

    /// <summary>A target is never worth more than its priority; a resource has no such ceiling.</summary>
    public double Ceiling(int limit) => limit < Targets ? _problem.Priorities[limit] : 1e12 * Floor[limit];

    /// <param name="limit">Not a target.</param>
    public Budget BudgetOf(int limit) => _budgets[limit - Targets];

    public OrbitTariff TariffOf(Orbit orbit, double[] prices)
    {
        var (all, ofSatellite, ofFleet, _, ofOrbit) = default(OrbitTariff);
        foreach (int limit in _limitsOf[orbit.Index])
        {
            if (prices[limit] > 0)
            {
                var budget = BudgetOf(limit);
                var part = budget.Rates.Times(prices[limit]);
                all = all.Plus(part);
                ofSatellite = budget.Scope == BudgetScope.Satellite ? ofSatellite.Plus(part) : ofSatellite;
                ofFleet += budget.Scope == BudgetScope.Fleet ? part.PerObservation : 0;
                if (budget.Scope == BudgetScope.Orbit)
                {
                    ofOrbit = new(ofOrbit.Tariff.Plus(part), ofOrbit.Worth + (prices[limit] * budget.Supply));
                }
            }
        }

        return new(all, ofSatellite, ofFleet, 0, ofOrbit);
    }

    /// <summary>Adds what the paths of a run of orbits use to the demand for resources.</summary>
    public void AddDemand(double[] demand, int firstOrbit, ReadOnlySpan<PathUse> uses)
    {
        foreach (var use in uses)
        {
            foreach (int limit in _limitsOf[firstOrbit++])
            {
                demand[limit] += BudgetOf(limit).Rates.Of(use);
            }
        }
    }

    /// <summary>Demand over supply, less 1: positive when the price of a resource should rise.</summary>
    public double Excess(int limit, double demand) => Math.Min((demand / Supply[limit]) - 1, 100);
}
