using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Omissions;
using SatSched.Core.Replanning;
using SatSched.Formats.Output;
using SatSched.Formats.Text;

namespace SatSched.Formats.Json;

/// <summary>The schedule format of docs/formats.md. Reading passes over the fields that no rule needs.</summary>
internal static class ScheduleFile
{
    public const string Kind = "schedule";

    private static readonly JsonShape Shape =
        new(Kind, ["observations", "profit"], ["format", "upperBound", "epoch", "contacts", "areas", "history"]);

    /// <summary>Reads a plain or gzipped file.</summary>
    /// <param name="epoch">That of its instance. A file of format 2 that states another is refused.</param>
    public static Schedule Read(string path, DateTimeOffset? epoch = null) =>
        Parse(TextFile.ReadUtf8(path), path, epoch).Schedule;

    /// <summary>Reads plain or gzipped content, which errors will call <paramref name="name"/>.</summary>
    public static Schedule Read(byte[] content, string? name, DateTimeOffset? epoch = null) =>
        Parse(TextFile.ReadUtf8(content, name), name, epoch).Schedule;

    /// <summary>Reads a schedule that comes without its instance, and so must state its epoch.</summary>
    public static PreviousPlan ReadPrevious(string path) =>
        Parse(TextFile.ReadUtf8(path), path, null, needsEpoch: true) is (var schedule, { } epoch)
            ? new(schedule, epoch) { Source = path }
            : throw new InputException(path, null, "the schedule lacks \"epoch\", from which its times count");

    public static void Write(Stream stream, Plan plan)
    {
        var (instance, schedule) = plan;
        using var layout = new JsonLayout(stream);
        layout.Text("format", FormatVersion.Name(Kind, FormatVersion.Of(instance)));
        layout.Text("instance", instance.Name);
        layout.Text("epoch", UtcTime.Exact(instance.Epoch));
        layout.Number("profit", schedule.Profit);
        WriteBound(layout, plan);
        plan.Run?.WriteTo(layout);
        layout.List(
            "observations", schedule.Observations, (json, item) => ObservationJson.Write(json, item, instance.Epoch));
        if (!instance.Terms.Stations.IsEmpty)
        {
            layout.List("contacts", schedule.Contacts, (json, item) => ContactJson.Write(json, item, instance.Epoch));
        }

        if (!schedule.Areas.IsEmpty)
        {
            layout.List("areas", schedule.Areas, (json, item) => AreaCoverageJson.Write(json, item, instance.Epoch));
        }

        if (instance.Terms.Replan?.History is { } history)
        {
            HistoryJson.Write(layout, history);
        }

        layout.List("unscheduled", plan.Omissions, (json, item) => WriteOmission(json, item, instance));
        layout.End();
    }

    /// <summary>From format 2, with the schedules for which it holds.</summary>
    public static void WriteBound(JsonLayout layout, Plan plan)
    {
        layout.Number("upperBound", plan.Schedule.UpperBound);
        if (plan.Schedule.UpperBound is not null && FormatVersion.Of(plan.Instance) > 1)
        {
            layout.Text("upperBoundFor", BoundScopes.Of(plan.Instance).Word());
        }
    }

    private static (Schedule Schedule, DateTimeOffset? Epoch) Parse(
        byte[] utf8,
        string? name,
        DateTimeOffset? epoch,
        bool needsEpoch = false) => JsonText.Parse(new(utf8), name, () =>
    {
        int version = FormatVersion.StatedIn(new(utf8), Kind);
        var schedule = new Schedule(0, null, []);
        var json = new JsonCursor(new(utf8), objectToUnknown: null);
        for (var fields = json.Open(Shape); json.NextField(ref fields, out var field);)
        {
            switch (field)
            {
                case "format":
                    FormatVersion.Check(ref json, Kind, version);
                    break;
                case "profit":
                    schedule = schedule with { Profit = json.Number() };
                    break;
                case "upperBound":
                    schedule = schedule with { UpperBound = json.Number() };
                    break;
                case "observations":
                    var observations = json.List((ref item, number) => ObservationJson.Read(ref item, number, version));
                    schedule = schedule with { Observations = observations };
                    break;
                case "contacts" when version > 1:
                    schedule = schedule with { Contacts = json.List(ContactJson.Read) };
                    break;
                case "areas" when version > 1:
                    schedule = schedule with { Areas = json.List(AreaCoverageJson.Read) };
                    break;
                case HistoryJson.Name when version > 1:
                    schedule = schedule with { History = HistoryJson.Read(ref json) };
                    break;
                case "epoch" when needsEpoch:
                    epoch = json.Time();
                    break;
                case "epoch" when version > 1 && json.Time() != epoch && epoch is { } own:
                    throw json.Expected($"that of the instance, {UtcTime.Exact(own)}");
                default:
                    json.Skip();
                    break;
            }
        }

        json.Close();
        return (schedule, epoch);
    });

    private static void WriteOmission(Utf8JsonWriter json, Omission omission, Instance instance)
    {
        json.WriteString("target"u8, omission.Target.Id);
        json.WriteString("reason"u8, omission.Reason.Word());
        json.WriteString("explanation"u8, omission.Sentence);
        json.WriteIfSet("required"u8, omission.MissesRequired);
        if (omission.Window is { } window)
        {
            json.WriteStartObject("window"u8);
            InstanceFile.WriteWindow(json, window, instance);
            json.WriteEndObject();
        }

        if (!omission.Observations.IsEmpty)
        {
            json.WriteStartArray("observations"u8);
            foreach (int index in omission.Observations)
            {
                json.WriteNumberValue(index + 1);
            }

            json.WriteEndArray();
        }

        json.WriteIfSet("limit"u8, omission.Shortfall?.Limit);
        json.WriteIfSet("used"u8, omission.Shortfall?.Used);
        json.WriteIfSet("needed"u8, omission.Shortfall?.Needed);
    }
}
