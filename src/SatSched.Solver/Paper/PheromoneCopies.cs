namespace SatSched.Solver.Paper;

/// <summary>What an order says about the pheromone that its ants must follow.</summary>
/// <param name="Version">The version needed.</param>
/// <param name="Update">What turns the version before into it. Enough for a worker that has kept up.</param>
/// <param name="Snapshot">The version itself, sent only after a worker has said that it is behind.</param>
internal sealed record PheromoneNews(int Version, PheromoneUpdate? Update, PheromoneSnapshot? Snapshot = null);

/// <summary>The copies of the coordinator's pheromone that the workers of one process share.</summary>
internal sealed class PheromoneCopies(int satellites)
{
    private readonly Pheromone?[] _copies = new Pheromone?[satellites];

    /// <summary>Null if the news is not enough. Threads that race here make equal copies, so any may win.</summary>
    public Pheromone? CatchUp(int satellite, PheromoneNews news)
    {
        var held = Volatile.Read(ref _copies[satellite]) ?? Pheromone.Initial;
        var current = news switch
        {
            _ when news.Version == held.Version => held,
            { Snapshot: { } snapshot } => Pheromone.From(snapshot),
            { Update: { } update } when news.Version == held.Version + 1 => held.After(update),
            _ => null,
        };
        Volatile.Write(ref _copies[satellite], current ?? held);
        return current;
    }
}
