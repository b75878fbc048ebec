using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Paper;

/// <summary>An edge between two of a satellite's tasks that has lain on an iteration's best path.</summary>
/// <param name="From">A task's index, or <see cref="Pheromone.Nest"/>.</param>
/// <param name="To">A task's index.</param>
/// <param name="Level">Its pheromone when it was last written.</param>
/// <param name="Decay">The pheromone's decay at that time.</param>
internal readonly record struct Trail(int From, int To, double Level, double Decay);

/// <summary>All that one iteration does to one satellite's pheromone.</summary>
/// <param name="Rho">The share that evaporates first.</param>
/// <param name="Path">The tasks of the iteration's best ant.</param>
/// <param name="Deposit">What each edge of the path gains.</param>
/// <param name="ResetTo">The forced perturbation: what each edge of the path is set to instead.</param>
/// <param name="EntersPhaseTwo">Whether every edge that no best path has used then drops to zero.</param>
internal sealed record PheromoneUpdate(
    double Rho, Packed<int> Path, double Deposit, double? ResetTo, bool EntersPhaseTwo);

/// <summary>A whole <see cref="Pheromone"/>, for a checkpoint or a worker that lacks the earlier updates.</summary>
internal sealed record PheromoneSnapshot(int Version, double Decay, bool IsPhaseTwo, Packed<Trail> Trails);

/// <summary>
/// One satellite's pheromone after some iterations. Only trails are stored, and they evaporate when read. It is
/// immutable, so ants on other threads can go on reading one version while the next is made.
/// </summary>
internal sealed class Pheromone
{
    /// <summary>Where an ant stands before its first task.</summary>
    public const int Nest = -1;

    /// <summary>Evaporation stops here, or within a few dozen iterations no ant would try anything new.</summary>
    public const double Floor = 0.001;

    private readonly ImmutableDictionary<int, Trail[]> _trails;

    // The sum of -log(1 - rho) over the iterations so far.
    private readonly double _decay;
    private readonly bool _isPhaseTwo;

    private Pheromone(int version, double decay, bool isPhaseTwo, ImmutableDictionary<int, Trail[]> trails)
    {
        Version = version;
        _decay = decay;
        _isPhaseTwo = isPhaseTwo;
        _trails = trails;
        Background = isPhaseTwo ? 0 : LevelOf(new Trail(Nest, Nest, Level: 1, Decay: 0));
    }

    /// <summary>1 on every edge.</summary>
    public static Pheromone Initial { get; } = new(0, 0, false, ImmutableDictionary<int, Trail[]>.Empty);

    /// <summary>How many updates it has had.</summary>
    public int Version { get; }

    /// <summary>The level on every edge that is not a trail.</summary>
    public double Background { get; }

    public static Pheromone From(PheromoneSnapshot snapshot) => new(
        snapshot.Version,
        snapshot.Decay,
        snapshot.IsPhaseTwo,
        snapshot.Trails.Items.ToArray()
            .GroupBy(trail => trail.From)
            .ToImmutableDictionary(trails => trails.Key, trails => trails.ToArray()));

    public PheromoneSnapshot ToSnapshot() => new(
        Version, _decay, _isPhaseTwo, new([.. _trails.OrderBy(pair => pair.Key).SelectMany(pair => pair.Value)]));

    public ReadOnlySpan<Trail> TrailsFrom(int task) => _trails.GetValueOrDefault(task);

    public double LevelOf(in Trail trail) => Math.Max(Floor, trail.Level * PortableMath.Exp(trail.Decay - _decay));

    public double LevelOf(int from, int to)
    {
        foreach (var trail in TrailsFrom(from))
        {
            if (trail.To == to)
            {
                return LevelOf(trail);
            }
        }

        return Background;
    }

    public Pheromone After(PheromoneUpdate update)
    {
        // A rho of 1 has no logarithm, and takes everything to the floor just as well this way.
        double decay = _decay - PortableMath.Log(Math.Max(1 - update.Rho, 1e-30));
        var evaporated = new Pheromone(Version, decay, _isPhaseTwo, _trails);
        var trails = _trails.ToBuilder();
        int from = Nest;
        foreach (int to in update.Path.Items)
        {
            var trail = new Trail(from, to, update.ResetTo ?? evaporated.LevelOf(from, to) + update.Deposit, decay);
            trails[from] = [.. _trails.GetValueOrDefault(from, []).Where(other => other.To != to), trail];
            from = to;
        }

        return new Pheromone(Version + 1, decay, _isPhaseTwo || update.EntersPhaseTwo, trails.ToImmutable());
    }
}
