using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>Every satellite, target and station is one of the instance.</summary>
internal sealed class KnownIdsRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown)
    {
        var satellites = flown.Instance.Satellites.Select(satellite => satellite.Id).ToHashSet();
        foreach (var observation in flown.Schedule.Observations)
        {
            if (!satellites.Contains(observation.Satellite))
            {
                yield return Violation.At(observation, Rule.UnknownId, $"the instance has no such satellite");
            }

            foreach (string target in observation.Targets.Where(target => !flown.Targets.ContainsKey(target)))
            {
                yield return Violation.At(observation, Rule.UnknownId, $"the instance has no target '{target}'");
            }
        }

        foreach (var contact in flown.Schedule.Contacts)
        {
            if (!satellites.Contains(contact.Satellite) || !flown.Stations.ContainsKey(contact.Station))
            {
                string kind = satellites.Contains(contact.Satellite) ? "station" : "satellite";
                yield return Violation.At(contact, Rule.UnknownId, $"the instance has no such {kind}");
            }
        }
    }
}
