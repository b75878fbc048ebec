using CsvHelper;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Formats.Json;
using static SatSched.Formats.Output.CsvCells;

namespace SatSched.Formats.Output;

/// <summary>What each satellite does, in time order, with its attitude, battery and recorder.</summary>
internal static class ActivitiesCsv
{
    /// <summary>Of those that start together, the first comes first.</summary>
    private enum Kind
    {
        Outage,
        Turn,
        Observation,
        Contact,
    }

    public static void Write(Stream stream, Plan plan)
    {
        using var csv = CsvWriter.Create(stream, ScheduleCsv.ForSpreadsheets, leaveOpen: true);
        csv.WriteHeader(
        [
            "satellite", "activity", "startUtc", "endUtc", "durationS", "observation", "targets",
            "rollDeg", "pitchDeg", "endRollDeg", "endPitchDeg", "batteryWh", "endBatteryWh", "stored", "endStored",
            "worth", "deliveredUtc", "station", "sent",
            .. plan.Instance.Terms.Replan is null ? [] : ScheduleCsv.ReplanHeadings,
        ]);
        foreach (var timeline in plan.Timelines)
        {
            foreach (var activity in Of(plan.Instance, timeline).OrderBy(each => (each.StartS, each.Kind)))
            {
                WriteRow(csv, plan, timeline, activity);
            }
        }
    }

    private static IEnumerable<Activity> Of(Instance instance, Timeline timeline)
    {
        var before = default(Attitude) with { RollDeg = timeline.Handover?.RollDeg ?? 0 };
        foreach (var (index, observation, _, turnS) in timeline.Entries)
        {
            var (first, last) = (AttitudeOf(timeline, observation, 0), AttitudeOf(timeline, observation, 1));
            if (turnS > 0)
            {
                yield return new(Kind.Turn, observation.StartS - turnS, observation.StartS, index, before, first);
            }

            yield return new(Kind.Observation, observation.StartS, observation.EndS, index, first, last);
            before = last;
        }

        foreach (var contact in timeline.Contacts)
        {
            yield return new(Kind.Contact, contact.StartS, contact.EndS, Contact: contact);
        }

        foreach (var (startS, endS) in instance.OutagesWithinHorizon(timeline.Satellite.Id))
        {
            yield return new(Kind.Outage, startS, endS);
        }
    }

    private static void WriteRow(CsvWriter csv, Plan plan, Timeline timeline, Activity activity)
    {
        var (kind, startS, endS, observation, first, last, contact) = activity;
        int? imaging = kind == Kind.Observation ? observation : null;
        csv.WriteField(timeline.Satellite.Id);
        csv.WriteField(kind.Word());
        csv.WriteField(UtcTime.After(plan.Instance.Epoch, startS));
        csv.WriteField(UtcTime.After(plan.Instance.Epoch, endS));
        csv.WriteField(Rounded(endS - startS));
        csv.WriteNumber(observation + 1);
        csv.WriteField(imaging is null ? "" : string.Join("; ", plan.Schedule.Observations[imaging.Value].Targets));
        csv.WriteNumber(first?.RollDeg);
        csv.WriteNumber(first?.PitchDeg);
        csv.WriteNumber(last?.RollDeg);
        csv.WriteNumber(last?.PitchDeg);
        csv.WriteNumber(BatteryWhAt(startS));
        csv.WriteNumber(BatteryWhAt(endS));
        csv.WriteField(Rounded(timeline.Recorder.At(startS).Stored));
        csv.WriteField(Rounded(timeline.Recorder.At(endS).Stored));
        if (imaging is { } index)
        {
            csv.WriteField(plan.CapturesOf(index).Sum(capture => capture.Worth));
            csv.WriteDelivery(plan, index);
        }
        else
        {
            Array.ForEach(["", "", contact?.Station ?? ""], cell => csv.WriteField(cell));
        }

        csv.WriteNumber(contact is null ? null : Rounded(timeline.Recorder.CarriedBy(contact)));
        if (plan.Instance.Terms.Replan is not null)
        {
            var own = observation is { } place ? plan.Schedule.Observations[place] : null;
            csv.WriteYesOrNo(own?.Frozen ?? contact?.Frozen ?? false);
            csv.WriteYesOrNo(imaging is not null && own!.Failed);
            csv.WriteField(imaging is null ? "" : string.Join("; ", own!.Lost));
        }

        csv.EndRecord();

        // The rules' tolerance lets a level fall a trifle below zero.
        double? BatteryWhAt(double timeS) =>
            timeline.Battery is { } battery ? Rounded(Math.Max(0, battery.WhAt(timeS))) : null;
    }

    /// <param name="Observation">Its place in the schedule; for a turn, that of the one it leads to.</param>
    private sealed record Activity(
        Kind Kind,
        double StartS,
        double EndS,
        int? Observation = null,
        Attitude? First = null,
        Attitude? Last = null,
        Contact? Contact = null);
}
