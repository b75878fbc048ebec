using System.Collections.Immutable;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Solver.Greedy;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Rolling;

/// <summary>A satellite that only rolls. Its plans hold <see cref="Strip"/>s.</summary>
internal sealed class RollingPlanner : ISatellitePlanner
{
    private readonly string _id;
    private readonly int _firstOrbit;

    /// <param name="windows">The places of its windows in the instance.</param>
    /// <param name="firstOrbit">The index of its first orbit.</param>
    public RollingPlanner(Instance instance, int satellite, List<int> windows, SearchTargets targets, int firstOrbit)
    {
        (_id, _firstOrbit) = (instance.Satellites[satellite].Id, firstOrbit);
        var (own, outset) = (instance.Satellites[satellite], instance.OutsetOf(satellite));
        var filled = own with { InitialStorage = Math.Min(outset.Stored, own.Storage ?? 0) };
        Limits = new RollingLimits(filled, instance.Downlinks(own));
        Opening = new(0, double.NegativeInfinity, outset.FreeS, outset.RollDeg);
        HasAnyTimes = instance.Terms.TimeStepS is null;
        Hours = new WorkingHours(instance, satellite);
        Orbits = RollingOrbit.AllOf(instance, satellite, windows, targets, Limits, firstOrbit);
        Resources = Resource.AllOf(instance, satellite, Orbits);
        Levels = [.. Resources.Where(resource => resource is Battery or Recorder)];
        Traits = new()
        {
            PricesOrbitsApart = true,
            PricesOnGrid = true,
            Anneals = Array.Exists(Orbits, orbit => orbit.Cells is not null),
            Starts = Orbits.Sum(orbit => 8L * (orbit.Cells?.All.Length ?? 0)),
            FreeGapS = Limits.TransitionS(-Limits.MaxRollDeg, Limits.MaxRollDeg) + Problem.Slack,

            // Dropping a strip lengthens the next turn, which may come when the battery is lower.
            DroppingIsSafe = Levels.Length == 0,
        };
    }

    public RollingLimits Limits { get; }

    /// <summary>Stands for all that comes before its first strip.</summary>
    public Strip Opening { get; }

    /// <summary>False if its strips must keep to a time step.</summary>
    public bool HasAnyTimes { get; }

    public WorkingHours Hours { get; }

    public RollingOrbit[] Orbits { get; }

    public IReadOnlyList<Resource> Resources { get; }

    /// <summary>The resources that <see cref="Limits"/> does not cover.</summary>
    public Resource[] Levels { get; }

    public PlannerTraits Traits { get; }

    IReadOnlyList<Orbit> ISatellitePlanner.Orbits => Orbits;

    /// <param name="index">Into <see cref="Problem.Orbits"/>.</param>
    public RollingOrbit OrbitAt(int index) => Orbits[index - _firstOrbit];

    public void CountWindows(Span<int> byTarget, ref double seconds)
    {
        foreach (var orbit in Orbits)
        {
            foreach (ref readonly var window in orbit.Windows.AsSpan())
            {
                seconds += window.OffS - window.StartS;
                if (window.Target >= 0)
                {
                    byTarget[window.Target]++;
                }
            }

            foreach (ref readonly var cell in (orbit.Cells?.All).AsSpan())
            {
                byTarget[cell.Cell]++;
            }
        }
    }

    public SatellitePlan Rebuild(
        ConstructionOrder order, Valuation valuation, PathUse[] demand, Workbench bench, CancellationToken cancellation)
        => bench.WithTool(
            _ => new StripBuilder(), builder => builder.Build(this, order, valuation, demand, cancellation));

    public PricingReply Price(PricingOrder order, Workbench bench, CancellationToken cancellation) =>
        bench.WithTool(tools => new OrbitPricer(tools.Problem.Priorities), pricer =>
        {
            var uses = new PathUse[order.Tariffs.Items.Length];
            var captured = new List<int>();
            double overstated = 0;
            for (int index = 0; index < uses.Length; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                var orbit = OrbitAt(order.FirstOrbit + index);
                var tariff = new OrbitTariff
                {
                    All = order.Tariffs.Items[index],
                    OfOrbit = order.OwnPrices?.Items[index] ?? default,
                };
                uses[index] = pricer.Price(orbit, order.TargetPrices.Items, tariff, order.Grid, captured);
                overstated += pricer.Overstated;
            }

            return new PricingReply(order.FirstOrbit, new(uses), new(CollectionsMarshal.AsSpan(captured)), overstated);
        });

    public IGreedyPlanner StartGreedy(GreedyQueue queue, SatellitePlan empty) => new GreedyStrips(this, queue, empty);

    public SatellitePlan Adopt(IReadOnlyList<PlannedObservation> planned, SatellitePlan empty, Problem problem) =>
        new PlannedStrips(this, problem).Adopt(planned, empty);

    public int CountObservations(SatellitePlan plan) => plan.As<Strip>().Length;

    public (double StartS, double EndS) TimesOf(SatellitePlan plan, int observation) =>
        (plan.As<Strip>()[observation].StartS, plan.As<Strip>()[observation].EndS);

    public Draw[] DrawsOf(SatellitePlan plan) => new StripLevels(this, plan).DrawsOf(plan.As<Strip>()).ToArray();

    public bool Fits(SatellitePlan plan)
    {
        var totals = new StripTotals[Orbits.Length];
        foreach (ref readonly var strip in plan.As<Strip>())
        {
            totals[strip.Orbit - _firstOrbit] = totals[strip.Orbit - _firstOrbit].With(strip);
        }

        return Orbits.Zip(totals).All(orbit => new Allowance(orbit.First.Limits).CoversOrbit(orbit.Second))
            && new Allowance(Limits).CoversHorizon(totals.Sum(orbit => orbit.Seconds))
            && new StripLevels(this, plan).FirstOverrun(plan.As<Strip>()) is null;
    }

    public void AppendTargets(SatellitePlan plan, int observation, List<int> targets, List<float>? worths = null)
    {
        ref readonly var strip = ref plan.As<Strip>()[observation];
        OrbitAt(strip.Orbit).AppendTargets(strip, targets, worths);
    }

    public void AppendWindows(SatellitePlan plan, List<int> windows)
    {
        foreach (ref readonly var strip in plan.As<Strip>())
        {
            int first = windows.Count;
            OrbitAt(strip.Orbit).AppendCaptured(strip, windows);
            foreach (ref int window in CollectionsMarshal.AsSpan(windows)[first..])
            {
                window += OrbitAt(strip.Orbit).FirstWindow;
            }
        }
    }

    public SatellitePlan CutTo(SatellitePlan plan, IReadOnlyList<ArraySegment<int>> listed)
    {
        List<Strip> strips = [.. plan.As<Strip>().ToArray().Where((_, index) => listed[index].Count > 0)];
        var levels = new StripLevels(this, plan);
        while (strips.Count < listed.Count
            && levels.FirstOverrun(CollectionsMarshal.AsSpan(strips)) is var (_, overrun))
        {
            strips.RemoveAt(overrun.Until - 1);
        }

        return plan.With<Strip>(CollectionsMarshal.AsSpan(strips));
    }

    public Observation Describe(SatellitePlan plan, int observation, ImmutableArray<string> targets)
    {
        var strip = plan.As<Strip>()[observation];
        return new Observation(_id, OrbitAt(strip.Orbit).Number, strip.StartS, strip.EndS, strip.RollDeg, targets);
    }
}
