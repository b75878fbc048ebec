using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Pricing;

namespace SatSched.Solver.Hybrid;

/// <summary>What targets and windows are worth to one satellite while its plan is rebuilt.</summary>
internal sealed class Valuation(Problem problem)
{
    // The share by which a worth is shaken, so that satellites in the same position do not make the same choice.
    private const double Noise = 0.01;

    // A target that nobody captures pulls with this share of the pressure, or all satellites of a round would chase it.
    private const double UnclaimedPull = 0.3;
    private const int Unclaimed = -1;

    private readonly double[] _priorities = problem.Priorities;
    private readonly bool[]? _required = problem.Required();

    // By target: 1 if another satellite keeps it, plus how often this one captures it; or else Unclaimed.
    private readonly int[] _covers = new int[problem.Priorities.Length];

    // By target, where worth varies: that of its best capture, and of the best by another satellite.
    private readonly float[] _best = new float[problem.Targets.HaveWorths ? problem.Priorities.Length : 0];
    private readonly float[] _rivals = new float[problem.Targets.HaveWorths ? problem.Priorities.Length : 0];
    private readonly List<int> _captured = [];
    private readonly List<float>? _worths = problem.NewWorths();
    private ConstructionOrder _order = null!;
    private double _pressure;
    private double _typicalPriority;
    private double _attraction;

    public AntWindow AntWindow { get; } = new();

    /// <summary>The targets of the plan that was last listed, as often as it captures them.</summary>
    public ReadOnlySpan<int> Captured => CollectionsMarshal.AsSpan(_captured);

    /// <summary>What those captures earn. None where worth does not vary.</summary>
    public ReadOnlySpan<float> Worths => CollectionsMarshal.AsSpan(_worths);

    /// <summary>Starts on an order, with the targets of its present plan captured.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(ConstructionOrder order)
    {
        (_order, _pressure, _typicalPriority) = (order, order.Sweep.Pressure, order.Sweep.TypicalPriority);
        _attraction = order.Sweep.Attraction / byte.MaxValue;
        var taken = new TargetSet(order.Targets.Taken);
        for (int target = 0; target < _covers.Length; target++)
        {
            _covers[target] = taken.Contains(target) ? 1 : Unclaimed;
        }

        order.Targets.Best.Items.CopyTo(_best);
        order.Targets.Best.Items.CopyTo(_rivals);
        var kept = order.Kept.Targets.Items;
        for (int index = 0; index < kept.Length; index++)
        {
            float rival = _rivals.Length > 0 ? _rivals[kept[index]] = order.Kept.Rivals.Items[index] : 0;
            _covers[kept[index]] = rival > 0 ? 1 : 0;
        }

        List(order.Plan);
        foreach (int target in Captured)
        {
            _covers[target]++;
        }

        AntWindow.Open(order, problem.WindowCountOf[order.Satellite]);
    }

    /// <summary>Finds what a plan of the order's satellite captures.</summary>
    public void List(SatellitePlan plan)
    {
        var planner = problem.Planners[_order.Satellite];
        _captured.Clear();
        _worths?.Clear();
        for (int observation = 0, count = planner.CountObservations(plan); observation < count; observation++)
        {
            planner.AppendTargets(plan, observation, _captured, _worths);
        }
    }

    /// <summary>Notes that a part of the plan that captured the target is being rebuilt.</summary>
    public void Release(int target) => _covers[target]--;

    /// <summary>Notes that a part of the plan captures the target for now.</summary>
    public void Hold(int target) => _covers[target] = Math.Max(_covers[target], 0) + 1;

    /// <summary>Whether the orbit looks beyond the ant window in this sweep.</summary>
    public bool Scouts(Orbit orbit) => (_order.Sweep.Number + orbit.Index + _order.Ant) % _order.Sweep.ScoutEvery == 0;

    /// <summary>Its price, raised unless it is captured elsewhere and lowered if it is. It may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WorthOf(int target, double price)
    {
        double priority = _priorities[target];
        double push = _pressure * (price + PricedLimits.TargetFloor(priority, _typicalPriority));
        int covers = _covers[target];
        double pull = covers > 0 ? -1 : covers == Unclaimed ? UnclaimedPull : 1;
        double worth = IsRequired(target) && covers <= 0 ? priority : double.MinNative(priority, price + (pull * push));
        if (covers > 0 && _best.Length > 0 && _best[target] > 0)
        {
            // A better capture than the one that the target has still earns the difference.
            double held = covers == 1 && _rivals[target] > 0 ? _rivals[target] : _best[target];
            worth = double.MaxNative(worth, double.MinNative(priority - held, price + push));
        }

        return worth;
    }

    /// <summary>Such a target is held at any price, and its worth is too great to be shaken by a share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRequired(int target) => _required is not null && _required[target];

    /// <summary>That of a capture that may earn less than the target's best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WorthOf(int target, double price, float worth) =>
        WorthOf(target, price) - Earning.Shortfall(_priorities[target], worth);

    /// <summary>By what a window with this much pheromone multiplies the worth of its targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Appeal(byte pheromone, ref RandomStream random) =>
        1 + (_attraction * pheromone) + (Noise * ((2 * random.Uniform()) - 1));
}
