namespace SatSched.Solver.Agile;

/// <summary>
/// A run of steps at which a stare of one length at one aim may start, and captures the same targets.
/// </summary>
/// <param name="From">Where it looks at its start.</param>
/// <param name="To">Where it looks at its end.</param>
/// <param name="First">The earliest start.</param>
/// <param name="Last">The latest start.</param>
/// <param name="Steps">Its length: what its lead needs.</param>
/// <param name="Lead">The lane that it is for, or the point, than which no other that it captures needs longer.</param>
/// <param name="FirstTarget">Where its targets begin in the satellite's list. A point that leads is first.</param>
/// <param name="TargetCount">How many they are.</param>
internal readonly record struct StareWindow(
    GroundPoint From, GroundPoint To, int First, int Last, int Steps, int Lead, int FirstTarget, int TargetCount)
{
    /// <summary>Whether it is for a lane of an area, however short.</summary>
    public bool IsScan => Lead < 0;

    /// <summary>No target's number, nor that of the empty path.</summary>
    public static int LeadOf(Lane lane) => BestTwo.Nothing - 1 - lane.Number;
}

/// <summary>An agile observation as a plan holds it.</summary>
/// <param name="Window">Index into the satellite's windows.</param>
/// <param name="Start">In steps.</param>
/// <param name="Steps">Its window's, unless it was cut to the targets that the schedule lists under it.</param>
internal readonly record struct Stare(int Window, int Start, int Steps);
