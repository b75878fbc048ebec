using System.Collections.Immutable;

namespace SatSched.Core;

/// <summary>One switch-on: a strip at one roll angle (the paper's merged task), or an agile satellite's aim.</summary>
/// <param name="Satellite">Its id.</param>
/// <param name="Orbit">The revolution whose limits it draws on.</param>
/// <param name="StartS">Seconds after the instance's epoch.</param>
/// <param name="EndS">Seconds after the instance's epoch.</param>
/// <param name="RollDeg">Positive to the right of the flight direction. 0 where there is an aim instead.</param>
/// <param name="Targets">The ids of those that it captures.</param>
public sealed record Observation(
    string Satellite,
    int Orbit,
    double StartS,
    double EndS,
    double RollDeg,
    ImmutableArray<string> Targets)
{
    /// <summary>Where an agile satellite points. Null for one that only rolls.</summary>
    public Aim? Aim { get; init; }

    /// <summary>
    /// Whether it is taken over from a previous plan as a fact, which uses resources but breaks no rule.
    /// </summary>
    public bool Frozen { get; init; }

    /// <summary>Whether it is frozen and its image was useless, so that it earns nothing.</summary>
    public bool Failed { get; init; }

    /// <summary>The ids of those that a frozen one was made for and no longer captures.</summary>
    public ImmutableArray<string> Lost { get; init; } = [];

    /// <summary>The targets for which it counts.</summary>
    internal ImmutableArray<string> Credited => Failed ? [] : Targets;
}
