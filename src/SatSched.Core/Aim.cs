namespace SatSched.Core;

/// <summary>
/// The ground point that an agile observation follows. It moves steadily along a great circle, or in a stare stays put.
/// </summary>
/// <param name="FromLatDeg">Geodetic, at the start.</param>
/// <param name="FromLonDeg">At the start.</param>
/// <param name="ToLatDeg">Geodetic, at the end.</param>
/// <param name="ToLonDeg">At the end.</param>
public sealed record Aim(double FromLatDeg, double FromLonDeg, double ToLatDeg, double ToLonDeg)
{
    internal static Aim Stare(double latDeg, double lonDeg) => new(latDeg, lonDeg, latDeg, lonDeg);
}
