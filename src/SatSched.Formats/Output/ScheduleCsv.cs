using CsvHelper;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Formats.Json;

namespace SatSched.Formats.Output;

/// <summary>A verified schedule as a table, with a row for each target that an observation lists.</summary>
internal static class ScheduleCsv
{
    /// <summary>Excel needs the mark to see UTF-8, and the escape not to run users' text as a formula.</summary>
    public static readonly CsvWriterOptions ForSpreadsheets =
        new() { WriteByteOrderMark = true, Injection = CsvInjection.Escape };

    private static readonly string[] Headings =
        ["satellite", "orbit", "observation", "startUtc", "endUtc", "rollDeg", "target", "name", "priority"];

    private static readonly string[] Format2Headings =
        ["pitchDeg", "endRollDeg", "endPitchDeg", "worth", "deliveredUtc", "station"];

    public static void Write(Stream stream, Plan plan)
    {
        var (instance, schedule) = plan;
        bool isFormat2 = FormatVersion.Of(instance) > 1;
        using var csv = CsvWriter.Create(stream, ForSpreadsheets, leaveOpen: true);
        csv.WriteHeader([.. Headings, .. isFormat2 ? Format2Headings : []]);

        var satellites = InstanceChecks.PositionsOf("satellite", instance.Satellites.Select(satellite => satellite.Id));
        var targets = instance.Targets.ToDictionary(target => target.Id);
        foreach (var (index, observation) in schedule.Observations.Index())
        {
            var (start, end) = (AttitudeAt(observation, 0), AttitudeAt(observation, 1));
            foreach (var id in observation.Targets)
            {
                csv.WriteField(observation.Satellite);
                csv.WriteField(observation.Orbit);
                csv.WriteField(index + 1);
                csv.WriteField(UtcTime.After(instance.Epoch, observation.StartS));
                csv.WriteField(UtcTime.After(instance.Epoch, observation.EndS));
                csv.WriteField(start.RollDeg);
                csv.WriteField(id);
                csv.WriteField(targets[id].Name ?? "");
                csv.WriteField(targets[id].Priority);
                if (isFormat2)
                {
                    csv.WriteField(start.PitchDeg);
                    csv.WriteField(end.RollDeg);
                    csv.WriteField(end.PitchDeg);
                    csv.WriteField(plan.WorthOf(index, targets[id]));

                    // No downlink is planned.
                    csv.WriteField("");
                    csv.WriteField("");
                }

                csv.EndRecord();
            }
        }

        // A strip's roll is exact. The angles of an aim are worked out, and a thousandth of a degree is about 10 m.
        (double RollDeg, double PitchDeg) AttitudeAt(Observation observation, double share)
        {
            if (observation.Aim is null)
            {
                return (observation.RollDeg, 0);
            }

            var attitude = Attitude.Of(instance.TrajectoryOf(satellites[observation.Satellite]), observation, share);
            return (Math.Round(attitude.RollDeg, 3) + 0.0, Math.Round(attitude.PitchDeg, 3) + 0.0);
        }
    }
}
