using Google.OrTools.Sat;
using SatSched.Core;
using static System.FormattableString;

namespace SatSched.Baselines.Flight;

/// <summary>The exact CP-SAT model of small agile and mixed instances without a swath.</summary>
internal static class FlightModel
{
    /// <summary>
    /// With contacts, which may start at any time, the schedule is the best in whole slots, and the bound is that of a
    /// relaxation. The optimum lies between them, and is known where they meet.
    /// </summary>
    /// <param name="instance">With what <see cref="SatellitePath"/> asks.</param>
    /// <returns>A verified schedule, which is optimal if its bound is its profit.</returns>
    public static Schedule Solve(Instance instance, double seconds)
    {
        var (schedule, bound) = Solve(instance, seconds, Outlook.Pessimistic);
        if (instance.Satellites.Any(instance.Downlinks))
        {
            bound = Solve(instance, seconds, Outlook.Optimistic).Bound;
        }

        return (schedule with { UpperBound = bound }).VerifiedFor(instance);
    }

    /// <summary>A verified schedule without a bound, for less work.</summary>
    public static Schedule BestFound(Instance instance, double seconds) =>
        Solve(instance, seconds, Outlook.Pessimistic).Schedule.VerifiedFor(instance);

    private static (Schedule Schedule, double? Bound) Solve(Instance instance, double seconds, Outlook outlook)
    {
        var model = new CpModel();
        SatellitePath[] paths = [.. instance.Satellites.Select((_, each) => new SatellitePath(model, instance, each))];
        var downlink = new DownlinkModel(model, instance, paths, outlook);
        var listed = paths.SelectMany(path => path.Listed).ToList();

        // Worths are rounded up, so that the bound holds. Priorities in thousandths lose nothing.
        double unitsPerWorth = instance.WorthVaries ? 1e6 : 1e3;
        var profit = LinearExpr.NewBuilder();
        foreach (var rivals in listed.GroupBy(each => (each.Listing.Target, each.Listing.Earning.Period)))
        {
            var captured = model.NewBoolVar("");
            model.AddExactlyOne(rivals.Select(each => each.Is).Append(captured.Not()));
            long most = rivals.Max(each => UnitsOf(each.Listing));
            profit.AddTerm(captured, most);
            foreach (var (listing, lists) in rivals)
            {
                profit.AddTerm(lists, UnitsOf(listing) - most);
            }
        }

        if (instance.Terms.MaxObservations is { } mostObservations)
        {
            model.Add(LinearExpr.Sum(paths.SelectMany(path => path.Flown)) <= mostObservations);
        }

        model.Maximize(profit);
        using var solver = new CpSolver
        {
            StringParameters = Invariant($"max_time_in_seconds:{seconds} num_workers:1 linearization_level:2 ")
                + "cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0",
        };
        if (solver.Solve(model) is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible) and var status)
        {
            return status == CpSolverStatus.Unknown
                ? (new Schedule(0, null, []), null)
                : throw new InvalidOperationException($"The exact model of {instance.Name} ended as {status}.");
        }

        double earned = listed.Where(each => solver.BooleanValue(each.Is)).Sum(each => each.Listing.Earning.Worth);
        var schedule = new Schedule(earned, null, [.. paths.SelectMany(path => path.Observations(solver))]);
        return (schedule with { Contacts = [.. downlink.Contacts(solver)] }, solver.BestObjectiveBound / unitsPerWorth);

        long UnitsOf(Listing listing) => (long)Math.Ceiling((listing.Earning.Worth * unitsPerWorth) - 1e-7);
    }
}
