using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Baselines.Flight;

/// <summary>What a capture earns, written out again so that the model shares no mistake with the search.</summary>
/// <param name="Period">Of the target's age. It can be earned once in each.</param>
internal sealed record Earning(int Period, double Worth)
{
    /// <summary>Null beyond the target's limits, and nearly all that the verifier forgives.</summary>
    public static Earning? Of(Instance instance, Satellite satellite, int index, double instantS, double angleDeg)
    {
        var target = instance.Targets[index];
        double percent = satellite.SeesThroughCloud ? 0 : CloudPercent(instance, target, instantS);
        double ageH = Math.Max(0, instantS - ((target.Earliest - instance.Epoch)?.TotalSeconds ?? 0)) / 3600;
        double share = (1 - (percent / 100)) * Math.Pow(0.5, ageH / target.HalfLifeH ?? 0)
            * Math.Max(0, 1 - (target.LossPerDeg * angleDeg));
        return angleDeg > target.MaxOffNadirDeg + (0.9 * Verifier.AngleToleranceDeg)
            || percent > target.MaxCloudPercent + (0.9 * Verifier.Tolerance)
                ? null
                : new((int)(ageH / target.RepeatH ?? 0), target.Priority * share);
    }

    private static double CloudPercent(Instance instance, Target target, double timeS) => (
        from place in instance.Terms.Clouds?.Places ?? []
        let up = Site.At(target.LatDeg!.Value, target.LonDeg!.Value).Up
        let km = 6371 * up.AngleTo(Site.At(place.LatDeg, place.LonDeg).Up)
        where km <= 300
        orderby km
        select place.PercentAt(timeS)).FirstOrDefault();
}
