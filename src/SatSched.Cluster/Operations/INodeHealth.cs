namespace SatSched.Cluster.Operations;

/// <summary>What a supervisor asks of a node. Each answers at once, from what the node already knows.</summary>
internal interface INodeHealth
{
    /// <summary>False when only a restart can help.</summary>
    bool IsAlive { get; }

    /// <summary>Whether the node is a full member of a cluster, and is not leaving it.</summary>
    bool IsReady { get; }

    /// <summary>Whether the node has been declared down, or has begun to leave. Needs no memory.</summary>
    bool IsStopping { get; }

    /// <summary>Why the node stopped by itself, as when it was downed or refused. Then it should exit with 1.</summary>
    string? Fault { get; }
}
