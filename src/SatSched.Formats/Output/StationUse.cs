using SatSched.Core;

namespace SatSched.Formats.Output;

/// <summary>What a schedule asks of one ground station.</summary>
/// <param name="Received">In the units of the satellites' storage.</param>
internal sealed record StationUse(Station Station, int Contacts, double ContactS, double Received)
{
    /// <summary>In the instance's order.</summary>
    public static List<StationUse> OfEach(Plan plan)
    {
        var contacts = plan.Timelines
            .SelectMany(timeline => timeline.Contacts, (timeline, contact) =>
                (contact.Station, Seconds: contact.EndS - contact.StartS, Sent: timeline.Recorder.CarriedBy(contact)))
            .ToLookup(contact => contact.Station);
        return
        [
            .. from station in plan.Instance.Terms.Stations
               let own = contacts[station.Id]
               select new StationUse(station, own.Count(), own.Sum(each => each.Seconds), own.Sum(each => each.Sent)),
        ];
    }
}
