using SatSched.Core.Flying;
using static System.FormattableString;

namespace SatSched.Core;

/// <summary>What an instance keeps to so that its agile satellites and batteries can be flown.</summary>
internal static class FlightChecks
{
    /// <summary>The search keeps each agile satellite's position at every step, in 12 bytes.</summary>
    private const double MostAgileSteps = 4e8;

    /// <exception cref="InputException">With the item and the cause. The caller knows the file.</exception>
    public static void Check(Instance instance)
    {
        Check(instance.Satellites, instance.Terms);
        for (int index = 0; index < instance.Satellites.Length; index++)
        {
            if (instance.Satellites[index] is var satellite && instance.NeedsTrajectory(satellite)
                && FaultOf(instance, index) is { } cause)
            {
                throw new InputException(null, $"satellite '{satellite.Id}'", cause);
            }
        }

        if (instance.Terms.HorizonS is { } horizonS)
        {
            CheckWindows(instance, horizonS);
        }
        else if (instance.Satellites.FirstOrDefault(satellite => satellite.Ephemeris is not null) is { } flown)
        {
            throw new InputException(
                null, $"satellite '{flown.Id}'", "it has an ephemeris, so the instance needs horizonS");
        }
    }

    /// <summary>What can be told before any window is found.</summary>
    public static void Check(IReadOnlyList<Satellite> fleet, PlanTerms terms)
    {
        // The Earth's rotation takes about as much room as one satellite more.
        int agile = fleet.Count(satellite => satellite.IsAgile);
        if (agile > 0 && (agile + 1) * terms.HorizonS / terms.AgileStepS > MostAgileSteps)
        {
            throw new InputException(null, null, Invariant($"{agile} agile satellites have too many steps of ")
                + Invariant($"{terms.AgileStepS} s in the horizon; plan fewer hours, or give a longer time step"));
        }
    }

    private static string? FaultOf(Instance instance, int index)
    {
        var satellite = instance.Satellites[index];
        string need = satellite.IsAgile ? "it is agile"
            : satellite.BatteryWh is not null ? "it has a battery"
            : instance.Downlinks(satellite) ? "it downlinks"
            : instance.Terms.Replan is not null ? "there is a previous plan"
            : "there are areas to image";
        if (satellite.Orbit is null || instance.Terms.HorizonS is null)
        {
            return $"{need}, so the instance needs its elements and horizonS; find the windows from its orbit";
        }

        if (instance.TrajectoryOf(index) is not { } trajectory)
        {
            return $"{need}, and its {(satellite.Elements is null ? "ephemeris gives" : "elements give")} "
                + "no near-Earth orbit at the epoch";
        }

        // What a previous plan leaves in the battery is a fact.
        var idle = satellite.BatteryWh is null || instance.Terms.Replan is not null
            ? null
            : new BatteryCurve(satellite, trajectory, []);
        var epoch = instance.Epoch.UtcDateTime;
        return idle?.FlatAtS is { } flatS
                ? Invariant($"its battery runs flat at {epoch.AddSeconds(flatS):yyyy-MM-dd HH:mm:ss} UTC ")
                    + "even when idle; check batteryWh, initialBatteryWh, chargeW and idleW"
            : idle is not null && !Verifier.AtMost(satellite.FinalBatteryWh, idle.FinalWh)
                ? Invariant($"even when idle, its battery ends the horizon with {idle.FinalWh:0.##} Wh, ")
                    + Invariant($"and finalBatteryWh is {satellite.FinalBatteryWh}")
            : null;
    }

    private static void CheckWindows(Instance instance, double horizonS)
    {
        foreach (var (index, window) in instance.Windows.Index())
        {
            var target = instance.Targets[window.Target];
            double endS = instance.TrajectoryOf(window.Satellite)?.EndS ?? horizonS;
            string? cause = !(Verifier.AtMost(0, window.StartS) && Verifier.AtMost(window.EndS, endS))
                    ? Invariant($"it must lie within the horizon, from 0 to {endS} s")
                : instance.Satellites[window.Satellite].IsAgile
                && target is { IsArea: false } and ({ LatDeg: null } or { LonDeg: null })
                    ? $"its satellite is agile, so target '{target.Id}' needs latDeg and lonDeg"
                : null;
            if (cause is not null)
            {
                throw new InputException(null, Invariant($"window {index + 1}"), cause);
            }
        }
    }
}
