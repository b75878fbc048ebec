namespace SatSched.Solver.Rolling.Paths;

/// <summary>A window put before the path programme, with what capturing it is worth there.</summary>
/// <param name="Window">The caller's number for it.</param>
/// <param name="EndRank">Distinct, and rising with <paramref name="EndS"/>.</param>
/// <param name="StartS">When the sensor must be on.</param>
/// <param name="EndS">Until when.</param>
/// <param name="LowDeg">The least roll that captures it.</param>
/// <param name="HighDeg">The greatest.</param>
/// <param name="Worth">Positive.</param>
internal readonly record struct Offer(
    int Window, int EndRank, double StartS, double EndS, double LowDeg, double HighDeg, double Worth);
