using SatSched.Core.Flying;
using static SatSched.Core.Omissions.Obstacle;

namespace SatSched.Core.Omissions;

/// <summary>What a schedule leaves of one satellite's storage, energy and counts of observations.</summary>
internal sealed class RemainingLimits
{
    private readonly Satellite _satellite;
    private readonly Dictionary<int, OrbitUse> _uses;
    private readonly double _storage;
    private readonly int? _maxObservations;
    private readonly int _fleetObservations;

    /// <summary>The recorder's free room. Null without contacts, when a sum will do.</summary>
    private readonly LevelMargin? _room;

    public RemainingLimits(Timeline timeline, PlanTerms terms, int fleetObservations)
    {
        (_satellite, _maxObservations) = (timeline.Satellite, terms.MaxObservations);
        _uses = timeline.OrbitUses.ToDictionary(use => use.Orbit);
        _storage = timeline.Handover is null
            ? _satellite.InitialStorage + _uses.Values.Sum(use => use.Storage)
            : timeline.Recorder.Levels[^1].Stored;
        _fleetObservations = fleetObservations;
        _room = !timeline.Contacts.IsEmpty && _satellite.Storage is { } capacity ? RoomOf(timeline, capacity) : null;
    }

    /// <summary>The first limit that a new observation would exceed, or null.</summary>
    public Obstacle? ObstacleToInserting(int orbit, double startS, double endS, double slewDeg = 0) =>
        _room?.ObstacleTo(new Load(startS, endS, _satellite.StoragePerS))
        ?? ObstacleTo(orbit, endS - startS, slewDeg, observations: 1);

    /// <summary>The first limit that an observation would exceed if it were on for longer, or null.</summary>
    public Obstacle? ObstacleToStretching(Observation host, double startS, double endS) =>
        _room?.ObstacleTo(
            new(startS, host.StartS, _satellite.StoragePerS), new(host.EndS, endS, _satellite.StoragePerS))
        ?? ObstacleTo(host.Orbit, endS - startS - (host.EndS - host.StartS), 0, observations: 0);

    private static LevelMargin RoomOf(Timeline timeline, double capacity)
    {
        var (satellite, recorder) = (timeline.Satellite, timeline.Recorder);
        double[] timesS =
            [.. recorder.Levels.Select(level => level.TimeS).Append(timeline.Trajectory!.EndS).Distinct()];
        double[] room = Array.ConvertAll(timesS, timeS => capacity - recorder.At(timeS).Stored);
        var netPerS = timesS.Zip(timesS.Skip(1), (fromS, toS) => (fromS + toS) / 2).Select(timeS =>
            (timeline.HasContact(timeS, timeS) ? satellite.DownlinkPerS ?? 0 : 0)
            - (timeline.At(timeline.FirstAfter(timeS) - 1)?.EndS > timeS ? satellite.StoragePerS : 0));
        return new(Reason.Storage, capacity, leastFinal: 0, timesS, room, [.. netPerS]);
    }

    private Obstacle? ObstacleTo(int orbit, double onS, double slewDeg, int observations)
    {
        var use = _uses.GetValueOrDefault(orbit);
        double storage = _satellite.StoragePerS * onS;
        double energy = _satellite.IsAgile ? 0 : (_satellite.EnergyPerS * onS) + (_satellite.EnergyPerDeg * slewDeg);
        int? perOrbit = _satellite.MaxObservationsPerOrbit;
        return IfOver(Reason.Storage, _room is null ? _satellite.Storage : null, _storage, storage)
            ?? IfOver(Reason.StoragePerOrbit, _satellite.StoragePerOrbit, use?.Storage, storage, orbit)
            ?? IfOver(Reason.EnergyPerOrbit, _satellite.EnergyPerOrbit, use?.Energy, energy, orbit)
            ?? IfOver(Reason.ObservationsPerOrbit, perOrbit, use?.Observations, observations, orbit)
            ?? IfOver(Reason.MaxObservations, _maxObservations, _fleetObservations, observations);
    }
}
