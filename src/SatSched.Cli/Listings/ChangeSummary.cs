using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Core.Replanning;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Cli.Listings;

/// <summary>The part of a schedule's summary that compares it with the previous plan, if there is one.</summary>
internal sealed class ChangeSummary(Plan plan)
{
    private const int MostRowsOfKind = 5;

    private int FrozenObservations => plan.Schedule.Observations.Count(observation => observation.Frozen);

    private int FrozenContacts => plan.Schedule.Contacts.Count(contact => contact.Frozen);

    private int Failed => plan.Schedule.Observations.Count(observation => observation.Failed);

    private int Lost => plan.Schedule.Observations.Sum(observation => observation.Lost.Length);

    private int Done => plan.Omissions.Count(omission => omission.Reason == Reason.Done);

    public void WriteTable(TextWriter writer)
    {
        var changes = plan.Changes.RemoveAll(change => change.Kind == ChangeKind.Adjusted);
        if (changes.IsEmpty)
        {
            return;
        }

        var shown = changes.GroupBy(change => change.Kind)
            .SelectMany(kind => kind.OrderBy(change => change.Target?.Required != true).Take(MostRowsOfKind)).ToList();
        TextTable.Write(
            writer,
            ["Change", "Target", "From", "To", "Gain>", "Cause"],
            shown.Select(change => new[]
            {
                change.Kind.Word(),
                change.Target?.Name ?? change.Id,
                SlotOf(change.Before),
                SlotOf(change.Observation is { } place ? plan.Schedule.Observations[place] : null),
                Signed(change.Gain),
                change.Cause?.Word() ?? "",
            }));
        writer.WriteLine(shown.Count < changes.Length
            ? $"These are the largest of {changes.Length:N0} changes; --json lists them all, as does changes.csv."
            : "");
    }

    public void WriteTotals(TextWriter writer)
    {
        if (plan.Instance.Terms.Replan is not { } replan)
        {
            return;
        }

        if (replan.History is { } history)
        {
            writer.WriteLine($"Earlier   {Figures.Count(Done, "point")} done by the plans since "
                + $"{UtcOf(history.FirstStartS)}; the profit is what this one adds");
        }

        if (replan.FreezeS > 0)
        {
            writer.WriteLine($"Frozen    {Figures.Count(FrozenObservations, "observation")}"
                + (FrozenContacts > 0 ? $" and {Figures.Count(FrozenContacts, "contact")}" : "")
                + $" before {UtcOf(replan.FreezeS)}"
                + (Failed > 0 ? $"; {Failed:N0} failed" : "")
                + (Lost > 0 ? $"; {Figures.Count(Lost, "target")} lost" : ""));
        }

        var kinds = plan.Changes.GroupBy(change => change.Kind)
            .Select(kind => $"{kind.Count():N0} {kind.Key.Word()} ({Signed(kind.Sum(change => change.Gain))})");
        writer.WriteLine(plan.Changes.IsEmpty
            ? "Changes   none"
            : $"Changes   {string.Join(", ", kinds)}: {Signed(plan.Changes.Sum(change => change.Gain))} in all");
    }

    public void WriteJson(JsonLayout layout)
    {
        if (plan.Instance.Terms.Replan is null)
        {
            return;
        }

        layout.Number("targetsDoneEarlier", Done);
        layout.Number("frozenObservations", FrozenObservations);
        layout.Number("frozenContacts", FrozenContacts);
        layout.Number("failedObservations", Failed);
        layout.Number("lostTargets", Lost);
        layout.List("changes", plan.Changes, (json, change) =>
        {
            json.WriteString("change"u8, change.Kind.Word());
            json.WriteString("target"u8, change.Id);
            json.WriteIfSet("observation"u8, change.Observation + 1);
            json.WriteNumber("gain"u8, change.Gain);
            json.WriteIfSet("cause"u8, change.Cause?.Word());
        });
    }

    private static string Signed(double gain) => $"{Math.Round(gain, 2):+#,0.##;-#,0.##;0}";

    private string UtcOf(double timeS) => UtcTime.Exact(plan.Instance.Epoch.AddSeconds(timeS));

    private string SlotOf(Observation? observation) => observation is null
        ? "-"
        : $"{observation.Satellite} {plan.Instance.Epoch.UtcDateTime.AddSeconds(observation.StartS):MM-dd HH:mm}";
}
