using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Downlink;
using SatSched.Core.Flying;
using SatSched.Core.Omissions;
using SatSched.Core.Replanning;
using SatSched.Core.Worth;

namespace SatSched.Formats.Output;

/// <summary>A verified schedule with all that the writers say of it, each part worked out once, on demand.</summary>
internal sealed class Plan
{
    private readonly Lazy<ImmutableArray<AreaOutcome>> _areas;
    private readonly Lazy<Dictionary<(int Observation, string Target), Capture>> _captures;
    private readonly Lazy<ImmutableArray<Change>> _changes;
    private readonly Lazy<Delivery?[]> _deliveries;
    private readonly Lazy<ImmutableArray<Omission>> _omissions;
    private readonly Lazy<Timeline[]> _timelines;

    public Plan(Instance instance, Schedule schedule, RunFacts? run = null)
    {
        (Instance, Schedule, Run) = (instance, schedule, run);
        _areas = new(() => AreaOutcome.OfEach(instance, schedule));
        _captures = new(() => Capture.AllOf(instance, Timelines).Concat(CapturesOfAreas())
            .ToDictionary(capture => (capture.Observation, instance.Targets[capture.Target].Id)));
        _changes = new(() => ChangeFinder.AllOf(instance, schedule, Captures));
        _deliveries = new(() => [.. Timelines
            .SelectMany(timeline => timeline.Entries, (timeline, entry) => (timeline, entry))
            .OrderBy(each => each.entry.Index)
            .Select(each => each.timeline.Recorder.DeliveryOf(each.entry.Observation))]);
        _omissions = new(() => Omission.AllOf(instance, schedule, Areas));
        _timelines = new(() => Timeline.OfEach(instance, schedule));
    }

    public Instance Instance { get; }

    public Schedule Schedule { get; }

    public RunFacts? Run { get; }

    /// <summary>One for each area, in the instance's order.</summary>
    public ImmutableArray<AreaOutcome> Areas => _areas.Value;

    public ImmutableArray<Omission> Omissions => _omissions.Value;

    /// <summary>The required points that are left out, and the required areas that are not wholly covered.</summary>
    public IEnumerable<(Target Target, string Sentence)> MissedRequired => Omissions
        .TakeWhile(omission => omission.MissesRequired).Select(omission => (omission.Target, omission.Sentence))
        .Concat(Areas.Where(area => area is { Target.Required: true, Share: > 0, Left.IsEmpty: false })
            .Select(area => (area.Target, Wording.Uncovered(area.Left))));

    /// <summary>From the previous plan, if there is one.</summary>
    public ImmutableArray<Change> Changes => _changes.Value;

    /// <summary>One for each satellite, in the instance's order.</summary>
    public IReadOnlyList<Timeline> Timelines => _timelines.Value;

    /// <summary>One for each target of each observation, in the schedule's order.</summary>
    public IEnumerable<Capture> Captures => Enumerable.Range(0, Schedule.Observations.Length).SelectMany(CapturesOf);

    /// <summary>
    /// In the order of its targets; none if it failed. An area's has the worth that it adds to earlier ones, the
    /// observation's own start and angle, and no cloud or period, since those differ from place to place.
    /// </summary>
    /// <param name="observation">Its place in the schedule.</param>
    public IEnumerable<Capture> CapturesOf(int observation) =>
        Schedule.Observations[observation].Credited.Select(id => _captures.Value[(observation, id)]);

    /// <summary>Null if some of its data is still on board at the end.</summary>
    /// <param name="observation">Its place in the schedule.</param>
    public Delivery? DeliveryOf(int observation) => _deliveries.Value[observation];

    public void Deconstruct(out Instance planned, out Schedule chosen) => (planned, chosen) = (Instance, Schedule);

    private IEnumerable<Capture> CapturesOfAreas()
    {
        var timelines = Timelines.ToDictionary(timeline => timeline.Satellite.Id);
        return
            from area in Areas.Zip(Instance.Areas)
            from gain in area.First.Gains
            let observation = Schedule.Observations[gain.Observation]
            let trajectory = timelines[observation.Satellite].Trajectory!
            let angleDeg = observation.Aim is { } aim
                ? Attitude.WidestDeg(trajectory, aim, observation.StartS, observation.EndS)
                : Math.Abs(observation.RollDeg)
            select new Capture(gain.Observation, area.Second, new(observation.StartS, angleDeg, 0), 0, gain.Worth);
    }
}
