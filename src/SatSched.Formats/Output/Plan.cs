using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Omissions;

namespace SatSched.Formats.Output;

/// <summary>A verified schedule with all that the writers say of it, each part worked out once, on demand.</summary>
internal sealed class Plan(Instance instance, Schedule schedule, RunFacts? run = null)
{
    private readonly Lazy<ImmutableArray<Omission>> _omissions = new(() => Omission.AllOf(instance, schedule));
    private readonly Lazy<Timeline[]> _timelines = new(() => Timeline.OfEach(instance, schedule));

    public Instance Instance => instance;

    public Schedule Schedule => schedule;

    public RunFacts? Run => run;

    public ImmutableArray<Omission> Omissions => _omissions.Value;

    /// <summary>One for each satellite, in the instance's order.</summary>
    public IReadOnlyList<Timeline> Timelines => _timelines.Value;

    public void Deconstruct(out Instance planned, out Schedule chosen) => (planned, chosen) = (instance, schedule);
}
