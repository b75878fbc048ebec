using static System.FormattableString;

namespace SatSched.Core.Replanning;

/// <summary>What an instance's part from a previous plan keeps to, so that it can be flown.</summary>
internal static class ReplanChecks
{
    /// <exception cref="InputException">With the item and the cause. The caller knows the file.</exception>
    public static void Check(Instance instance)
    {
        if (instance.Terms.Replan is { } replan && (FaultOf(instance, replan) ?? FaultOf(replan.History)) is { } cause)
        {
            throw new InputException(null, "replan", cause);
        }
    }

    /// <summary>What is wrong with a history by itself, or null.</summary>
    public static string? FaultOf(History? history) => history switch
    {
        null => null,
        { FirstStartS: not (<= 0 and > -1e10) } => "the first plan must start before this one",
        _ when history.Satellites.CountBy(each => each.Id).FirstOrDefault(id => id.Value > 1).Key is { } twice =>
            $"the history has satellite '{twice}' twice",
        _ when history.Satellites.FirstOrDefault(each => !IsSound(each)) is { } odd =>
            $"the history of satellite '{odd.Id}' has a figure that is out of range",
        _ when history.Areas.FirstOrDefault(each => !IsSound(each)) is { } ground =>
            $"the history of area '{ground.Id}' needs a pixel of 1e-7 to 90 degrees, and runs in order",
        _ => null,
    };

    private static string? FaultOf(Instance instance, Replan replan)
    {
        var satellites = instance.Satellites.ToDictionary(satellite => satellite.Id);
        var stations = instance.Terms.Stations.Select(station => station.Id).ToHashSet();
        return !(replan.FreezeS >= 0 && replan.FreezeS <= instance.Terms.HorizonS)
                ? "the freeze must lie within the horizon"
            : !(replan.ChangeCost is >= 0 and <= 10) ? "the change cost must be from 0 to 10"
            : replan.Observations.FirstOrDefault(each => !(each.StartS < each.EndS && double.IsFinite(each.EndS))
                || (each.Frozen && (each.StartS >= replan.FreezeS
                    || satellites.GetValueOrDefault(each.Satellite)?.IsAgile != each.Aim is not null))) is { } odd
                ? Invariant($"the observation of '{odd.Satellite}' at {odd.StartS} s must end after it starts, ")
                    + "and if it is frozen, start before the freeze and suit a satellite of the fleet"
            : replan.Contacts.FirstOrDefault(each => !(each.StartS < each.EndS && double.IsFinite(each.EndS))
                || (each.Frozen && (each.StartS >= replan.FreezeS
                    || !satellites.ContainsKey(each.Satellite) || !stations.Contains(each.Station)))) is { } contact
                ? Invariant($"the contact of '{contact.Satellite}' at {contact.StartS} s must end after it starts, ")
                    + "and if it is frozen, start before the freeze and name a satellite and a station of the instance"
            : null;
    }

    private static bool IsSound(Handover handover) =>
        handover is { Stored: >= 0, RollDeg: >= -90 and <= 90, LastEndS: null or (> -1e10 and < 1e7) }
        && (handover.Sight is not { } sight || Math.Abs(sight.Length - 1) < 1e-6)
        && handover.Orbits.All(use => use is { Orbit: >= 0, Observations: >= 0, Storage: >= 0, Energy: >= 0 })
        && handover.Orbits.DistinctBy(use => use.Orbit).Count() == handover.Orbits.Length;

    private static bool IsSound(DoneGround ground) => ground.PixelDeg is >= 1e-7 and <= 90
        && ground.Runs.All(run => run.First <= run.Last)
        && ground.Runs.Zip(ground.Runs.Skip(1))
            .All(pair => (pair.First.Row, pair.First.Last).CompareTo((pair.Second.Row, pair.Second.First)) < 0);
}
