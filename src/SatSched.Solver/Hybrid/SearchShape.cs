using SatSched.Solver.Model;
using SatSched.Solver.Pricing;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// How <c>hybrid</c> spends its work on one problem. Nothing in it depends on the threads or the clock.
/// </summary>
internal sealed class SearchShape
{
    private const int LeastBeam = 8;

    // Lanes overlap, so a narrow beam fills up with paths that are nearly the same.
    private const int LeastBeamOverAreas = 32;
    private const int WidestBeam = 64;
    private const int PassesPerBeam = 60;
    private const int MostWindowsToRestart = 1000;

    // An exact pass costs as much as several iterations of the ants.
    private const int ExactPassEvery = 3;

    private readonly int _proveEvery;
    private readonly int _leastBeam;
    private readonly int _passesPerSlowing;
    private readonly bool _isMostlyAreas;

    public SearchShape(Problem problem, HybridOptions options)
    {
        Satellites = [.. problem.Orbits.Select(orbit => orbit.Satellite).Distinct()];
        PlannerTraits[] traits = [.. Satellites.Select(satellite => problem.Planners[satellite].Traits)];
        Anneals = traits.Any(each => each.Anneals);
        PricesOnGrid = traits.Any(each => each.PricesOnGrid);

        // Satellites of one round do not see each other's moves, but each round costs a cluster a round trip.
        int count = Math.Max(1, Satellites.Length), width = Width = options.Width ?? HybridOptions.DefaultWidth;
        RoundsPerSweep = count < 16 ? Math.Min(count, 4) : Math.Clamp(count / 12, 2, 8);
        if (Anneals)
        {
            // One ant that anneals for long beats several, and the bound's pass keeps half of the threads busy.
            width = (width + 1) / 2;
            RoundsPerSweep = Math.Clamp(count / width, 1, RoundsPerSweep);
        }

        OpeningRoundsPerSweep = Math.Max(RoundsPerSweep, Opening.RoundsPerSweep(count, width));
        Ants = ((width * RoundsPerSweep) + count - 1) / count;

        // A plan that is rebuilt an orbit at a time gets stuck. Only a small one is as good again by the next sweep.
        RestartShare = problem.WindowCount > MostWindowsToRestart ? 0 : Math.Min(0.6, 40.0 / problem.WindowCount);

        // A beam saves the more, the more starts a window has. A small problem is quick without one.
        double starts = traits.Sum(each => each.Starts), perWindow = starts / Math.Max(1, problem.WindowCount);
        bool hasAreas = problem.Cells.All.Length > 0;
        _leastBeam = hasAreas ? LeastBeamOverAreas : LeastBeam;
        _proveEvery = perWindow < 20 || starts < 30_000 ? 1 : (int)Math.Min(perWindow / 3, 30);

        // Over points the bound settles soon and annealing likes to cool slowly. The prices of cells take many passes.
        (_passesPerSlowing, GenerationStretch) = Anneals && !hasAreas ? (16, 4) : (40, 1);
        _isMostlyAreas = problem.Instance.Targets.Sum(target => target.IsArea ? target.Priority : -target.Priority) > 0;
    }

    /// <summary>Those that have a window.</summary>
    public int[] Satellites { get; }

    /// <summary>Whether any planner does.</summary>
    public bool Anneals { get; }

    /// <summary>Whether any planner does.</summary>
    public bool PricesOnGrid { get; }

    /// <summary>The orders that the user wants side by side.</summary>
    public int Width { get; }

    public int Ants { get; }

    /// <summary>As in a <see cref="Sweep"/>.</summary>
    public double RestartShare { get; }

    public int RoundsPerSweep { get; }

    /// <summary>In the <see cref="Opening"/>.</summary>
    public int OpeningRoundsPerSweep { get; }

    /// <summary>By what the later generations are longer than usual, where the user has set a limit.</summary>
    public int GenerationStretch { get; }

    /// <summary>
    /// How hard a free target pulls and a taken one repels, as a share of its price. Strips of an area must meet edge
    /// to edge, so they follow one another more than the prices.
    /// </summary>
    public double Pressure(double progress) =>
        _isMostlyAreas ? Generation.Between(0.1, 1.5, progress) : Generation.Between(0.03, 0.8, progress);

    public double TargetStep(double progress) => (_isMostlyAreas ? 0.5 : 1) * Generation.Between(0.2, 0.1, progress);

    /// <summary>
    /// Whether an iteration makes a pass of the bound. Each gains less than the last, and annealing can use the time.
    /// </summary>
    public bool MakesPass(int iteration, int passes, PricingGrid grid) =>
        iteration % (Anneals ? 1 + (passes / _passesPerSlowing) : grid.ExactWork > 0 ? ExactPassEvery : 1) == 0;

    /// <summary>That of a pass of the bound, counted from 0. Null for one that must prove.</summary>
    public int? BeamOf(int pass) =>
        (pass + 1) % _proveEvery == 0 ? null : Math.Min(_leastBeam * (1 + (pass / PassesPerBeam)), WidestBeam);
}
