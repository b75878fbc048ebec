using static System.FormattableString;

namespace SatSched.Core.Ephemerides;

/// <summary>What an instance's ephemeris keeps to, so that it can be flown.</summary>
internal static class EphemerisChecks
{
    /// <summary>States that are nearer in time than this count as simultaneous.</summary>
    public const double LeastStepS = 1e-4;

    /// <summary>What is wrong with it, or null.</summary>
    public static string? FaultOf(Ephemeris ephemeris) => ephemeris.Segments.IsEmpty
        ? "its ephemeris has no segments"
        : ephemeris.Segments
            .Select((segment, at) => FaultOf(segment, at == 0 ? null : ephemeris.Segments[at - 1]) is { } cause
                ? Invariant($"segment {at + 1} of its ephemeris {cause}")
                : null)
            .FirstOrDefault(cause => cause is not null);

    private static string? FaultOf(EphemerisSegment segment, EphemerisSegment? before) => segment switch
    {
        { Degree: < 1 or > EphemerisSegment.MaxDegree } =>
            Invariant($"must have a degree from 1 to {EphemerisSegment.MaxDegree}"),
        { States: var states } when states.Length < 2
            || !states.Zip(states.Skip(1)).All(pair => pair.Second.TimeS - pair.First.TimeS >= LeastStepS) =>
            "needs two states or more, in rising time",
        { States: [var first, .., var last] }
            when !(first.TimeS <= segment.StartS && segment.StartS < segment.EndS && segment.EndS <= last.TimeS) =>
            "must end after it starts, and within its states",
        _ when segment.StartS < before?.EndS => "starts before the one before it ends",
        _ when !segment.States.All(state => state.IsInOrbit) => "has a state that is in no orbit, in km and km/s",
        _ => null,
    };
}
