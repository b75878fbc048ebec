using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Propagation;
using SatSched.Formats.Text;
using static System.FormattableString;

namespace SatSched.Formats.Output;

/// <summary>Tells of batteries that a plan leaves too low, since no rule looks beyond the horizon.</summary>
internal static class BatteryWarnings
{
    /// <summary>One for each satellite that would run flat if it idled for an orbit after the horizon.</summary>
    public static IEnumerable<string> Of(Plan plan) =>
        plan.Instance.Satellites.Any(satellite => satellite.BatteryWh is not null)
            ? plan.Timelines.Select(timeline => Of(timeline, plan.Instance.Epoch)).OfType<string>()
            : [];

    private static string? Of(Timeline timeline, DateTimeOffset epoch)
    {
        if (timeline is not { Battery: { } battery, Trajectory: { } flown, Satellite.Orbit: { } orbit }
            || Trajectory.Of(orbit, epoch.AddSeconds(flown.EndS), 60 * orbit.PeriodMinutes) is not { } next)
        {
            return null;
        }

        double leftWh = Math.Max(0, battery.FinalWh);
        var idle = new BatteryCurve(timeline.Satellite with { InitialBatteryWh = leftWh }, next, []);
        double neededWh = Math.Ceiling(100 * (leftWh - idle.Lowest.Wh)) / 100;
        return idle.FlatAtS is null
            ? null
            : Invariant($"satellite {Excerpt.Of(timeline.Satellite.Id)} ends the plan with {leftWh:0.##} Wh in its ")
                + Invariant($"battery, and needs {neededWh:0.##} to idle for another orbit; raise finalBatteryWh");
    }
}
