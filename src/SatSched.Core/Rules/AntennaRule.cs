using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>A contact has an antenna to itself, from its set-up to its end.</summary>
internal sealed class AntennaRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown)
    {
        var contacts = flown.Schedule.Contacts.Concat(flown.Instance.Terms.Replan?.History?.Contacts ?? [])
            .OrderBy(contact => contact.StartS).ToLookup(contact => contact.Station);
        foreach (var station in flown.Instance.Terms.Stations)
        {
            List<double> heldUntilS = [];
            foreach (var contact in contacts[station.Id])
            {
                heldUntilS.RemoveAll(endS => Verifier.AtMost(endS, contact.StartS - station.SetupS));
                heldUntilS.Add(contact.EndS);
                if (heldUntilS.Count > station.Antennas && !contact.Frozen)
                {
                    yield return Violation.At(
                        contact,
                        Rule.Antenna,
                        $"no antenna is free; antennas is {station.Antennas}, and setupS is {station.SetupS}");
                }
            }
        }
    }
}
