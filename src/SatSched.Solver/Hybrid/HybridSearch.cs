using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// The default search. In an iteration, every ant sweeps twice over the satellites, a few satellites a round, and the
/// bound makes one pass. At the end of a generation the colony learns from the ants' schedules.
/// </summary>
internal sealed class HybridSearch : ISearch
{
    private const int SweepsPerIteration = 2;

    // Annealing rules no window out until the prices mean something.
    private const int ScoutedSweeps = 5;

    // From this progress on, an iteration's last sweep values targets at their priorities and resources at nothing.
    // So does the whole first iteration of annealing, which is slow, for a fair answer before the prices are of use.
    private const double SettlingFrom = 0.94;
    private const double Overwhelming = 1e9;

    // From this progress on the antennas stay with those that have them, so that the plans can settle.
    private const double AllottingUntil = 0.75;

    // Early enough in the last generation for a slow pass of the bound to end within the time limit.
    private const double LastProofAt = 0.75;

    private readonly Problem _problem;
    private readonly SearchOptions _options;
    private readonly PricedLimits _limits;
    private readonly Proof _proof;
    private readonly HybridColony _colony;
    private readonly Ant[] _ants;
    private readonly SearchShape _shape;
    private readonly Recombination _recombination;
    private IReadOnlyList<SatellitePlan> _best = [];

    // What the best plans count for with the steering, and what they earn.
    private double _bestScore;
    private double? _bestProfit;
    private Generation _generation = new(Number: -1, 0, 0, 0, false);

    // That of the generation, when the last iteration ended.
    private double _progress = 1;

    public HybridSearch(Problem problem, SearchOptions options)
    {
        (_problem, _options) = (problem, options);
        _limits = new PricedLimits(problem);
        _shape = new SearchShape(problem, options.Hybrid);
        _proof = new(problem.Unsteered, problem.Unsteered == problem ? _limits : new(problem.Unsteered), _shape);
        _colony = new HybridColony(problem, options);
        _recombination = new Recombination(problem);
        double[] prices = _shape.Anneals ? _limits.OpeningPrices() : Opening.Prices(_limits);
        _ants = [.. Enumerable.Range(0, _shape.Ants).Select(number => new Ant(number, problem, _limits, prices))];
        if (problem.Instance.Terms.Replan is not null)
        {
            var plans = PreviousPlans.Of(problem);
            Array.ForEach(_ants, ant => ant.StartFrom(plans));
            Keep(plans);
        }
    }

    public int Iterations { get; private set; }

    public bool IsFinished => _options.Iterations is { } limit
        ? Iterations >= limit
        : _options.TimeLimit is null && _colony.HasStoppedImproving;

    public IReadOnlyList<SatellitePlan> Best => _best;

    public double BestProfit => _bestProfit ??= _problem.ProfitOf(_best, _bestScore);

    public double? UpperBound => _problem.FrozenProfit + _proof.Bound;

    public bool MissesRequired => _problem.MissesRequired(_best);

    public IReadOnlyList<SearchEvent> Events => _colony.Events;

    private bool IsOpening => _generation.Number == 0 && !_shape.Anneals;

    public IReadOnlyList<Bottleneck> Bottlenecks() => _proof.Bottlenecks(_best);

    public IEnumerable<Round> Iterate(double? timeSpent)
    {
        if (_progress >= 1)
        {
            _generation = _generation.Next(Iterations, _options.Iterations, timeSpent, _shape.GenerationStretch);
            _progress = 0;
        }

        double progress = _generation.Progress(Iterations, timeSpent, IsOpening ? Opening.FirstIterationCost : 1);
        var step = new ProofStep(Iterations, _generation, progress, IsLastChance(progress), BoundCanWait(timeSpent));
        var errands = _proof.Ask(step, BestProfit - _problem.FrozenProfit);
        yield return errands;
        if (Iterations > 1 && progress < AllottingUntil)
        {
            Array.ForEach(_ants, ant => ant.Reallot(Generation.AntennaHold(progress)));
        }

        foreach (var round in Enumerable.Range(0, SweepsPerIteration).SelectMany(turn => Rounds(turn, progress)))
        {
            yield return round;
        }

        yield return new Round([], RoundKind.Collection);
        _proof.Absorb(errands, step);
        (Iterations, _progress) = (Iterations + 1, progress);
        if (progress >= 1)
        {
            double budgetSpent = timeSpent ?? (double)Iterations / _options.Iterations ?? 0;
            _colony.EndGeneration(_ants, Best, BestProfit, Iterations, budgetSpent);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Iterations);
        writer.Write(_bestScore);
        SatellitePlan.Save(writer, _best);
        _generation.Save(writer);
        writer.Write(_progress);
        _proof.Save(writer);
        _colony.Save(writer);
        Array.ForEach(_ants, ant => ant.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        Iterations = reader.ReadInt32();
        SetBest(reader.ReadDouble(), SatellitePlan.Restore(reader));
        (_generation, _progress) = (Generation.Restore(reader), reader.ReadDouble());
        _proof.Restore(reader);
        _colony.Restore(reader);
        Array.ForEach(_ants, ant => ant.Restore(reader));
    }

    /// <summary>Whether the user's limit is so near that the bound should be proven at its present prices.</summary>
    private bool IsLastChance(double progress) => Iterations + 1 == _options.Iterations
        || (_generation.FillsTime && _progress < LastProofAt && progress >= LastProofAt);

    /// <summary>
    /// Early on a lone ant comes first if time is short; beside several, a pass costs little. The ants also come first
    /// if they may reach the user's gap by themselves, and the pass would prove nothing: over a large agile fleet it
    /// costs more than their sweeps.
    /// </summary>
    private bool BoundCanWait(double? timeSpent) => IsOpening
        ? _shape.Ants == 1 && Opening.IsHurried(Iterations, timeSpent)
        : _generation.Number <= 1 && _options.Gap > 0 && !_proof.NextPassProves
            && (Iterations == 0 || BestProfit >= UpperBound * (1 - (2 * _options.Gap)));

    /// <summary>One sweep of every ant, after which they move their prices.</summary>
    /// <param name="turn">Which of the iteration's sweeps it is.</param>
    /// <param name="progress">That of the generation when the iteration ends.</param>
    private IEnumerable<Round> Rounds(int turn, double progress)
    {
        int number = (Iterations * SweepsPerIteration) + turn;
        bool settles =
            (Iterations == 0 && _shape.Anneals) || (progress >= SettlingFrom && turn == SweepsPerIteration - 1);
        var sweep = SweepAt(number, progress, settles);
        int[] satellites = [.. _shape.Satellites];
        new RandomStream(_options.Seed, number).Shuffle(satellites.AsSpan());
        int stages = IsOpening ? _shape.OpeningRoundsPerSweep : _shape.RoundsPerSweep;
        for (int stage = 0; stage < stages; stage++)
        {
            var visits = Visits(sweep, stage, stages, satellites);
            var round = new Round([.. visits.OrderByDescending(order => _problem.WindowCountOf[order.Satellite])]);
            yield return round;
            Gather(round.RepliesOf<ConstructionReply>());
        }

        if ((_shape.Anneals || sweep.RestartShare > 0) && _best.Count > 0)
        {
            foreach (var ant in _ants.Where(ant => ant.HasAntennasOf(_best)))
            {
                Keep(_recombination.Of(_best, ant.Plans));
            }
        }

        double pace = settles || !_options.Hybrid.Prices ? 0 : IsOpening ? Opening.Pace : 1;
        foreach (var ant in _ants)
        {
            ant.Reprice(pace * _shape.TargetStep(progress), pace * _generation.ResourceStep(progress));
        }
    }

    private Sweep SweepAt(int number, double progress, bool settles) => new(
        _options.Seed,
        number,
        settles || !_options.Hybrid.Prices ? Overwhelming
            : IsOpening ? Opening.Pressure(progress)
            : _shape.Pressure(progress),
        progress,
        number < (_shape.Anneals ? ScoutedSweeps : 1) ? 1 : _colony.ScoutEvery,
        settles ? 0 : _colony.Attraction,
        settles,
        _options.Hybrid.LocalSearch && !(IsOpening && progress < Opening.LocalSearchFrom),
        _options.UsesPerturbation && Iterations > 0 ? _shape.RestartShare : 0,
        _limits.TypicalPriority,
        _limits.TypicalPerSecond);

    /// <summary>
    /// Each ant starts at another satellite, so that a small fleet's workers are all busy in every round.
    /// </summary>
    private IEnumerable<ConstructionOrder> Visits(Sweep sweep, int stage, int stages, int[] satellites) =>
        _ants.SelectMany((ant, number) => ant.Visit(
            [.. satellites.Where((_, turn) => (turn - stage - number) % stages == 0)],
            sweep,
            _colony.Pheromone));

    private void Gather(IEnumerable<ConstructionReply> localBests)
    {
        foreach (var reply in localBests)
        {
            _ants[reply.Ant].Absorb(reply);
        }

        foreach (var ant in _ants)
        {
            if (ant.Profit() is var profit && profit > _bestScore && ant.IsValid)
            {
                if (_problem.DroppingIsSafe)
                {
                    SetBest(profit, [.. ant.Plans]);
                }
                else
                {
                    Keep([.. ant.Plans]);
                }
            }
        }
    }

    /// <summary>Takes the plans as the best, unless the schedule that they make earns less.</summary>
    private void Keep(SatellitePlan[] plans)
    {
        if (_problem.Reconcile(plans) is var captures && captures.Profit >= _bestScore)
        {
            SetBest(captures.Profit, captures.Plans);
        }
    }

    private void SetBest(double score, IReadOnlyList<SatellitePlan> plans) =>
        (_bestScore, _best, _bestProfit) = (score, plans, null);
}
