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
}
