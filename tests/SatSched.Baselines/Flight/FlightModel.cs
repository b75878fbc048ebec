using Google.OrTools.Sat;
using SatSched.Core;
using static System.FormattableString;

namespace SatSched.Baselines.Flight;

/// <summary>The exact CP-SAT model of small agile and mixed instances without a swath.</summary>
internal static class FlightModel
{
    private const double UnitsPerPriority = 1000;

    /// <param name="instance">With priorities in thousandths, and what <see cref="SatellitePath"/> asks.</param>
    /// <returns>A verified schedule, which is optimal if its bound is its profit.</returns>
    public static Schedule Solve(Instance instance, double seconds)
    {
        var model = new CpModel();
        SatellitePath[] paths = [.. instance.Satellites.Select((_, each) => new SatellitePath(model, instance, each))];
        var profit = LinearExpr.NewBuilder();
        foreach (var listings in paths.SelectMany(path => path.Listed).GroupBy(each => each.Target, each => each.Is))
        {
            var captured = model.NewBoolVar("");
            model.AddExactlyOne(listings.Append(captured.Not()));
            profit.AddTerm(captured, (long)Math.Round(instance.Targets[listings.Key].Priority * UnitsPerPriority));
        }

        if (instance.Terms.MaxObservations is { } most)
        {
            model.Add(LinearExpr.Sum(paths.SelectMany(path => path.Flown)) <= most);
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
                ? new Schedule(0, null, [])
                : throw new InvalidOperationException($"The exact model of {instance.Name} ended as {status}.");
        }

        return new Schedule(
            solver.ObjectiveValue / UnitsPerPriority,
            solver.BestObjectiveBound / UnitsPerPriority,
            [.. paths.SelectMany(path => path.Observations(solver))]).VerifiedFor(instance);
    }
}
