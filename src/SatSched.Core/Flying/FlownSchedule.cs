using SatSched.Core.Areas;

namespace SatSched.Core.Flying;

/// <summary>A schedule, valid or not, arranged as the rules read it.</summary>
internal sealed class FlownSchedule(Instance instance, Schedule schedule)
{
    public Instance Instance => instance;

    public Schedule Schedule => schedule;

    /// <summary>By satellite.</summary>
    public Timeline[] Timelines { get; } = Timeline.OfEach(instance, schedule);

    /// <summary>By id.</summary>
    public Dictionary<string, Target> Targets { get; } = instance.Targets.ToDictionary(target => target.Id);

    /// <summary>By a target's id, the observations that list it.</summary>
    public ILookup<string, Observation> Listings { get; } = schedule.Observations
        .SelectMany(observation => observation.Targets, (observation, target) => (observation, target))
        .ToLookup(listing => listing.target, listing => listing.observation);

    /// <summary>By each area's id, the share that the observations cover.</summary>
    public Dictionary<string, double> CoveredShares => field ??=
        Coverage.OfEach(instance, Timelines).ToDictionary(area => instance.Targets[area.Target].Id, area => area.Share);

    public bool IsArea(string id) => Targets.GetValueOrDefault(id) is { IsArea: true };

    /// <summary>Those that the observation lists and the instance has.</summary>
    public IEnumerable<Target> TargetsOf(Observation observation) =>
        observation.Targets.Where(Targets.ContainsKey).Select(id => Targets[id]);
}
