using SatSched.Formats.Tables;

namespace SatSched.Formats.Scenarios;

/// <summary>The paths of a scenario's files. Without a fleet, every satellite is planned with the defaults.</summary>
/// <param name="Targets">At least one. The first gives the scenario its name.</param>
internal sealed record ScenarioFiles(string Orbits, IReadOnlyList<string> Targets, string? Fleet)
{
    /// <summary>Further files of elements or ephemerides.</summary>
    public IReadOnlyList<string> MoreOrbits { get; init; } = [];

    public IReadOnlyList<string> AllOrbits => [Orbits, .. MoreOrbits];

    public string? Stations { get; init; }

    public string? Outages { get; init; }

    public string? Clouds { get; init; }

    public TableReading? Tables { get; init; }

    public PreviousFiles? Previous { get; init; }
}
