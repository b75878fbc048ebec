using CsvHelper;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Formats.Json;

namespace SatSched.Formats.Output;

/// <summary>Cells that several tables have.</summary>
internal static class CsvCells
{
    /// <summary>Blank for null.</summary>
    public static void WriteNumber(this CsvWriter csv, double? number)
    {
        if (number is { } value)
        {
            csv.WriteField(value);
        }
        else
        {
            csv.WriteField("");
        }
    }

    public static void WriteYesOrNo(this CsvWriter csv, bool truth) => csv.WriteField(truth ? "yes" : "no");

    /// <summary>The time and the station. Both are blank for data that is still on board.</summary>
    /// <param name="observation">Its place in the schedule.</param>
    public static void WriteDelivery(this CsvWriter csv, Plan plan, int observation)
    {
        var delivery = plan.DeliveryOf(observation);
        csv.WriteField(delivery is { TimeS: var timeS } ? UtcTime.After(plan.Instance.Epoch, timeS) : "");
        csv.WriteField(delivery?.Contact.Station ?? "");
    }

    /// <summary>A strip's roll is exact. An aim's angles are worked out, and 0.001 degrees is about 10 m.</summary>
    /// <param name="share">From 0 at the observation's start to 1 at its end.</param>
    public static Attitude AttitudeOf(Timeline timeline, Observation observation, double share)
    {
        var attitude = Attitude.Of(timeline.Trajectory, observation, share);
        return observation.Aim is null
            ? attitude
            : attitude with { RollDeg = Rounded(attitude.RollDeg), PitchDeg = Rounded(attitude.PitchDeg) };
    }

    public static double Rounded(double value) => Math.Round(value, 3) + 0.0;
}
