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

    // Until the prices mean something, no window can be ruled out.
    private const int OpeningSweeps = 5;

    // From this progress on, an iteration's last sweep values targets at their priorities and resources at nothing.
    // So does the whole first iteration, for a fair answer before the prices are of use.
    private const double SettlingFrom = 0.94;
    private const double Overwhelming = 1e9;

    private readonly Problem _problem;
    private readonly SearchOptions _options;
    private readonly PricedLimits _limits;
    private readonly LagrangianBound _bound;
    private readonly HybridColony _colony;
    private readonly Ant[] _ants;
    private readonly int[] _satellites;
    private readonly int _roundsPerSweep;
    private IReadOnlyList<SatellitePlan> _best = [];
    private Generation _generation = new(Number: -1, 0, 0, 0, false);
    private bool _generationIsOver = true;
    private double _boundBeforeGeneration;
    private bool _boundIsSettled;

    public HybridSearch(Problem problem, SearchOptions options)
    {
        (_problem, _options) = (problem, options);
        _limits = new PricedLimits(problem);
        _bound = new LagrangianBound(problem, _limits);
        _colony = new HybridColony(problem, options);
        _satellites = [.. problem.Orbits.Select(orbit => orbit.Satellite).Distinct()];

        // Satellites of one round do not see each other's moves, but each round costs a cluster a round trip.
        int count = Math.Max(1, _satellites.Length);
        _roundsPerSweep = count < 16 ? Math.Min(count, 4) : Math.Clamp(count / 12, 2, 8);
        int ants = (((options.Hybrid.Width ?? HybridOptions.DefaultWidth) * _roundsPerSweep) + count - 1) / count;
        _ants = [.. Enumerable.Range(0, ants).Select(number => new Ant(number, problem, _limits))];
    }

    public int Iterations { get; private set; }

    public bool IsFinished => _options.Iterations is { } limit
        ? Iterations >= limit
        : _options.TimeLimit is null && _colony.HasStoppedImproving;

    public IReadOnlyList<SatellitePlan> Best => _best;

    public double BestProfit { get; private set; }

    public double? UpperBound => _bound.Value;

    public IReadOnlyList<SearchEvent> Events => _colony.Events;

    public IEnumerable<Round> Iterate(double? timeSpent)
    {
        if (_generationIsOver)
        {
            _generation = _generation.Next(Iterations, _options.Iterations, timeSpent);
            _boundBeforeGeneration = _bound.Value;
        }

        double progress = _generation.Progress(Iterations, timeSpent);
        var pass = new Round(_boundIsSettled ? [] : _bound.Ask(_generation.BoundGrid(progress)), RoundKind.Errands);
        yield return pass;
        for (int turn = 0; turn < SweepsPerIteration; turn++)
        {
            bool settles = Iterations == 0 || (progress >= SettlingFrom && turn == SweepsPerIteration - 1);
            var sweep = SweepAt((Iterations * SweepsPerIteration) + turn, progress, settles);
            int[] satellites = [.. _satellites];
            new RandomStream(_options.Seed, sweep.Number).Shuffle(satellites.AsSpan());
            for (int stage = 0; stage < _roundsPerSweep; stage++)
            {
                var visits = Visits(sweep, stage, satellites);
                var round = new Round([.. visits.OrderByDescending(order => _problem.WindowCountOf[order.Satellite])]);
                yield return round;
                Gather(round.RepliesOf<ConstructionReply>());
            }

            double pace = settles || !_options.Hybrid.Prices ? 0 : 1;
            foreach (var ant in _ants)
            {
                ant.Reprice(pace * Generation.TargetStep(progress), pace * _generation.ResourceStep(progress));
            }
        }

        yield return new Round([], RoundKind.Collection);
        if (!_boundIsSettled)
        {
            _bound.Absorb(pass.RepliesOf<PricingReply>(), _generation.BoundStep(progress));
        }

        Iterations++;
        _generationIsOver = progress >= 1;
        if (_generationIsOver)
        {
            _boundIsSettled |= _generation.PricesAtFinest && _bound.Value > _boundBeforeGeneration * (1 - 2e-4);
            double budgetSpent = timeSpent ?? (double)Iterations / _options.Iterations ?? 0;
            _colony.EndGeneration(_ants, Best, BestProfit, Iterations, budgetSpent);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Iterations);
        writer.Write(BestProfit);
        SatellitePlan.Save(writer, _best);
        _generation.Save(writer);
        writer.Write(_generationIsOver);
        writer.Write(_boundBeforeGeneration);
        writer.Write(_boundIsSettled);
        _bound.Save(writer);
        _colony.Save(writer);
        Array.ForEach(_ants, ant => ant.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        (Iterations, BestProfit, _best) = (reader.ReadInt32(), reader.ReadDouble(), SatellitePlan.Restore(reader));
        (_generation, _generationIsOver) = (Generation.Restore(reader), reader.ReadBoolean());
        (_boundBeforeGeneration, _boundIsSettled) = (reader.ReadDouble(), reader.ReadBoolean());
        _bound.Restore(reader);
        _colony.Restore(reader);
        Array.ForEach(_ants, ant => ant.Restore(reader));
    }

    private Sweep SweepAt(int number, double progress, bool settles) => new(
        _options.Seed,
        number,
        settles || !_options.Hybrid.Prices ? Overwhelming : Generation.Pressure(progress),
        progress,
        number < OpeningSweeps ? 1 : _colony.ScoutEvery,
        settles ? 0 : _colony.Attraction,
        settles,
        _options.Hybrid.LocalSearch,
        _limits.TypicalPriority,
        _limits.TypicalPerSecond);

    /// <summary>
    /// Each ant starts at another satellite, so that a small fleet's workers are all busy in every round.
    /// </summary>
    private IEnumerable<ConstructionOrder> Visits(Sweep sweep, int stage, int[] satellites) =>
        _ants.SelectMany((ant, number) => ant.Visit(
            [.. satellites.Where((_, turn) => turn % _roundsPerSweep == (stage + number) % _roundsPerSweep)],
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
            if (ant.Profit() is var profit && profit > BestProfit)
            {
                IReadOnlyList<SatellitePlan> plans = [.. ant.Plans];
                if (!_problem.DroppingIsSafe)
                {
                    var captures = _problem.Reconcile(plans);
                    (profit, plans) = (captures.Profit, captures.Plans);
                }

                (BestProfit, _best) = profit > BestProfit ? (profit, plans) : (BestProfit, _best);
            }
        }
    }
}
