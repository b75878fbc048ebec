using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace SatSched.Cluster.Operations;

/// <param name="Address">HOST:PORT of its cluster port.</param>
/// <param name="Roles">Of coordinator and worker.</param>
/// <param name="Status">In lower case: joining, up, leaving, exiting or down.</param>
/// <param name="Reachable">Whether it answers heartbeats.</param>
/// <param name="Threads">Its search threads.</param>
/// <param name="Load">The share of their time that they were lately busy, or null if it has not said.</param>
internal sealed record MemberInfo(
    string Address, ImmutableArray<string> Roles, string Status, bool Reachable, int Threads, double? Load);

/// <param name="Self">The address of the node that answers.</param>
/// <param name="ActiveCoordinator">The address of the coordinator that holds the job registry, if one does.</param>
/// <param name="Members">In the order of their addresses.</param>
internal sealed record ClusterInfo(string Self, string? ActiveCoordinator, ImmutableArray<MemberInfo> Members)
{
    /// <summary>Why the active coordinator cannot read or write the store.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? StoreFault { get; init; }
}
