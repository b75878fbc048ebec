namespace SatSched.Solver.Agile;

/// <summary>A stare whose start is still open, with what its neighbours leave of that choice.</summary>
internal struct Visit
{
    /// <summary>The window of the two that stand before and after a whole sequence, and constrain nothing.</summary>
    public const int None = -1;

    public int Window;
    public int Steps;

    /// <summary>The earliest start after all the stares before it. This is the one that it gets.</summary>
    public int Early;

    /// <summary>The latest start that leaves time for all the stares after it.</summary>
    public int Late;

    /// <summary>The line of sight at its end, after the earliest start.</summary>
    public Sight AtEarlyEnd;

    /// <summary>The line of sight at its latest start.</summary>
    public Sight AtLateStart;

    /// <summary>The turn before its earliest start.</summary>
    public float TurnS;

    /// <param name="free">The step at which the first turn may begin.</param>
    public static Visit Opening(int free) => new() { Window = None, Early = free };

    public static Visit Closing => new() { Window = None, Early = int.MaxValue / 2, Late = int.MaxValue / 2 };

    public readonly int EarlyEnd => Early + Steps;

    /// <summary>One that has yet to be timed.</summary>
    public static Visit Of(int window, int steps) => new() { Window = window, Steps = steps, Early = -1, Late = -1 };
}
