using SatSched.Core.Flying;
using SatSched.Core.Replanning;

namespace SatSched.Core.Rules;

/// <summary>A schedule holds the instance's frozen part as it is, and nothing new starts before the freeze.</summary>
internal sealed class FreezeRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown)
    {
        var (schedule, replan) = (flown.Schedule, flown.Instance.Terms.Replan);
        var frozen = (replan ?? Replan.Empty).FrozenPart();
        double freezeS = replan?.FreezeS ?? double.NegativeInfinity;
        return
        [
            .. Unmatched(frozen.Observations, schedule.Observations, KeyOf)
                .Select(each => Violation.At(each, Rule.Freeze, $"is frozen, and the schedule lacks or changes it")),
            .. Unmatched(schedule.Observations.Where(each => each.Frozen), frozen.Observations, KeyOf)
                .Select(each => Violation.At(each, Rule.Freeze, $"is marked as frozen, and is not so in the instance")),
            .. schedule.Observations.Where(each => !each.Frozen && !Verifier.AtMost(freezeS, each.StartS))
                .Select(
                    each => Violation.At(each, Rule.Freeze, $"is new, and starts before the freeze at {freezeS} s")),
            .. schedule.Observations.Where(each => !each.Frozen && (each.Failed || !each.Lost.IsEmpty))
                .Select(each => Violation.At(each, Rule.Freeze, $"has failed or lost targets, and is not frozen")),
            .. Unmatched(frozen.Contacts, schedule.Contacts, contact => contact)
                .Select(each => Violation.At(each, Rule.Freeze, $"is frozen, and the schedule lacks or changes it")),
            .. Unmatched(schedule.Contacts.Where(each => each.Frozen), frozen.Contacts, contact => contact)
                .Select(each => Violation.At(each, Rule.Freeze, $"is marked as frozen, and is not so in the instance")),
            .. schedule.Contacts.Where(each => !each.Frozen && !Verifier.AtMost(freezeS, each.StartS))
                .Select(
                    each => Violation.At(each, Rule.Freeze, $"is new, and starts before the freeze at {freezeS} s")),
        ];
    }

    /// <summary>Each of the others matches one at most.</summary>
    private static IEnumerable<T> Unmatched<T, TKey>(IEnumerable<T> items, IEnumerable<T> others, Func<T, TKey> keyOf)
        where TKey : notnull
    {
        var left = new Lazy<Dictionary<TKey, int>>(() => others.CountBy(keyOf).ToDictionary());
        return [.. items.Where(item => (left.Value[keyOf(item)] = left.Value.GetValueOrDefault(keyOf(item)) - 1) < 0)];
    }

    private static (Observation, string) KeyOf(Observation observation) => (
        observation with { Targets = [], Lost = [] },
        string.Join('\n', observation.Targets.Order(StringComparer.Ordinal)));
}
