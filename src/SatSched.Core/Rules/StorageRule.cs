using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>A satellite stores no more over the horizon than it has room for.</summary>
internal sealed class StorageRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) => flown.Timelines.SelectMany(timeline => Violation.IfOver(
        Rule.Storage,
        $"satellite '{timeline.Satellite.Id}'",
        timeline.Satellite.StoragePerS * timeline.Observations.Sum(each => each.EndS - each.StartS),
        "storage",
        timeline.Satellite.Storage));
}
