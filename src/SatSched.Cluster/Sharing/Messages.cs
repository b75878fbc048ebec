using System.Collections.Immutable;
using SatSched.Actors;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Sharing;

/// <summary>Tells a coordinator all the nodes that may help it from now on, by the paths of their hosts.</summary>
internal sealed record Reinforcements(StoredFile Instance, ImmutableArray<string> Hosts);

/// <summary>Asks a node for a <see cref="Helper"/>. It is repeated for as long as the helper is wanted.</summary>
internal sealed record Enlist(Guid Link, StoredFile Instance, Guid SolverBuild) : IWireMessage;

/// <summary>The helper holds the instance, and takes shares.</summary>
internal sealed record Enlisted(Guid Link, int Threads) : IWireMessage;

internal sealed record Dismiss : IWireMessage;

/// <summary>What a <see cref="Courier"/> has had from its helper.</summary>
internal sealed record Helped(object Reply);
