using SatSched.Core;
using SatSched.Core.Propagation;

namespace SatSched.Orbits;

/// <summary>A satellite together with its orbit.</summary>
internal sealed record Spacecraft(Satellite Satellite, IOrbit Orbit)
{
    /// <summary>Only for one that is flown by elements.</summary>
    public ElementSet Elements => (ElementSet)Orbit;
}
