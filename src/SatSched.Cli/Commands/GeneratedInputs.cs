using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Scenarios;
using SatSched.Orbits;
using SatSched.Orbits.Generation;
using static System.FormattableString;

namespace SatSched.Cli.Commands;

/// <summary>An invented scenario as the files and flags that <c>plan</c> takes.</summary>
internal static class GeneratedInputs
{
    private static readonly (string Name, Action<Stream, Scenario> Write)[] Tables =
    [
        ("orbits", ScenarioTables.WriteOrbits),
        ("fleet", ScenarioTables.WriteFleet),
        ("targets", ScenarioTables.WriteTargets),
    ];

    public static void Write(string folder, GeneratorOptions options)
    {
        if (options is not { Areas: 0, Stations: 0, Outages: 0, CloudPercent: 0 })
        {
            throw new InputException(
                null, "--inputs", "it writes satellites and points only; leave out areas, stations, outages and cloud");
        }

        var scenario = ScenarioGenerator.Invent(options);
        InputFolder.Fill(folder, "this scenario", Tables.Select(table =>
        {
            using var content = new MemoryStream();
            table.Write(content, scenario);
            return ($"{table.Name}.csv", content.ToArray());
        }));
        Console.WriteLine(Printable.Of($"The folder '{folder}' holds the scenario. To plan, run there:"));
        Console.WriteLine($"  satsched plan {string.Join(' ', FlagsFor(scenario.Horizon))} -o out");
    }

    private static IEnumerable<string> FlagsFor(Horizon horizon) =>
    [
        .. Tables.Select(table => $"--{table.Name} {table.Name}.csv"),
        Invariant($"--start {UtcTime.Exact(horizon.Start)} --hours {horizon.Hours}"),
        Invariant($"--min-sun-elevation {horizon.MinSunElevationDeg}"),
        .. horizon.TimeStepS is { } stepS ? [Invariant($"--time-step {stepS}")] : Array.Empty<string>(),
        .. horizon.MaxObservations is { } most ? [Invariant($"--max-observations {most}")] : Array.Empty<string>(),
    ];
}
