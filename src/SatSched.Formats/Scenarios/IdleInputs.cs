using SatSched.Orbits;

namespace SatSched.Formats.Scenarios;

/// <summary>Warns of what is given and can have no effect, for want of something in another file.</summary>
internal static class IdleInputs
{
    public static IEnumerable<string> Of(Scenario scenario)
    {
        bool downlinks = scenario.Fleet.Any(spacecraft => spacecraft.Satellite.DownlinkPerS is not null);
        if (downlinks == scenario.Stations.IsEmpty)
        {
            yield return downlinks
                ? "the fleet has downlinkPerS, but no stations are given, so all data stays on board"
                : "stations are given, but no satellite has downlinkPerS in the fleet table, so none is used";
        }

        if (scenario.Targets.Max(target => target.MaxCloudPercent) is { } most)
        {
            if (scenario.Clouds is null)
            {
                yield return "targets have maxCloudPercent, but no forecast is given, so the sky counts as clear";
            }
            else if (scenario.Targets.Any(target => target.MaxCloudPercent is > 0 and < 1) && most <= 1)
            {
                yield return "no maxCloudPercent is above 1; they are taken as percent, so write 30 for 30%";
            }
        }

        var (start, end) = (scenario.Horizon.Start, scenario.Horizon.Start.AddHours(scenario.Horizon.Hours));
        if (!scenario.Outages.IsEmpty && scenario.Outages.All(outage => outage.To <= start || outage.From >= end))
        {
            yield return "none of the outages falls within the horizon";
        }
    }
}
