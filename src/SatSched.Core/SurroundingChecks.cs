using SatSched.Core.Fields;
using SatSched.Core.Worth;
using static System.FormattableString;

namespace SatSched.Core;

/// <summary>What an instance's stations, outages and forecast keep to.</summary>
internal static class SurroundingChecks
{
    /// <exception cref="InputException">With the item and the cause. The caller knows the file.</exception>
    public static void Check(Instance instance)
    {
        var stations = InstanceChecks.PositionsOf("station", instance.Terms.Stations.Select(station => station.Id));
        foreach (var station in instance.Terms.Stations)
        {
            Refuse($"station '{station.Id}'", FaultOf(station));
        }

        var satellites = instance.Satellites.Select(satellite => satellite.Id).ToHashSet();
        foreach (var (index, outage) in instance.Terms.Outages.Index())
        {
            bool isKnown = satellites.Contains(outage.Id) || stations.ContainsKey(outage.Id);
            Refuse(
                Invariant($"outage {index + 1}"),
                isKnown ? FaultOf(outage) : $"there is no satellite or station '{outage.Id}'");
        }

        foreach (var (index, series) in (instance.Terms.Clouds?.Places ?? []).Index())
        {
            if (FaultOf(series) is { } cause)
            {
                Refuse(Invariant($"forecast place {index + 1}"), cause);
            }
        }
    }

    /// <summary>What is wrong with the station's figures, or null.</summary>
    public static string? FaultOf(Station station) =>
        StationFields.All.Select(field => field.FaultOf(station)).FirstOrDefault(cause => cause is not null);

    /// <summary>What is wrong with the outage's times, or null.</summary>
    public static string? FaultOf(Outage outage) => outage.From < outage.To ? null : "toUtc must be after fromUtc";

    private static string? FaultOf(CloudSeries series) =>
        StationFields.Latitude.Bounds.FaultOf("latDeg", series.LatDeg)
        ?? StationFields.Longitude.Bounds.FaultOf("lonDeg", series.LonDeg)
        ?? (series.TimesS.IsEmpty || series.TimesS.Length != series.Percents.Length
                ? "it needs a time, and a percentage for each time"
            : !series.TimesS.All(double.IsFinite)
                || series.TimesS.Zip(series.TimesS.Skip(1)).Any(pair => pair.First >= pair.Second)
                ? "its times must rise"
            : series.Percents.Select(percent => new Bounds(0, 100).FaultOf("cloudPercent", percent))
                .FirstOrDefault(cause => cause is not null));

    private static void Refuse(string place, string? cause)
    {
        if (cause is not null)
        {
            throw new InputException(null, place, cause);
        }
    }
}
