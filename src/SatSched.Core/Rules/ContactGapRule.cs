using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>A satellite that cannot do both at once keeps its contacts and observations apart.</summary>
internal sealed class ContactGapRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) =>
        from timeline in flown.Timelines
        where timeline.Satellite.ContactGapS is not null
        let gapS = timeline.Satellite.ContactGapS!.Value
        from contact in timeline.AllContacts
        let near = timeline.AllEntries.Select(entry => entry.Observation).FirstOrDefault(observation =>
            !(contact.Frozen && observation.Frozen)
            && new Interval(contact.StartS - gapS, contact.EndS + gapS).Overlaps(observation.StartS, observation.EndS))
        where near is not null
        select Violation.At(
            contact, Rule.ContactGap, $"is nearer to the observation at {near.StartS} s than contactGapS, {gapS}");
}
