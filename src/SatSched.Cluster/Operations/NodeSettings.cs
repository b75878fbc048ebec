using System.Collections.Immutable;

namespace SatSched.Cluster.Operations;

[Flags]
internal enum NodeRoles
{
    Coordinator = 1,
    Worker = 2,
}

/// <summary>The PEM files of mutual TLS on the cluster port.</summary>
/// <param name="Certificate">This node's certificate.</param>
/// <param name="Key">Its private key.</param>
/// <param name="Authority">A peer is admitted if this certificate signed its own, or is its own.</param>
internal sealed record ClusterTls(string Certificate, string Key, string Authority);

/// <summary>How a node takes part in a cluster. The defaults make a whole cluster of one node, on loopback.</summary>
internal sealed record NodeSettings
{
    /// <summary>The folder of the SQLite store. It is made if need be.</summary>
    public string Data { get; init; } = "satsched-data";

    /// <summary>The name or address by which other nodes reach this one.</summary>
    public string Host { get; init; } = "127.0.0.1";

    /// <summary>The address to listen on, where that is not <see cref="Host"/>.</summary>
    public string? Bind { get; init; }

    /// <summary>The cluster port; 0 for any that is free.</summary>
    public int Port { get; init; } = 4053;

    /// <summary>Each is HOST:PORT. With none, the node starts a cluster of its own.</summary>
    public ImmutableArray<string> SeedNodes { get; init; } = [];

    public NodeRoles Roles { get; init; } = NodeRoles.Coordinator | NodeRoles.Worker;

    /// <summary>A PostgreSQL connection string or URL, or null for SQLite.</summary>
    public Secret? Database { get; init; }

    /// <summary>Search threads.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    public ClusterTls? Tls { get; init; }

    /// <summary>The most jobs that may be waiting or running. A submission that would pass it is refused.</summary>
    public int MaxQueue { get; init; } = 100_000;

    /// <summary>How long jobs are kept after they have ended. Null for ever.</summary>
    public TimeSpan? Retention { get; init; }
}
