using System.Collections.Immutable;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Solver.Greedy;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Agile;

/// <summary>A satellite that pitches as well as rolls. Its plans hold <see cref="Stare"/>s.</summary>
internal sealed class AgilePlanner : ISatellitePlanner
{
    private readonly string _id;
    private readonly Lazy<SightTable> _sights;
    private readonly Sight? _openingSight;

    /// <param name="firstOrbit">The index of its first orbit.</param>
    public AgilePlanner(
        Instance instance, int index, StareWindows windows, int firstOrbit, Lazy<EarthRotation> rotation)
    {
        var (satellite, trajectory) = (instance.Satellites[index], instance.TrajectoryOf(index)!);
        (_id, StepS) = (satellite.Id, instance.Terms.AgileStepS);
        Windows = windows;
        Orbits = new AgileOrbits(trajectory, StepS, Windows.All, index, firstOrbit);
        Turns = new TurnTable(satellite, instance.Terms, optimistic: false);
        OptimisticTurns = new TurnTable(satellite, instance.Terms, optimistic: true);
        Resources = Resource.AllOf(instance, index, Orbits.All);
        var outset = instance.OutsetOf(index);
        double freeS = Math.Max(0, outset.FreeS);
        FreeSteps = (PlanTerms.StepsWithin(freeS, StepS), PlanTerms.StepsCovering(freeS, StepS));
        _openingSight = outset.Sight is { } sight ? new((float)sight.X, (float)sight.Y, (float)sight.Z) : null;
        _sights = new(() => new SightTable(trajectory, rotation.Value, StepS));
        Traits = new()
        {
            // An ascending node can fall among many targets, and a bound that ignored the turn there would be loose.
            PricesOrbitsApart = false,
            PricesOnGrid = false,
            Anneals = true,
            Starts = Windows.All.Sum(window => window.Last - window.First + 1L),
            FreeGapS = Turns.FreeGap * StepS,

            // While it stares, the line of sight may turn faster than the satellite can slew.
            DroppingIsSafe = false,
        };
    }

    public double StepS { get; }

    /// <summary>When its first turn may begin, rounded down for the bound and up for a plan.</summary>
    public (int Down, int Up) FreeSteps { get; }

    public StareWindows Windows { get; }

    public AgileOrbits Orbits { get; }

    public TurnTable Turns { get; }

    public TurnTable OptimisticTurns { get; }

    /// <summary>Built by the first thread that needs it.</summary>
    public SightTable Sights => _sights.Value;

    public Resource[] Resources { get; }

    public PlannerTraits Traits { get; }

    IReadOnlyList<Orbit> ISatellitePlanner.Orbits => Orbits.All;

    IReadOnlyList<Resource> ISatellitePlanner.Resources => Resources;

    /// <summary>From where it turns to a first stare at this step.</summary>
    public Sight OpeningSight(int step) => _openingSight ?? Sights.Nadir(step);

    public void CountWindows(Span<int> byTarget, ref double seconds)
    {
        foreach (ref readonly var window in Windows.All.AsSpan())
        {
            seconds += window.Steps * StepS;
            foreach (int target in Windows.TargetsOf(window))
            {
                byTarget[target]++;
            }
        }
    }

    public SatellitePlan Rebuild(
        ConstructionOrder order, Valuation valuation, PathUse[] demand, Workbench bench, CancellationToken cancellation)
        => bench.WithTool(
            tools => new StareBuilder(tools.Problem.Priorities),
            builder => builder.Build(this, order, valuation, demand, cancellation));

    public PricingReply Price(PricingOrder order, Workbench bench, CancellationToken cancellation) =>
        bench.WithTool(
            tools => new StareProgramme(tools.Problem.Priorities),
            programme => programme.Solve(this, order, cancellation));

    public IGreedyPlanner StartGreedy(GreedyQueue queue, SatellitePlan empty) => new GreedyStares(this, queue, empty);

    public SatellitePlan Adopt(IReadOnlyList<PlannedObservation> planned, SatellitePlan empty, Problem problem) =>
        new PlannedStares(this, problem).Adopt(planned, empty);

    public int CountObservations(SatellitePlan plan) => plan.As<Stare>().Length;

    public (double StartS, double EndS) TimesOf(SatellitePlan plan, int observation)
    {
        var (_, start, steps) = plan.As<Stare>()[observation];
        return (start * StepS, (start + steps) * StepS);
    }

    public Draw[] DrawsOf(SatellitePlan plan)
    {
        var sequence = new StareSequence();
        sequence.Load(this, plan);
        return sequence.Draws.ToArray();
    }

    public bool Fits(SatellitePlan plan)
    {
        if (Resources.Length == 0)
        {
            return true;
        }

        // Loading starts each stare as early as it can, which is how the resources are then judged.
        var sequence = new StareSequence();
        sequence.Load(this, plan);
        return sequence.FirstOverrun() is null && sequence.ToPlan() == plan;
    }

    public void AppendTargets(SatellitePlan plan, int observation, List<int> targets, List<float>? worths = null)
    {
        var stare = plan.As<Stare>()[observation];
        ref readonly var window = ref Windows.All[stare.Window];
        var all = Windows.TargetsOf(window);
        if (stare.Steps == window.Steps)
        {
            targets.AddRange(all);
            worths?.AddRange(Windows.WorthsOf(window));
            return;
        }

        for (int index = 0; index < all.Length; index++)
        {
            if (Windows.StepsOf(all[index]) <= stare.Steps)
            {
                targets.Add(all[index]);
                worths?.Add(Windows.WorthsOf(window)[index]);
            }
        }
    }

    public void AppendWindows(SatellitePlan plan, List<int> windows)
    {
        foreach (var stare in plan.As<Stare>())
        {
            windows.Add(stare.Window);
        }
    }

    /// <summary>A stare also ends as soon as the targets that it lists are captured.</summary>
    public SatellitePlan CutTo(SatellitePlan plan, IReadOnlyList<ArraySegment<int>> listed)
    {
        var stares = plan.As<Stare>();
        List<Stare> cut = new(stares.Length);
        for (int index = 0; index < stares.Length; index++)
        {
            if (listed[index] is { Count: > 0 } targets)
            {
                ref readonly var window = ref Windows.All[stares[index].Window];
                bool isNeeded = window.IsScan || targets[0] == window.Lead;
                cut.Add(isNeeded ? stares[index] : stares[index] with { Steps = targets.Max(Windows.StepsOf) });
            }
        }

        var kept = CollectionsMarshal.AsSpan(cut);
        if (kept.SequenceEqual(stares))
        {
            return plan;
        }

        var sequence = new StareSequence();
        sequence.Load(this, plan.With<Stare>(kept));
        while (sequence.FirstOverrun() is var (_, overrun))
        {
            sequence.Drop(overrun.Until - 1);
        }

        return sequence.ToPlan();
    }

    public Observation Describe(SatellitePlan plan, int observation, ImmutableArray<string> targets)
    {
        var (window, start, steps) = plan.As<Stare>()[observation];
        var (startS, endS) = (PlanTerms.TimeOf(start, StepS), PlanTerms.TimeOf(start + steps, StepS));
        return new Observation(_id, Orbits.All[Orbits.PlaceAt(start)].Number, startS, endS, 0, targets)
        {
            Aim = Windows.Aims[window],
        };
    }
}
