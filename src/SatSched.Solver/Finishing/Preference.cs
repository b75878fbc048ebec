namespace SatSched.Solver.Finishing;

/// <summary>What the last pass lowers, summed over the captures of points.</summary>
internal enum Preference
{
    Angle,
    Early,
}
