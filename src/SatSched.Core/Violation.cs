using static System.FormattableString;

namespace SatSched.Core;

/// <summary>What a valid schedule must keep to. docs/model.md states each rule.</summary>
internal enum Rule
{
    UnknownId,
    Capture,
    Once,
    OnTime,
    RollRange,
    Transition,
    Storage,
    Energy,
    Slews,
    Profit,
    Bound,
    Pointing,
    Horizon,
    TimeStep,
    OffNadir,
    Scan,
    Stare,
    Orbit,
    Battery,
    MaxObservations,
    Coverage,
    Contact,
    ContactGap,
    Antenna,
    Outage,
    Angle,
    Cloud,
    Freeze,
}

/// <summary>One breach of one rule.</summary>
/// <param name="Rule">The rule broken.</param>
/// <param name="Place">Where, such as "satellite 'A' orbit 2".</param>
/// <param name="Cause">The figures that break it.</param>
internal sealed record Violation(Rule Rule, string Place, string Cause)
{
    public static Violation At(Observation observation, Rule rule, FormattableString cause) =>
        new(rule, Invariant($"satellite '{observation.Satellite}' at {observation.StartS} s"), Invariant(cause));

    public static Violation At(Contact contact, Rule rule, FormattableString cause) => new(
        rule,
        Invariant($"the contact of '{contact.Satellite}' with '{contact.Station}' at {contact.StartS} s"),
        Invariant(cause));

    /// <summary>One if there is a limit and the use exceeds it, or else none.</summary>
    public static IEnumerable<Violation> IfOver(Rule rule, string place, double used, string name, double? limit) =>
        limit is { } most && !Verifier.AtMost(used, most)
            ? [new(rule, place, Invariant($"uses {used:0.######}, and {name} is {most}"))]
            : [];

    public override string ToString() => $"{Rule}: {Place}: {Cause}";
}
