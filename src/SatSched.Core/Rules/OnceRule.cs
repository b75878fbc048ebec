using SatSched.Core.Flying;
using static System.FormattableString;

namespace SatSched.Core.Rules;

/// <summary>A point is listed once at most, an area once in an observation, and none lists nothing.</summary>
internal sealed class OnceRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) =>
    [
        .. flown.Schedule.Observations.Where(observation => observation.Targets.IsEmpty)
            .Select(observation => Violation.At(observation, Rule.Once, $"lists no target")),
        .. flown.Listings.Where(target => target.Count() > 1 && !flown.IsArea(target.Key)).Select(target =>
            new Violation(Rule.Once, $"target '{target.Key}'", Invariant($"is listed {target.Count()} times"))),
        .. flown.Listings.Where(target => flown.IsArea(target.Key)).SelectMany(area => area
            .Where(observation => observation.Targets.Count(id => id == area.Key) > 1).Distinct()
            .Select(observation => Violation.At(observation, Rule.Once, $"lists area '{area.Key}' twice"))),
    ];
}
