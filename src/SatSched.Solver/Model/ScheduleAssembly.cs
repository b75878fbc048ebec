using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Flying;

namespace SatSched.Solver.Model;

/// <summary>Turns the satellites' plans, which may capture a target several times, into one valid schedule.</summary>
internal static class ScheduleAssembly
{
    /// <param name="plans">By satellite, or none at all.</param>
    public static Schedule ToSchedule(this Problem problem, IReadOnlyList<SatellitePlan> plans, double? upperBound)
    {
        var captures = problem.Reconcile(plans);
        var schedule = new Schedule(captures.Profit, upperBound,
        [
            .. captures.Plans.SelectMany((plan, satellite) => captures.Of(satellite).Select((listed, observation) =>
                problem.Planners[satellite].Describe(plan, observation, IdsOf(problem, listed)))),
        ]);
        return problem.Instance.Areas.IsEmpty ? schedule : WithCoverage(problem.Instance, schedule);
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

    private static ImmutableArray<string> IdsOf(Problem problem, IEnumerable<int> targets) =>
        [.. targets.Select(problem.Cells.OwnerOf).Distinct().Select(target => problem.Instance.Targets[target].Id)];

    /// <summary>
    /// With the profit of the true footprints in place of that of the cells. A bound for the cells is still one when it
    /// is raised to that.
    /// </summary>
    private static Schedule WithCoverage(Instance instance, Schedule schedule)
    {
        var listed = schedule.Observations.SelectMany(observation => observation.Targets).ToHashSet();
        double profit =
            instance.Targets.Where(each => !each.IsArea && listed.Contains(each.Id)).Sum(each => each.Priority);
        var areas = ImmutableArray.CreateBuilder<AreaCoverage>();
        foreach (var coverage in Coverage.OfEach(instance, Timeline.OfEach(instance, schedule)))
        {
            var area = instance.Targets[coverage.Target];
            areas.Add(new(area.Id, coverage.Share) { ReachedS = coverage.ReachedS });
            profit += area.Priority * coverage.Share;
        }

        double? bound = schedule.UpperBound < profit ? profit : schedule.UpperBound;
        return schedule with { Profit = profit, UpperBound = bound, Areas = areas.DrainToImmutable() };
    }
}
