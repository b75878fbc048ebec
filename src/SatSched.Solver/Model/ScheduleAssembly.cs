using SatSched.Core;

namespace SatSched.Solver.Model;

/// <summary>Turns the satellites' plans, which may capture a target several times, into one valid schedule.</summary>
internal static class ScheduleAssembly
{
    /// <param name="plans">By satellite, or none at all.</param>
    public static Schedule ToSchedule(this Problem problem, IReadOnlyList<SatellitePlan> plans, double? upperBound)
    {
        var captures = problem.Reconcile(plans);
        var targets = problem.Instance.Targets;
        return new Schedule(captures.Profit, upperBound,
        [
            .. captures.Plans.SelectMany((plan, satellite) => captures.Of(satellite).Select((listed, observation) =>
                problem.Planners[satellite].Describe(plan, observation, [.. listed.Select(each => targets[each].Id)]))),
        ]);
    }

    /// <summary>
    /// Lists each captured target under the first observation that holds it, and drops observations that list nothing
    /// or exceed the fleet's limit. A plan that is cut may lose a target, so this repeats until none changes.
    /// </summary>
    public static Captures Reconcile(this Problem problem, IReadOnlyList<SatellitePlan> plans)
    {
        while (true)
        {
            var captures = new Captures(problem, plans);
            SatellitePlan[] cut =
                [.. plans.Select((plan, satellite) => problem.Planners[satellite].CutTo(plan, captures.Of(satellite)))];
            if (cut.SequenceEqual(plans))
            {
                return captures;
            }

            plans = cut;
        }
    }
}
