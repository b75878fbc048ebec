using System.Collections.Immutable;
using SatSched.Actors;
using SatSched.Cluster.Jobs;

namespace SatSched.Cluster.Sharing;

/// <summary>Tells a coordinator all the nodes that may help it from now on, by the paths of their hosts.</summary>
internal sealed record UseHelpers(InstanceSource Instance, ImmutableArray<string> Hosts);

/// <summary>Asks a node for a <see cref="Helper"/>. It is repeated for as long as the helper is wanted.</summary>
internal sealed record RequestHelper(Guid Link, InstanceSource Instance, Guid SolverBuild) : IWireMessage;

/// <summary>The helper holds the instance, and takes shares.</summary>
internal sealed record HelperReady(Guid Link, int Threads) : IWireMessage;

internal sealed record StopHelper : IWireMessage;

/// <summary>What a <see cref="HelperProxy"/> has had from its helper.</summary>
internal sealed record HelperReply(object Reply);
