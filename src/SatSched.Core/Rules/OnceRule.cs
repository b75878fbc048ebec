using SatSched.Core.Flying;
using static System.FormattableString;

namespace SatSched.Core.Rules;

/// <summary>A point is listed once in a period, an area once in an observation, and none lists nothing.</summary>
internal sealed class OnceRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) =>
    [
        .. flown.Schedule.Observations.Where(observation => observation is { Targets.IsEmpty: true, Frozen: false })
            .Select(observation => Violation.At(observation, Rule.Once, $"lists no target")),
        .. flown.Listings.Where(target => target.Count() > 1 && !MayRecur(flown, target.Key)).Select(target =>
            new Violation(Rule.Once, $"target '{target.Key}'", Invariant($"is listed {target.Count()} times"))),
        .. flown.Listings.Where(target => MayRecur(flown, target.Key)).SelectMany(target => target
            .Where(observation => observation.Targets.Count(id => id == target.Key) > 1).Distinct()
            .Select(observation => Violation.At(observation, Rule.Once, $"lists '{target.Key}' twice"))),
        .. from capture in flown.Instance.WorthVaries ? flown.Captures : []
           let target = flown.Instance.Targets[capture.Target]
           where target.RepeatH is not null
           group capture by (target.Id, capture.Period) into period
           where period.Count() > 1
           select new Violation(
               Rule.Once,
               $"target '{period.Key.Id}'",
               Invariant($"is listed {period.Count()} times in period {period.Key.Period} of its repeatH")),
        .. from capture in flown.Instance.Terms.Replan?.History is null ? [] : flown.Captures
           where flown.Instance.IsDone(capture.Target, capture.Period)
           select Violation.At(
               flown.Schedule.Observations[capture.Observation],
               Rule.Once,
               $"lists '{flown.Instance.Targets[capture.Target].Id}', which an earlier plan has captured"),
    ];

    private static bool MayRecur(FlownSchedule flown, string id) =>
        flown.Targets.GetValueOrDefault(id) is { IsArea: true } or { RepeatH: not null };
}
