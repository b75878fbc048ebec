using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Paper;

/// <summary>The paper's IACO-TM, IACO and TACO-TM, which differ only in their options.</summary>
internal sealed class ColonySearch(Problem problem, SearchOptions options, PricedLimits limits) : ISearch
{
    public const int DefaultIterations = 200;

    /// <summary>What an edge gains from an iteration that matches the best profit so far.</summary>
    public const double FullDeposit = 0.1;

    private readonly AntSettings _settings = AntSettings.For(options, limits.TypicalPriority);
    private readonly TaskPrices _prices = new(problem, limits);
    private readonly Stagnation _stagnation = Stagnation.For(options);
    private List<SearchEvent> _events = [];
    private SatellitePlan[] _best = [];
    private double _bestProfit;

    // Set during the first iteration alone, so that a search cut short there still has something to show.
    private ColonyIteration? _firstIteration;

    public ColonySearch(Problem problem, SearchOptions options)
        : this(problem, options, new PricedLimits(problem))
    {
    }

    /// <summary>Larger groups are split over several workers. It has no effect on the result.</summary>
    public int AntsPerOrder { get; init; } = 5;

    public FleetPheromone Pheromone { get; } = new(problem.Planners.Length);

    public int Iterations => Pheromone.Version;

    public bool IsFinished => _stagnation.ShouldStop || Iterations >= (options.Iterations ?? DefaultIterations);

    public IReadOnlyList<SatellitePlan> Best => _firstIteration?.Leader.Plans ?? _best;

    public double BestProfit => _firstIteration?.Leader.Profit ?? _bestProfit;

    public double? UpperBound => null;

    public IReadOnlyList<SearchEvent> Events => _events;

    public IEnumerable<Round> Iterate(double? timeSpent)
    {
        var (ants, rho) = _stagnation.IsPhaseTwo
            ? (options.Colony.PhaseTwoAnts, options.Colony.PhaseTwoRho)
            : (options.Colony.Ants, options.Rho);
        var iteration = new ColonyIteration(problem, _settings, Pheromone, _prices, ants, AntsPerOrder);
        _firstIteration = Iterations == 0 ? iteration : null;
        foreach (var round in iteration.Rounds().Concat(_prices.Move(Iterations, _settings.Merging)))
        {
            yield return round;
        }

        _firstIteration = null;
        Learn(iteration.Leader, rho);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_bestProfit);
        SatellitePlan.Save(writer, _best);
        writer.WriteArray<SearchEvent>([.. _events]);
        _stagnation.Save(writer);
        Pheromone.Save(writer);
        _prices.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        _bestProfit = reader.ReadDouble();
        _best = SatellitePlan.Restore(reader);
        _events = [.. reader.ReadArray<SearchEvent>()];
        _stagnation.Restore(reader);
        Pheromone.Restore(reader);
        _prices.Restore(reader);
    }

    private void Learn(Tour iterationBest, double rho)
    {
        var verdict = _stagnation.Record(iterationBest.Profit);
        if (verdict.IsNewBest)
        {
            (_best, _bestProfit) = (iterationBest.Plans, iterationBest.Profit);
        }

        double deposit = _bestProfit > 0 ? FullDeposit * iterationBest.Profit / _bestProfit : 0;
        double? resetTo = verdict.Perturbs ? options.Colony.ResetPheromone : null;
        Pheromone.Update(satellite =>
            new PheromoneUpdate(rho, iterationBest.PathOn(satellite), deposit, resetTo, verdict.EntersPhaseTwo));
        if (verdict.Perturbs)
        {
            _events.Add(new SearchEvent(Iterations, SearchEventKind.Perturbation));
        }

        if (verdict.EntersPhaseTwo)
        {
            _events.Add(new SearchEvent(Iterations, SearchEventKind.PhaseTwo));
        }
    }
}
