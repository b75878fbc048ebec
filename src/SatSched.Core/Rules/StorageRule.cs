using SatSched.Core.Flying;
using static System.FormattableString;

namespace SatSched.Core.Rules;

/// <summary>From its first new observation on, a satellite's recorder never holds more than it has room for.</summary>
internal sealed class StorageRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) => flown.Timelines.SelectMany(Check);

    private static IEnumerable<Violation> Check(Timeline timeline)
    {
        var satellite = timeline.Satellite;
        string place = $"satellite '{satellite.Id}'";
        if (timeline.Observations.FirstOrDefault(each => !each.Frozen) is not { } first)
        {
            return [];
        }

        if (timeline.AllContacts.IsEmpty && timeline.Handover is null)
        {
            double used = satellite.StoragePerS * timeline.Observations.Sum(each => each.EndS - each.StartS);
            return Violation.IfOver(Rule.Storage, place, satellite.InitialStorage + used, "storage", satellite.Storage);
        }

        var (atS, stored, _) = timeline.Recorder.Levels.Where(level => level.TimeS >= first.StartS)
            .DefaultIfEmpty().MaxBy(level => level.Stored);
        return Violation.IfOver(Rule.Storage, Invariant($"{place} at {atS} s"), stored, "storage", satellite.Storage);
    }
}
