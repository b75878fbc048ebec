using System.Collections.Immutable;

namespace SatSched.Core.Downlink;

/// <summary>A time in which a satellite is in view of a station, and a new contact is possible.</summary>
/// <param name="Satellite">Its place among the instance's.</param>
/// <param name="Station">Its place among the instance's.</param>
internal readonly record struct StationPass(int Satellite, int Station, double StartS, double EndS)
{
    /// <summary>The satellite's, in order of start. None if it cannot downlink.</summary>
    /// <param name="forgivenDeg">By how much it may be too low.</param>
    public static ImmutableArray<StationPass> AllOf(Instance instance, int satellite, double forgivenDeg = 0) =>
        !instance.Downlinks(instance.Satellites[satellite]) ? [] :
        [
            .. from station in instance.Terms.Stations.Index()
               let outages = instance.OutagesOf(instance.Satellites[satellite].Id)
                   .Concat(instance.OutagesOf(station.Item.Id))
                   .Append(new(double.NegativeInfinity, instance.OutsetOf(satellite).FirstContactS))
                   .OrderBy(outage => outage.StartS).ToArray()
               let lowered = station.Item with { MinElevationDeg = station.Item.MinElevationDeg - forgivenDeg }
               from pass in new StationView(lowered, instance.TrajectoryOf(satellite)!).Passes()
               from part in pass.Without(outages)
               orderby part.StartS
               select new StationPass(satellite, station.Index, part.StartS, part.EndS),
        ];
}
