namespace SatSched.Core;

/// <summary>What an instance may use beyond the paper's model. Any of it calls for format 2.</summary>
internal static class ModelExtensions
{
    /// <summary>Each that the instance uses, in words that name its field or flag.</summary>
    public static IEnumerable<string> Of(Instance instance) =>
        Of(instance.Satellites, instance.Targets, instance.Terms);

    public static IEnumerable<string> Of(
        IReadOnlyList<Satellite> fleet, IReadOnlyList<Target> targets, PlanTerms terms) =>
        new (bool IsUsed, string Words)[]
        {
            (fleet.Any(each => each.IsAgile), "agile satellites (pointing)"),
            (fleet.Any(each => each.SlewAccelDegPerS2 is not null), "acceleration (slewAccelDegPerS2)"),
            (fleet.Any(each => each.MinOnS > 0), "a shortest observation (minOnS)"),
            (fleet.Any(each => each.MinLookDeg > 0), "a least roll (minLookDeg)"),
            (fleet.Any(each => each.LookSide != LookSide.Both), "looking to one side (lookSide)"),
            (fleet.Any(each => each.BatteryWh is not null), "a battery (batteryWh)"),
            (fleet.Any(HasShortGap), "a gap in an ephemeris that is shorter than maxOnS"),
            (targets.Any(each => each.IsArea), "areas (polygons among the targets)"),
            (fleet.Any(each => each.InitialStorage > 0), "data on board at the start (initialStorage)"),
            (fleet.Any(each => each.DownlinkPerS is not null), "downlink (downlinkPerS)"),
            (fleet.Any(each => each.ContactGapS is not null), "a gap around contacts (contactGapS)"),
            (fleet.Any(each => each.SeesThroughCloud), "seeing through cloud (seesThroughCloud)"),
            (targets.Any(each => each.HalfLifeH is not null), "worth that decays (halfLifeH)"),
            (targets.Any(each => each.LossPerDeg > 0), "worth that falls with the angle (lossPerDeg)"),
            (targets.Any(each => each.MaxOffNadirDeg is not null), "a target's widest angle (maxOffNadirDeg)"),
            (targets.Any(each => each.MaxCloudPercent is not null), "a limit on cloud (maxCloudPercent)"),
            (targets.Any(each => each.RepeatH is not null), "repeated visits (repeatH)"),
            (targets.Any(each => each.Required), "required targets (required)"),
            (terms.Replan is not null, "a previous plan (--previous)"),
            (!terms.Stations.IsEmpty, "ground stations (--stations)"),
            (!terms.Outages.IsEmpty, "outages (--outages)"),
            (terms.Clouds is not null, "cloud (--clouds)"),
            (terms.TimeStepS is not null, "a time step (--time-step)"),
            (terms.MaxObservations is not null, "a limit on the fleet's observations (--max-observations)"),
        }.Where(extension => extension.IsUsed).Select(extension => extension.Words);

    /// <summary>No window lies in a gap, but one observation could join the windows on both sides of it.</summary>
    private static bool HasShortGap(Satellite satellite) => satellite.Ephemeris?.Known is { } known
        && known.Zip(known.Skip(1)).Any(pair => pair.Second.StartS - pair.First.EndS <= satellite.MaxOnS);
}
