using SatSched.Solver.Model;

namespace SatSched.Solver.Hybrid;

/// <summary>How <c>hybrid</c> spends its work on one problem. Nothing in it depends on the threads or the clock.</summary>
internal sealed class SearchShape
{
    private readonly int _proveEvery;

    public SearchShape(Problem problem, HybridOptions options)
    {
        Satellites = [.. problem.Orbits.Select(orbit => orbit.Satellite).Distinct()];
        PlannerTraits[] traits = [.. Satellites.Select(satellite => problem.Planners[satellite].Traits)];
        Anneals = traits.Any(each => each.SweepsPerPass is not null);
        PricesOnGrid = traits.Any(each => each.PricesOnGrid);

        // Satellites of one round do not see each other's moves, but each round costs a cluster a round trip.
        int count = Math.Max(1, Satellites.Length), width = options.Width ?? HybridOptions.DefaultWidth;
        RoundsPerSweep = count < 16 ? Math.Min(count, 4) : Math.Clamp(count / 12, 2, 8);
        if (Anneals)
        {
            // One long annealing beats several short ones, and the bound's pass keeps half of the threads busy.
            width = (width + 1) / 2;
            RoundsPerSweep = Math.Clamp(count / width, 1, Math.Max(RoundsPerSweep, (int)Knob.Get("RPS", 0)));
        }

        Ants = ((width * RoundsPerSweep) + count - 1) / count;
        double sweepsPerPass = traits.Select(each => each.SweepsPerPass ?? 0).DefaultIfEmpty().Average();
        _proveEvery = sweepsPerPass < 2 ? 1 : (int)Math.Min(Knob.Get("PE", 4) * sweepsPerPass, 100);
    }

    /// <summary>Those that have a window.</summary>
    public int[] Satellites { get; }

    /// <summary>Whether any planner does.</summary>
    public bool Anneals { get; }

    /// <summary>Whether any planner does.</summary>
    public bool PricesOnGrid { get; }

    public int Ants { get; }

    public int RoundsPerSweep { get; }

    /// <summary>Short at first, for an early answer.</summary>
    private static ReadOnlySpan<int> Lengths => [5, 20, 50, 60, 80];

    /// <summary>The usual iterations of a generation, counted from 0.</summary>
    public int LengthOf(int generation) => !Anneals || generation == 0
        ? Lengths[Math.Min(generation, Lengths.Length - 1)]
        : (int)Math.Min(Knob.Get("GMAX", 1e6), Knob.Get("G1", 60) * Math.Pow(Knob.Get("GF", 2), generation - 1));

    /// <summary>That of a pass of the bound, counted from 0. Null for one that must prove.</summary>
    public int? BeamOf(int pass) =>
        (pass + 1) % _proveEvery == 0 ? null : (int)Math.Min(Knob.Get("BEAM", 8) * (1 + (pass / (int)Knob.Get("BG", 100))), 64);
}
