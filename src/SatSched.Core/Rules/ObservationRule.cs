using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>A rule that each new observation keeps or breaks by itself.</summary>
internal abstract class ObservationRule(Rule rule) : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) =>
        from timeline in flown.Timelines
        from observation in timeline.Observations
        where !observation.Frozen
        let cause = Fault(flown, timeline, observation)
        where cause is not null
        select Violation.At(observation, rule, cause);

    /// <summary>Null if the observation keeps the rule.</summary>
    protected abstract FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation);
}
