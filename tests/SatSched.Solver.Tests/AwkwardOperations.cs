using SatSched.Core;
using SatSched.Core.Worth;

namespace SatSched.Solver.Tests;

/// <summary>
/// An <see cref="AwkwardScenario"/> with stations under its track, small recorders, short outages, quick cloud, and
/// targets whose worth, limits and periods change within a window.
/// </summary>
internal static class AwkwardOperations
{
    public static Instance From(Instance flight, int seed)
    {
        var random = new Random(seed);
        T OneOf<T>(params T[] values) => values[random.Next(values.Length)];

        var track = Core.Propagation.Trajectory.Of(flight.Satellites[0].Elements!, flight.Epoch, 700)!;
        Station[] stations = [.. "XYZ"[..random.Next(4)].Select(id => StationOf($"{id}", Below(random.Next(700))))];
        string[] ids = [.. flight.Satellites.Select(each => each.Id), .. stations.Select(each => each.Id)];
        var terms = flight.Terms with
        {
            Stations = [.. stations],
            Outages = [.. Enumerable.Range(0, random.Next(4)).Select(_ => OutageOf(OneOf(ids), random.Next(-20, 300)))],
            Clouds = random.Next(3) == 0 ? null : new([.. Enumerable.Range(0, 12).Select(step => Clouds(25 * step))]),
        };
        return new Instance(
            flight.Name,
            flight.Epoch,
            [.. flight.Satellites.Select(WithRecorder)],
            [.. flight.Targets.Select(WithWorth)],
            flight.Windows,
            terms);

        (double LatDeg, double LonDeg) Below(double timeS) => track.At(timeS).Position is var position
            ? (double.RadiansToDegrees(position.Latitude), double.RadiansToDegrees(position.Longitude))
            : default;

        Station StationOf(string id, (double LatDeg, double LonDeg) place) => new()
        {
            Id = id,
            LatDeg = place.LatDeg,
            LonDeg = place.LonDeg,
            MinElevationDeg = OneOf(5, 30),
            Antennas = OneOf(1, 1, 2),
            SetupS = OneOf(0, 13, 60),
        };

        Outage OutageOf(string id, double atS) =>
            new(id, flight.Epoch.AddSeconds(atS), flight.Epoch.AddSeconds(atS + OneOf(0.5, 4, 70)));

        CloudSeries Clouds(double atS) => new(
            Below(atS).LatDeg, Below(atS).LonDeg, [0, 130, 260], [.. "abc".Select(_ => OneOf(0.0, 20, 60, 100))]);

        Satellite WithRecorder(Satellite satellite) => satellite with
        {
            Storage = OneOf<double?>(null, 12, 25, 25),
            InitialStorage = OneOf(0, 11),
            DownlinkPerS = OneOf<double?>(null, 0.1, 0.4, 5),
            DownlinkW = OneOf(0, 150),
            ContactGapS = OneOf<double?>(null, 0, 9),
            SeesThroughCloud = OneOf(false, false, true),
        };

        Target WithWorth(Target target) => target with
        {
            HalfLifeH = OneOf<double?>(null, 0.1),
            LossPerDeg = OneOf(0, 0.01, 0.04),
            MaxOffNadirDeg = OneOf<double?>(null, null, 14),
            MaxCloudPercent = OneOf<double?>(null, null, 30),
            RepeatH = OneOf<double?>(null, null, 0.02),
        };
    }
}
