using Microsoft.Extensions.Logging;
using SatSched.Cluster.Operations;
using SatSched.Server;

namespace SatSched.Cli.Node;

internal enum LogFormat
{
    Json,
    Text,
}

/// <summary>Everything that `satsched node` was told.</summary>
internal sealed record NodeSetup(NodeSettings Cluster, HttpSettings Http)
{
    /// <summary>Allows a port beyond loopback without its protection.</summary>
    public bool Insecure { get; init; }

    /// <summary>Null for text on a terminal and JSON elsewhere.</summary>
    public LogFormat? LogFormat { get; init; }

    public LogLevel LogLevel { get; init; } = LogLevel.Information;
}
