using SatSched.Core.Geometry;

namespace SatSched.Core.Propagation;

/// <summary>What an orbit gives for one instant.</summary>
/// <param name="Inertial">In true-equator, mean-equinox axes.</param>
/// <param name="InFirstHalf">
/// Whether the satellite is in the half revolution after its ascending node: north of the equator, put so that it
/// also holds for an equatorial orbit.
/// </param>
internal readonly record struct OrbitState(Motion Inertial, bool InFirstHalf);
