using SatSched.Formats.Json;

namespace SatSched.Formats.Output;

/// <summary>How good a plan's captures are, and how soon they come down. Each listing is a capture.</summary>
/// <param name="CapturedPriority">What they would earn if cloud, age and angle took nothing.</param>
/// <param name="MeanCloudPercent">Over the points captured. Null without a forecast.</param>
/// <param name="OnBoard">The captures that are not delivered. Null without stations.</param>
/// <param name="MeanDeliveryS">From an observation's end, over the captures delivered.</param>
internal sealed record CaptureFigures(
    double CapturedPriority,
    double? MeanAngleDeg,
    double? MeanCloudPercent,
    int Delivered,
    int? OnBoard,
    double? MeanDeliveryS,
    double? LongestDeliveryS)
{
    public static CaptureFigures Of(Plan plan)
    {
        var (instance, schedule) = plan;
        var captures = plan.Captures.ToList();
        var ofPoints = captures.FindAll(capture => !instance.Targets[capture.Target].IsArea);
        var delaysS = captures.ConvertAll(capture =>
            plan.DeliveryOf(capture.Observation)?.TimeS - schedule.Observations[capture.Observation].EndS);
        int onBoard = delaysS.Count(delayS => delayS is null);
        return new(
            ofPoints.Sum(capture => instance.Targets[capture.Target].Priority)
                + plan.Areas.Sum(area => area.Target.Priority * area.SummedShare),
            captures.Average(double? (capture) => capture.Conditions.AngleDeg),
            instance.Terms.Clouds is null ? null : ofPoints.Average(double? (each) => each.Conditions.CloudPercent),
            captures.Count - onBoard,
            instance.Terms.Stations.IsEmpty ? null : onBoard,
            delaysS.Average(),
            delaysS.Max());
    }

    /// <summary>Each only where the instance gives it a meaning.</summary>
    public void WriteTo(JsonLayout layout, Plan plan)
    {
        layout.Number("meanAngleDeg", MeanAngleDeg);
        if (plan.Instance.WorthVaries)
        {
            layout.Number("capturedPriority", CapturedPriority);
            layout.Number("meanCloudPercent", MeanCloudPercent);
        }

        if (OnBoard is not null)
        {
            layout.Number("capturesDelivered", Delivered);
            layout.Number("capturesOnBoard", OnBoard);
            layout.Number("meanDeliveryS", MeanDeliveryS);
            layout.Number("longestDeliveryS", LongestDeliveryS);
        }
    }
}
