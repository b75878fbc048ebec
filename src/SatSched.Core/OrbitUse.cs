namespace SatSched.Core;

/// <summary>What one satellite's observations consume in one orbit.</summary>
internal sealed record OrbitUse(int Orbit, int Observations, double OnS, double Storage, double Energy)
{
    /// <summary>That of its last strip.</summary>
    public double RollDeg { get; init; }

    /// <summary>The use of each orbit in which the satellite observes, given its observations in any order.</summary>
    /// <param name="earlier">What earlier plans have used.</param>
    public static IEnumerable<OrbitUse> Of(
        Satellite satellite, IEnumerable<Observation> observations, IReadOnlyList<OrbitUse>? earlier = null)
    {
        var orbits = observations.OrderBy(o => o.StartS).ToLookup(o => o.Orbit);
        foreach (int number in (earlier ?? []).Select(use => use.Orbit).Union(orbits.Select(orbit => orbit.Key)))
        {
            var (before, orbit) =
                (earlier?.FirstOrDefault(use => use.Orbit == number) ?? new(number, 0, 0, 0, 0), orbits[number]);
            double onS = 0, slewedDeg = 0, rollDeg = before.RollDeg;
            foreach (var observation in orbit)
            {
                onS += observation.EndS - observation.StartS;
                slewedDeg += Math.Abs(observation.RollDeg - rollDeg);
                rollDeg = observation.RollDeg;
            }

            var energy = satellite.IsAgile ? 0 : (satellite.EnergyPerS * onS) + (satellite.EnergyPerDeg * slewedDeg);
            double storage = before.Storage + (satellite.StoragePerS * onS);
            yield return new(
                number, before.Observations + orbit.Count(), before.OnS + onS, storage, before.Energy + energy)
            {
                RollDeg = rollDeg,
            };
        }
    }
}
