namespace SatSched.Solver.Model;

/// <summary>One revolution of one satellite in which it can observe.</summary>
internal class Orbit
{
    /// <summary>Its place in <see cref="Problem.Orbits"/>.</summary>
    public required int Index { get; init; }

    public required int Satellite { get; init; }

    /// <summary>As the instance and the schedule count it.</summary>
    public required int Number { get; init; }

    /// <summary>The number of its first window, when its satellite's windows are counted orbit after orbit.</summary>
    public required int FirstWindow { get; init; }

    public required int WindowCount { get; init; }

    /// <summary>None of its observations starts before this.</summary>
    public required double StartS { get; init; }

    /// <summary>None of its observations ends after this.</summary>
    public required double EndS { get; init; }
}
