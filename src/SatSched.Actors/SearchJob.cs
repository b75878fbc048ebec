using Akka.Actor;
using SatSched.Core;
using SatSched.Solver;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>What a coordinator is to do. It stays in the coordinator's process.</summary>
internal sealed record SearchJob(Instance Instance, SearchOptions Options)
{
    public Func<Problem, SearchOptions, ISearch> CreateSearch { get; init; } = Searches.Create;

    /// <summary>A node arranges an instance once for all its jobs.</summary>
    public Func<Instance, Problem> Arrange { get; init; } = instance => new Problem(instance);

    /// <summary>From the coordinator's context, and a test of whether a round still needs replies.</summary>
    public Func<IActorContext, Func<long, bool>, RoundRouter> CreateRouter { get; init; } = (_, _) => new RoundRouter();

    /// <summary>Where an earlier run of the job got to.</summary>
    public Checkpoint? Resume { get; init; }
}
