using System.Collections.Immutable;
using SatSched.Actors;
using SatSched.Cluster.Storage;
using SatSched.Solver;

namespace SatSched.Cluster.Jobs;

/// <summary>One attempt at a job.</summary>
internal sealed record RunId(string Job, int Attempt);

/// <summary>Where a node gets an instance.</summary>
/// <param name="Hash">Of the file, by which a peer's copy is checked.</param>
/// <param name="File">In the store.</param>
/// <param name="Peer">The path of the host to ask first, if any.</param>
internal sealed record InstanceSource(string Hash, StoredFile File, string? Peer = null);

internal sealed record Assignment(
    RunId Run, SearchOptions Options, InstanceSource Instance, StoredFile? Checkpoint, bool IsCancelled)
{
    /// <summary>Asks for a checkpoint that ends the run, since other jobs wait.</summary>
    public bool IsTurnOver { get; init; }
}

/// <param name="Job">The job that is helped.</param>
/// <param name="Host">The path of the helping node's host.</param>
internal sealed record HelperAssignment(string Job, string Host);

/// <summary>
/// All that a node is to lead. It starts what it lacks and drops what is not listed, so a message that is lost or
/// repeated, or a change of registry, needs no care of its own.
/// </summary>
internal sealed record NodeAssignments(ImmutableArray<Assignment> Runs, ImmutableArray<HelperAssignment> Helpers)
    : IWireMessage
{
    /// <summary>The instance of the job that this node is to help, so that it can be fetched at once.</summary>
    public InstanceSource? Expected { get; init; }

    public bool Matches(NodeAssignments? other) => other is not null
        && Expected == other.Expected && Runs.SequenceEqual(other.Runs) && Helpers.SequenceEqual(other.Helpers);
}

internal sealed record RunReport(RunId Run, SearchProgress? Progress);

/// <summary>A worker node tells the registry this twice a second, and is answered with its assignments.</summary>
internal sealed record NodeReport(string Node, int Threads, bool IsLeaving, ImmutableArray<RunReport> Runs)
    : IWireMessage;
