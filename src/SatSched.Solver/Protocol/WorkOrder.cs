namespace SatSched.Solver.Protocol;

/// <summary>
/// A piece of a round, as a message to a worker. Its reply depends on the order and the instance alone, so it may be
/// run anywhere, and again.
/// </summary>
/// <param name="Satellite">The satellite whose worker runs it.</param>
internal abstract record WorkOrder(int Satellite)
{
    public abstract WorkReply Run(Workbench bench, CancellationToken cancellation);
}

/// <summary>What a worker found, as a message to the coordinator.</summary>
internal abstract record WorkReply;
