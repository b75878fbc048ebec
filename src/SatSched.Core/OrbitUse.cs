namespace SatSched.Core;

/// <summary>What one satellite's observations consume in one orbit.</summary>
internal sealed record OrbitUse(int Orbit, int Observations, double OnS, double Storage, double Energy)
{
    /// <summary>The use of each orbit in which the satellite observes, given its observations in any order.</summary>
    public static IEnumerable<OrbitUse> Of(Satellite satellite, IEnumerable<Observation> observations)
    {
        foreach (var orbit in observations.OrderBy(o => o.StartS).GroupBy(o => o.Orbit))
        {
            double onS = 0, slewedDeg = 0, rollDeg = 0;
            foreach (var observation in orbit)
            {
                onS += observation.EndS - observation.StartS;
                slewedDeg += Math.Abs(observation.RollDeg - rollDeg);
                rollDeg = observation.RollDeg;
            }

            var energy = satellite.IsAgile ? 0 : (satellite.EnergyPerS * onS) + (satellite.EnergyPerDeg * slewedDeg);
            yield return new OrbitUse(orbit.Key, orbit.Count(), onS, satellite.StoragePerS * onS, energy);
        }
    }
}
