using SatSched.Core;

namespace SatSched.Solver.Model;

/// <summary>
/// What the search counts on top of profit: that a target is required, or stays where it was planned.
/// </summary>
internal sealed class Steering
{
    /// <summary>A required target outweighs this many of the dearest, more than any capture can displace.</summary>
    private const double RequiredOutweighs = 200;

    private readonly Instance _instance;
    private readonly double _ofRequired;
    private readonly double _changeCost;
    private readonly HashSet<(int Target, int Satellite, int Orbit)> _planned;

    private Steering(Instance instance)
    {
        var targets = instance.Targets.Index().ToDictionary(target => target.Item.Id, target => target.Index);
        (_instance, _changeCost) = (instance, instance.Terms.Replan?.ChangeCost ?? 0);
        _ofRequired = RequiredOutweighs * (1 + _changeCost)
            * instance.Targets.Select(target => target.Priority).Where(each => each > 0).DefaultIfEmpty(1).Max();
        _planned =
        [
            .. from satellite in instance.Satellites.Index()
               join observation in instance.Terms.Replan?.Observations ?? []
                   on satellite.Item.Id equals observation.Satellite
               where !observation.Frozen
               from id in observation.Targets.Where(targets.ContainsKey)
               select (targets[id], satellite.Index, observation.Orbit),
        ];
    }

    /// <summary>Null if profit alone counts.</summary>
    public static Steering? Of(Instance instance) =>
        instance.Targets.Any(target => target.Required)
        || (instance.Terms.Replan is { ChangeCost: > 0 } replan && replan.Observations.Any(each => !each.Frozen))
            ? new(instance)
            : null;

    /// <summary>What a capture counts for.</summary>
    /// <param name="owner">The instance's target.</param>
    /// <param name="part">The share of it that the place stands for.</param>
    public double Apply(double worth, int owner, double part, int satellite, int orbit) =>
        (_planned.Contains((owner, satellite, orbit)) ? worth * (1 + _changeCost) : worth)
        + (_instance.Targets[owner].Required ? part * _ofRequired : 0);
}
