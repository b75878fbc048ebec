using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>No new observation or contact falls into an outage of its satellite or station.</summary>
internal sealed class OutageRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) =>
    [
        .. from observation in flown.Schedule.Observations
           where !observation.Frozen
           from cause in Faults(flown.Instance, observation.Satellite, observation.StartS, observation.EndS)
           select Violation.At(observation, Rule.Outage, cause),
        .. from contact in flown.Schedule.Contacts
           where !contact.Frozen
           from id in new[] { contact.Satellite, contact.Station }.Distinct()
           from cause in Faults(flown.Instance, id, contact.StartS, contact.EndS)
           select Violation.At(contact, Rule.Outage, cause),
    ];

    private static IEnumerable<FormattableString> Faults(Instance instance, string id, double startS, double endS) =>
        instance.OutagesOf(id).Where(outage => outage.Overlaps(startS, endS))
            .Select(outage => (FormattableString)
                $"'{id}' has {KindOf(instance, id, outage)} from {outage.StartS} to {outage.EndS} s");

    private static string KindOf(Instance instance, string id, Interval outage) =>
        instance.Satellites.Where(satellite => satellite.Id == id).SelectMany(instance.GapsOf).Contains(outage)
            ? "no ephemeris"
            : "an outage";
}
