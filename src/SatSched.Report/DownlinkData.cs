using System.Text.Json;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Report;

/// <summary>The part of the report's data that tells of stations, contacts and deliveries.</summary>
internal sealed class DownlinkData(Plan plan)
{
    private readonly Dictionary<string, int> _stations =
        InstanceChecks.PositionsOf("station", plan.Instance.Terms.Stations.Select(station => station.Id));

    private readonly Dictionary<Contact, int> _contacts = plan.Timelines.SelectMany(timeline => timeline.Contacts)
        .Index().ToDictionary(each => each.Item, each => each.Index);

    public void Write(JsonLayout layout)
    {
        layout.List("stations", plan.Instance.Terms.Stations, (json, station) =>
        {
            json.WriteString("id"u8, station.Id);
            json.WriteNumber("latDeg"u8, station.LatDeg);
            json.WriteNumber("lonDeg"u8, station.LonDeg);
            json.WriteNumber("minElevationDeg"u8, station.MinElevationDeg);
            json.WriteNumber("antennas"u8, station.Antennas);
            json.WriteNumber("setupS"u8, station.SetupS);
            FlightData.WriteOutages(json, plan.Instance, station.Id);
        });
        var contacts = plan.Timelines.Index()
            .SelectMany(each => each.Item.Contacts, (each, contact) => (Satellite: each.Index, Contact: contact));
        layout.List("contacts", contacts, (json, each) =>
        {
            json.WriteNumber("satellite"u8, each.Satellite);
            json.WriteNumber("station"u8, _stations[each.Contact.Station]);
            json.WriteNumber("startS"u8, each.Contact.StartS);
            json.WriteNumber("endS"u8, each.Contact.EndS);
            json.WriteNumber("sent"u8, plan.Timelines[each.Satellite].Recorder.CarriedBy(each.Contact));
        });
    }

    /// <param name="json">Within the observation's object.</param>
    /// <param name="index">Its place in the schedule.</param>
    public void WriteObservation(Utf8JsonWriter json, int index)
    {
        if (plan.DeliveryOf(index) is var (timeS, contact))
        {
            json.WriteStartObject("delivery"u8);
            json.WriteNumber("timeS"u8, timeS);
            json.WriteNumber("contact"u8, _contacts[contact]);
            json.WriteEndObject();
        }
    }
}
