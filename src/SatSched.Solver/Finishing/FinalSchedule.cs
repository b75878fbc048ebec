using SatSched.Core;
using SatSched.Solver.Downlink;
using SatSched.Solver.Model;

namespace SatSched.Solver.Finishing;

/// <summary>All that happens to a search's best plans before the verifier sees them.</summary>
internal static class FinalSchedule
{
    public static Schedule Of(
        Problem problem, IReadOnlyList<SatellitePlan> plans, double? upperBound, SearchOptions options)
    {
        var (instance, schedule) = (problem.Instance, problem.ToSchedule(plans, upperBound));
        if (options.Algorithm == Algorithm.Hybrid && instance.Terms.Replan is null)
        {
            schedule = LastPass.Improve(instance, schedule, options.Prefer);
        }

        return EarlyDelivery.Of(instance, OrPrevious(instance, schedule));
    }

    /// <summary>That of a search that was stopped before it began.</summary>
    public static Schedule WithoutSearch(Instance instance) => instance.Terms.Replan is { } replan
        ? OrPrevious(instance, ScheduleAssembly.Measured(instance, replan.FrozenPart()))
        : new(0, null, []);

    /// <summary>
    /// The previous plan as it was, if it can still be flown and is no worse. The search's windows may not hold its
    /// exact aims and times.
    /// </summary>
    private static Schedule OrPrevious(Instance instance, Schedule schedule)
    {
        if (instance.Terms.Replan is not { } replan || replan.Observations.All(each => each.Frozen)
            || RequiredIn(instance, replan.Observations) < RequiredIn(instance, schedule.Observations))
        {
            return schedule;
        }

        var previous = schedule with { Observations = replan.Observations, Contacts = replan.Contacts };
        previous = ScheduleAssembly.Measured(instance, previous);
        bool isForAChoice = instance.Satellites.Any(each => each.ReachesBeyondAim);
        previous = isForAChoice && previous.UpperBound < previous.Profit
            ? previous with { UpperBound = previous.Profit }
            : previous;
        return previous.Profit >= schedule.Profit && Verifier.Verify(instance, previous).Count == 0
            ? previous
            : schedule;
    }

    private static int RequiredIn(Instance instance, IEnumerable<Observation> observations) => instance.Targets
        .Where(target => target.Required).Select(target => target.Id)
        .Intersect(observations.SelectMany(observation => observation.Credited)).Count();
}
