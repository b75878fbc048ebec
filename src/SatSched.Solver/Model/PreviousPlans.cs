using SatSched.Core;

namespace SatSched.Solver.Model;

/// <summary>An observation of the previous plan that is not frozen.</summary>
/// <param name="Points">The places of the points that it lists, as far as the instance has them.</param>
internal sealed record PlannedObservation(Observation Observation, HashSet<int> Points);

/// <summary>What can still be flown of the previous plan, for the search to start from.</summary>
internal static class PreviousPlans
{
    /// <summary>By satellite, under the first antenna times.</summary>
    public static SatellitePlan[] Of(Problem problem)
    {
        var instance = problem.Instance;
        var points = instance.Targets.Index().Where(target => !target.Item.IsArea)
            .ToDictionary(target => target.Item.Id, target => target.Index);
        var planned = instance.Terms.Replan!.Observations.Where(each => !each.Frozen).OrderBy(each => each.StartS)
            .ToLookup(
                each => each.Satellite,
                each =>
                    new PlannedObservation(each, [.. each.Targets.Where(points.ContainsKey).Select(id => points[id])]));
        return [.. problem.Planners.Select((planner, satellite) => planner.Adopt(
            [.. planned[instance.Satellites[satellite].Id]], problem.Antennas.FirstPlans[satellite], problem))];
    }
}
