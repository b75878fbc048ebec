namespace SatSched.Core;

/// <summary>
/// When one satellite can image one target. A rolling satellite must be on throughout: this is the paper's meta-task.
/// An agile one may stare at the target at any time within it; the orbit is then that of the window's start, and the
/// roll that of its middle. An area has one for each pass that sees some of it, which no rule reads.
/// </summary>
/// <param name="Satellite">Index into <see cref="Instance.Satellites"/>.</param>
/// <param name="Target">Index into <see cref="Instance.Targets"/>.</param>
/// <param name="Orbit">The revolution whose limits an observation of this window draws on.</param>
/// <param name="StartS">Seconds after the instance's epoch.</param>
/// <param name="EndS">Seconds after the instance's epoch.</param>
/// <param name="RollDeg">The roll that centres the target, positive to the right of the flight direction.</param>
/// <param name="MinRollDeg">The least roll that meets the resolution requirement.</param>
/// <param name="MaxRollDeg">The greatest roll that meets the resolution requirement.</param>
public readonly record struct Window(
    int Satellite,
    int Target,
    int Orbit,
    double StartS,
    double EndS,
    double RollDeg,
    double MinRollDeg = double.NegativeInfinity,
    double MaxRollDeg = double.PositiveInfinity)
{
    /// <summary>Allows any roll. Without this, an object initializer would allow only a roll of 0.</summary>
    public Window()
        : this(0, 0, 0, 0, 0, 0)
    {
    }
}
