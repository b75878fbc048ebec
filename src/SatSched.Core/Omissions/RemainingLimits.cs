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

    public RemainingLimits(Timeline timeline, PlanTerms terms, int fleetObservations)
    {
        (_satellite, _maxObservations) = (timeline.Satellite, terms.MaxObservations);
        _uses = OrbitUse.Of(_satellite, timeline.Observations).ToDictionary(use => use.Orbit);
        (_storage, _fleetObservations) = (_uses.Values.Sum(use => use.Storage), fleetObservations);
    }

    /// <summary>The first limit that so much more in an orbit would exceed, or null.</summary>
    public Obstacle? ObstacleTo(int orbit, double onS, double slewDeg, int observations)
    {
        var use = _uses.GetValueOrDefault(orbit);
        double storage = _satellite.StoragePerS * onS;
        double energy = _satellite.IsAgile ? 0 : (_satellite.EnergyPerS * onS) + (_satellite.EnergyPerDeg * slewDeg);
        int? perOrbit = _satellite.MaxObservationsPerOrbit;
        return IfOver(Reason.Storage, _satellite.Storage, _storage, storage)
            ?? IfOver(Reason.StoragePerOrbit, _satellite.StoragePerOrbit, use?.Storage, storage, orbit)
            ?? IfOver(Reason.EnergyPerOrbit, _satellite.EnergyPerOrbit, use?.Energy, energy, orbit)
            ?? IfOver(Reason.ObservationsPerOrbit, perOrbit, use?.Observations, observations, orbit)
            ?? IfOver(Reason.MaxObservations, _maxObservations, _fleetObservations, observations);
    }
}
