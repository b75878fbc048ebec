using System.Collections.Immutable;

namespace SatSched.Core;

/// <summary>One switch-on at one roll angle: the paper's merged task.</summary>
/// <param name="Satellite">Its id.</param>
/// <param name="Orbit">The revolution whose limits it draws on.</param>
/// <param name="StartS">Seconds after the instance's epoch.</param>
/// <param name="EndS">Seconds after the instance's epoch.</param>
/// <param name="RollDeg">Positive to the right of the flight direction.</param>
/// <param name="Targets">The ids of those that it captures.</param>
public sealed record Observation(
    string Satellite,
    int Orbit,
    double StartS,
    double EndS,
    double RollDeg,
    ImmutableArray<string> Targets);
