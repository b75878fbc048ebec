using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Replanning;
using SatSched.Solver.Downlink;
using SatSched.Solver.Resources;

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
        var contacts = captures.Plans.SelectMany((plan, satellite) =>
            EarlyDelivery.Describe(problem.Instance, satellite, problem.ContactsOf(plan, satellite)));
        var frozen = (problem.Instance.Terms.Replan ?? Replan.Empty).FrozenPart();
        schedule = frozen with
        {
            Profit = schedule.Profit,
            UpperBound = upperBound,
            Observations = [.. frozen.Observations, .. schedule.Observations],
            Contacts = [.. frozen.Contacts, .. contacts],
        };
        return problem.Instance.Areas.IsEmpty && !problem.Targets.HaveWorths
            ? schedule
            : Measured(problem.Instance, schedule);
    }

    /// <summary>
    /// Lists each captured target under one observation, and drops observations that list nothing or exceed the
    /// fleet's limit. A plan that is cut may lose a target, so this repeats until none changes.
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
        [.. targets.Select(problem.Targets.OwnerOf).Distinct().Select(target => problem.Instance.Targets[target].Id)];

    public static IReadOnlyList<AntennaTime> ContactsOf(this Problem problem, SatellitePlan plan, int satellite)
    {
        if (plan.Antennas.Items.IsEmpty)
        {
            return [];
        }

        var instance = problem.Instance;
        var booking =
            new ContactBooking(instance, satellite, Battery.Of(instance, satellite), [.. plan.Antennas.Items]);
        booking.Book(problem.Planners[satellite].DrawsOf(plan));
        return booking.Contacts;
    }

    /// <summary>
    /// With the profit of the true footprints and instants in place of the search's. A bound for the cells is still one
    /// when it is raised to that.
    /// </summary>
    public static Schedule Measured(Instance instance, Schedule schedule)
    {
        var flown = new FlownSchedule(instance, schedule);
        double profit = flown.Profit;
        double? bound = !instance.Areas.IsEmpty && schedule.UpperBound < profit ? profit : schedule.UpperBound;
        return schedule with { Profit = profit, UpperBound = bound, Areas = [.. flown.Areas.Values] };
    }
}
