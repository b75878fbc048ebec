using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Omissions;

namespace SatSched.Formats.Output;

/// <summary>A verified schedule with all that the writers say of it, each part worked out once, on demand.</summary>
internal sealed class Plan
{
    private readonly Lazy<ImmutableArray<AreaOutcome>> _areas;
    private readonly Lazy<Dictionary<(int Observation, string Area), double>> _gains;
    private readonly Lazy<ImmutableArray<Omission>> _omissions;
    private readonly Lazy<Timeline[]> _timelines;

    public Plan(Instance instance, Schedule schedule, RunFacts? run = null)
    {
        (Instance, Schedule, Run) = (instance, schedule, run);
        _areas = new(() => AreaOutcome.OfEach(instance, schedule));
        _gains = new(() => Areas
            .SelectMany(area => area.Gains, (area, gain) => ((gain.Observation, area.Target.Id), gain.Worth))
            .ToDictionary());
        _omissions = new(() => Omission.AllOf(instance, schedule, Areas));
        _timelines = new(() => Timeline.OfEach(instance, schedule));
    }

    public Instance Instance { get; }

    public Schedule Schedule { get; }

    public RunFacts? Run { get; }

    /// <summary>One for each area, in the instance's order.</summary>
    public ImmutableArray<AreaOutcome> Areas => _areas.Value;

    public ImmutableArray<Omission> Omissions => _omissions.Value;

    /// <summary>One for each satellite, in the instance's order.</summary>
    public IReadOnlyList<Timeline> Timelines => _timelines.Value;

    /// <summary>What an observation earns of a target that it lists: of an area, what it adds to earlier ones.</summary>
    /// <param name="observation">Its place in the schedule.</param>
    public double WorthOf(int observation, Target target) =>
        target.IsArea ? _gains.Value[(observation, target.Id)] : target.Priority;

    public void Deconstruct(out Instance planned, out Schedule chosen) => (planned, chosen) = (Instance, Schedule);
}
