using SatSched.Core.Replanning;

namespace SatSched.Formats.Json;

/// <summary>The fields in which an instance holds what it takes over from a previous plan.</summary>
internal static class ReplanJson
{
    public static string[] Names { get; } =
        ["freezeS", "changeCost", "previousObservations", "previousContacts", HistoryJson.Name];

    /// <summary>The replan with the field under the cursor, which has one of the <see cref="Names"/>.</summary>
    public static Replan Read(ref JsonCursor json, string name, Replan replan) => name switch
    {
        "freezeS" => replan with { FreezeS = json.Number() },
        "changeCost" => replan with { ChangeCost = json.Number() },
        "previousObservations" => replan with
        {
            Observations = json.List((ref item, number) => ObservationJson.Read(ref item, number, version: 2)),
        },
        "previousContacts" => replan with { Contacts = json.List(ContactJson.Read) },
        _ => replan with { History = HistoryJson.Read(ref json) },
    };

    public static void Write(JsonLayout layout, Replan replan)
    {
        layout.Number("freezeS", replan.FreezeS);
        layout.Number("changeCost", replan.ChangeCost);
        layout.List(
            "previousObservations", replan.Observations, (json, item) => ObservationJson.Write(json, item, null));
        layout.List("previousContacts", replan.Contacts, (json, item) => ContactJson.Write(json, item, null));
        if (replan.History is { } history)
        {
            HistoryJson.Write(layout, history);
        }
    }
}
