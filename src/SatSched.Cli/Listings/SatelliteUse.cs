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
    BatteryCurve? Battery,
    int Contacts,
    double FinalStored)
{
    /// <summary>The rules' tolerance lets a level fall a trifle below zero.</summary>
    public double? LowestBatteryWh => Battery is null ? null : Math.Max(0, Battery.Lowest.Wh);

    public double? FinalBatteryWh => Battery is null ? null : Math.Max(0, Battery.FinalWh);

    public static List<SatelliteUse> OfEach(Plan plan) => [.. plan.Timelines.Select(timeline =>
        Of(timeline, timeline.Entries.SelectMany(entry => plan.CapturesOf(entry.Index)).Sum(each => each.Worth)))];

    private static SatelliteUse Of(Timeline timeline, double profit)
    {
        var satellite = timeline.Satellite;
        double onS = timeline.Observations.Sum(observation => observation.EndS - observation.StartS);
        double mostStorage = 0, mostEnergy = 0, mostObservations = 0;
        foreach (var orbit in timeline.OrbitUses)
        {
            mostStorage = Math.Max(mostStorage, orbit.Storage);
            mostEnergy = Math.Max(mostEnergy, orbit.Energy);
            mostObservations = Math.Max(mostObservations, orbit.Observations);
        }

        double? ofRecorder = Share(timeline.Recorder.Highest.Stored, satellite.Storage);
        double? ofOrbit = Share(mostStorage, satellite.StoragePerOrbit);
        return new SatelliteUse(
            satellite.Id,
            timeline.Entries.Length,
            timeline.Observations.SelectMany(observation => observation.Credited).Distinct().Count(),
            profit,
            onS,
            ofOrbit > ofRecorder ? ofOrbit : ofRecorder ?? ofOrbit,
            satellite.IsAgile ? null : Share(mostEnergy, satellite.EnergyPerOrbit),
            Share(mostObservations, satellite.MaxObservationsPerOrbit),
            timeline.Battery,
            timeline.Contacts.Length,
            timeline.Recorder.Levels[^1].Stored);
    }

    private static double? Share(double used, double? limit) => limit == 0 ? 1 : used / limit;
}
