using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Formats.Output;

namespace SatSched.Cli.Listings;

/// <summary>What a schedule asks of one satellite. A share is of a limit where it is tightest, if any.</summary>
internal sealed record SatelliteUse(
    string Id,
    int Observations,
    int Targets,
    double Profit,
    double OnS,
    double? StorageShare,
    double? EnergyShare,
    double? SlewsShare,
    BatteryCurve? Battery)
{
    /// <summary>The rules' tolerance lets a level fall a trifle below zero.</summary>
    public double? LowestBatteryWh => Battery is null ? null : Math.Max(0, Battery.Lowest.Wh);

    public double? FinalBatteryWh => Battery is null ? null : Math.Max(0, Battery.FinalWh);

    public static List<SatelliteUse> OfEach(Plan plan)
    {
        var targets = plan.Instance.Targets.ToDictionary(target => target.Id);
        return [.. plan.Timelines.Select(timeline => Of(timeline, timeline.Entries
            .SelectMany(entry => entry.Observation.Targets, (entry, id) => plan.WorthOf(entry.Index, targets[id]))
            .Sum()))];
    }

    private static SatelliteUse Of(Timeline timeline, double profit)
    {
        var satellite = timeline.Satellite;
        double onS = 0, storage = 0, mostStorage = 0, mostEnergy = 0, mostObservations = 0;
        foreach (var orbit in OrbitUse.Of(satellite, timeline.Observations))
        {
            onS += orbit.OnS;
            storage += orbit.Storage;
            mostStorage = Math.Max(mostStorage, orbit.Storage);
            mostEnergy = Math.Max(mostEnergy, orbit.Energy);
            mostObservations = Math.Max(mostObservations, orbit.Observations);
        }

        var (ofHorizon, ofOrbit) = (Share(storage, satellite.Storage), Share(mostStorage, satellite.StoragePerOrbit));
        return new SatelliteUse(
            satellite.Id,
            timeline.Entries.Length,
            timeline.Observations.SelectMany(observation => observation.Targets).Distinct().Count(),
            profit,
            onS,
            ofOrbit > ofHorizon ? ofOrbit : ofHorizon ?? ofOrbit,
            satellite.IsAgile ? null : Share(mostEnergy, satellite.EnergyPerOrbit),
            Share(mostObservations, satellite.MaxObservationsPerOrbit),
            timeline.Battery);
    }

    private static double? Share(double used, double? limit) => limit == 0 ? 1 : used / limit;
}
