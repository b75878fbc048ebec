namespace SatSched.Solver.Agile;

/// <summary>
/// A run of steps at which a stare of one length at one aim may start, and captures the same targets.
/// </summary>
/// <param name="Aim">Where it looks.</param>
/// <param name="First">The earliest start.</param>
/// <param name="Last">The latest start.</param>
/// <param name="Steps">Its length: what its lead needs.</param>
/// <param name="Lead">The target that it is for. No other that it captures needs longer.</param>
/// <param name="FirstTarget">Where its targets, the lead first, begin in the satellite's list of them.</param>
/// <param name="TargetCount">How many they are.</param>
internal readonly record struct StareWindow(
    GroundPoint Aim, int First, int Last, int Steps, int Lead, int FirstTarget, int TargetCount);

/// <summary>An agile observation as a plan holds it.</summary>
/// <param name="Window">Index into the satellite's windows.</param>
/// <param name="Start">In steps.</param>
/// <param name="Steps">Its window's, unless it was cut to the targets that the schedule lists under it.</param>
internal readonly record struct Stare(int Window, int Start, int Steps);
