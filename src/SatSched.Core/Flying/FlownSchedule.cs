using SatSched.Core.Areas;
using SatSched.Core.Worth;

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

    /// <summary>By a target's id, the observations that list it and have not failed.</summary>
    public ILookup<string, Observation> Listings { get; } = schedule.Observations
        .SelectMany(observation => observation.Credited, (observation, target) => (observation, target))
        .ToLookup(listing => listing.target, listing => listing.observation);

    /// <summary>By id.</summary>
    public Dictionary<string, Station> Stations { get; } = instance.Terms.Stations.ToDictionary(station => station.Id);

    /// <summary>By id, what the observations cover of each area, in the instance's order.</summary>
    public OrderedDictionary<string, AreaCoverage> Areas => Measured.Areas;

    /// <summary>Of the points.</summary>
    public IReadOnlyList<Capture> Captures => field ??= Capture.AllOf(instance, Timelines);

    /// <summary>What the observations earn, whatever the schedule states.</summary>
    public double Profit => Measured.Worth + (instance.WorthVaries
        ? Captures.GroupBy(each => (each.Target, each.Period)).Sum(period => period.Max(each => each.Worth))
        : instance.Targets.Where(each => !each.IsArea && Listings.Contains(each.Id)).Sum(each => each.Priority));

    private MeasuredAreas Measured => field ??= Measure();

    public bool IsArea(string id) => Targets.GetValueOrDefault(id) is { IsArea: true };

    /// <summary>Those that the observation lists and the instance has.</summary>
    public IEnumerable<Target> TargetsOf(Observation observation) =>
        observation.Targets.Where(Targets.ContainsKey).Select(id => Targets[id]);

    private MeasuredAreas Measure()
    {
        OrderedDictionary<string, AreaCoverage> areas = [];
        double worth = 0;
        foreach (var coverage in Coverage.OfEach(instance, Timelines))
        {
            string id = instance.Targets[coverage.Target].Id;
            areas.Add(id, new(id, coverage.Share) { ReachedS = coverage.ReachedS });
            worth += coverage.Worth;
        }

        return new(areas, worth);
    }

    private sealed record MeasuredAreas(OrderedDictionary<string, AreaCoverage> Areas, double Worth);
}
