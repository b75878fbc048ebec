using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>The fleet makes no more observations than the plan allows.</summary>
internal sealed class ObservationCountRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) => Violation.IfOver(
        Rule.MaxObservations,
        "the fleet",
        flown.Schedule.Observations.Length,
        "maxObservations",
        flown.Schedule.Observations.All(each => each.Frozen) ? null : flown.Instance.Terms.MaxObservations);
}
