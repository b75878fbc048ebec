using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Replanning;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Report;

/// <summary>The part of the report's data that tells of the previous plan, and of required targets.</summary>
internal sealed class ChangeData(Plan plan)
{
    private readonly Replan? _replan = plan.Instance.Terms.Replan;

    private readonly HashSet<(string, double, double, double, Aim?)> _previous =
        [.. (plan.Instance.Terms.Replan?.Observations ?? []).Select(ChangeFinder.CommandOf)];

    public void Write(JsonLayout layout)
    {
        layout.List("missedRequired", plan.MissedRequired, (json, missed) =>
        {
            json.WriteString("id"u8, missed.Target.Id);
            json.WriteString("explanation"u8, missed.Sentence);
        });
        if (_replan is null)
        {
            return;
        }

        layout.Number("freezeS", _replan.FreezeS);
        layout.List("changes", plan.Changes, (json, change) =>
        {
            json.WriteString("kind"u8, change.Kind.Word());
            json.WriteString("id"u8, change.Id);
            json.WriteNumber("gain"u8, change.Gain);
            json.WriteIfSet("cause"u8, change.Cause?.Word());
            json.WriteIfSet("observation"u8, change.Observation);
            if (change.Before is { } before)
            {
                json.WriteStartObject("before"u8);
                json.WriteString("satelliteId"u8, before.Satellite);
                json.WriteNumber("startS"u8, before.StartS);
                json.WriteNumber("endS"u8, before.EndS);
                json.WriteEndObject();
            }
        });
    }

    /// <param name="json">Within the observation's object.</param>
    public void WriteObservation(Utf8JsonWriter json, Observation observation)
    {
        if (_replan is null)
        {
            return;
        }

        string status = observation.Failed ? "failed"
            : observation.Frozen ? "frozen"
            : _previous.Contains(ChangeFinder.CommandOf(observation)) ? "kept"
            : "changed";
        json.WriteString("status"u8, status);
        json.WriteStartArray("inVain"u8);
        foreach (string id in observation.Targets.Except(observation.Credited).Concat(observation.Lost))
        {
            json.WriteStringValue(id);
        }

        json.WriteEndArray();
    }
}
