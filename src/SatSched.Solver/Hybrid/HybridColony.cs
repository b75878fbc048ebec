using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Paper;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// What passes from one generation to the next: the pheromone, its perturbation, the phase and the stop rule.
/// </summary>
internal sealed class HybridColony(Problem problem, SearchOptions options)
{
    /// <summary>Generations without a new best that start phase two. So does this share of a budget.</summary>
    public const int PhaseTwoAfter = 4;
    private const double PhaseTwoShare = 0.6;

    // A generation that gains less than this share counts towards the stop. The first few are too short to judge by.
    private const double LeastGain = 1e-3;
    private const int LeastGenerations = 3;

    private List<SearchEvent> _events = [];
    private int _generations;
    private int _sinceNewBest;
    private int _sinceGain;
    private double _bestProfit;

    public WindowPheromone Pheromone { get; } = new(problem);

    public IReadOnlyList<SearchEvent> Events => _events;

    public bool IsPhaseTwo { get; private set; }

    /// <summary>
    /// Phase two mostly recombines what phase one found, so it scouts less and follows the pheromone more.
    /// </summary>
    public int ScoutEvery => !options.UsesAntWindow ? 1 : IsPhaseTwo ? 10 : 3;

    public double Attraction => IsPhaseTwo ? 0.2 : 0.12;

    /// <summary>Generations of a small problem cost little and vary much, so it gets more of them.</summary>
    public bool HasStoppedImproving =>
        _generations >= LeastGenerations && _sinceGain >= (problem.WindowCount < 5000 ? 4 : 1);

    /// <param name="ants">With their finished schedules.</param>
    /// <param name="best">The best schedule so far.</param>
    /// <param name="bestProfit">Its profit.</param>
    /// <param name="iteration">The one that has just ended, from 1.</param>
    /// <param name="budgetSpent">The share of the user's limit that has gone; 0 without one.</param>
    public void EndGeneration(
        Ant[] ants, IReadOnlyList<SatellitePlan> best, double bestProfit, int iteration, double budgetSpent)
    {
        _generations++;
        _sinceNewBest = bestProfit > _bestProfit ? 0 : _sinceNewBest + 1;
        _sinceGain = bestProfit > _bestProfit * (1 + LeastGain) ? 0 : _sinceGain + 1;
        _bestProfit = bestProfit;
        if (options.Hybrid.Pheromone)
        {
            UpdatePheromone(ants, best);
        }

        if (options.UsesPerturbation && _sinceNewBest > 0)
        {
            Perturb(iteration);
        }

        if (options.UsesTwoPhases && !IsPhaseTwo && _generations > LeastGenerations
            && (_sinceNewBest >= PhaseTwoAfter || budgetSpent >= PhaseTwoShare))
        {
            IsPhaseTwo = true;
            Array.ForEach(ants, ant => ant.ForgetPaths());
            _events.Add(new SearchEvent(iteration, SearchEventKind.PhaseTwo));
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<SearchEvent>([.. _events]);
        writer.Write(_generations);
        writer.Write(_sinceNewBest);
        writer.Write(_sinceGain);
        writer.Write(_bestProfit);
        writer.Write(IsPhaseTwo);
        Pheromone.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        _events = [.. reader.ReadArray<SearchEvent>()];
        (_generations, _sinceNewBest, _sinceGain) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
        (_bestProfit, IsPhaseTwo) = (reader.ReadDouble(), reader.ReadBoolean());
        Pheromone.Restore(reader);
    }

    private void UpdatePheromone(Ant[] ants, IReadOnlyList<SatellitePlan> best)
    {
        // The first generations are hasty, and their schedules deserve no more than a place in the ant window.
        double share = _generations < LeastGenerations ? 0 : 0.25;
        var leader = ants.MaxBy(ant => ant.Profit());
        Pheromone.Evaporate();
        Pheromone.Deposit(best, share);
        foreach (var ant in ants)
        {
            Pheromone.Deposit(ant.Plans, ant == leader ? share : 0);
        }
    }

    /// <summary>
    /// Frees some orbits from the pull of the best schedule: more of them the longer it has stood, in cycles.
    /// </summary>
    private void Perturb(int iteration)
    {
        double share = (((_sinceNewBest - 1) % 4) + 1) / 4.0;
        var random = new RandomStream(options.Seed, -iteration);
        foreach (var orbit in problem.Orbits)
        {
            if (random.Uniform() < share)
            {
                Pheromone.Reset(orbit);
            }
        }

        _events.Add(new SearchEvent(iteration, SearchEventKind.Perturbation));
    }
}
