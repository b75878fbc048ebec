using System.Text.Json;
using SatSched.Formats.Scenarios;
using SatSched.Formats.Text;
using Xunit.Abstractions;

namespace SatSched.Orbits.Tests;

public class ReferenceWindowTests(ITestOutputHelper output)
{
    [ReferenceTheory]
    [InlineData("world-4")]
    [InlineData("world-24")]
    public void The_windows_match_an_independent_computation(string name)
    {
        string folder = ReferenceData.PathOf($"instances/{name}");
        var files = new ScenarioFiles($"{folder}/orbits.tle", [$"{folder}/targets.csv"], $"{folder}/fleet.csv");
        using var reference = JsonDocument.Parse(TextFile.ReadUtf8($"{folder}.json.gz"));
        var expected = reference.RootElement.GetProperty("windows").EnumerateArray().ToList();

        var instance = ScenarioLoader.Load(files, new Horizon(Scenes.Start, 24, 10), Assert.Fail, 2, default);

        var found = instance.Windows.ToLookup(window =>
            (instance.Satellites[window.Satellite].Id, instance.Targets[window.Target].Id, window.Orbit));
        int matched = expected.Count(window => found[KeyOf(window)].Any(ours =>
            Near(window, "startS", ours.StartS) && Near(window, "endS", ours.EndS)
            && Near(window, "rollDeg", ours.RollDeg)
            && Near(window, "minRollDeg", ours.MinRollDeg) && Near(window, "maxRollDeg", ours.MaxRollDeg)));
        output.WriteLine($"{matched} match, of {expected.Count} expected and {instance.Windows.Length} found");
        Assert.InRange(matched, 0.998 * Math.Max(expected.Count, instance.Windows.Length), instance.Windows.Length);
    }

    private static (string, string, int) KeyOf(JsonElement window) => (
        window.GetProperty("satellite").GetString()!,
        window.GetProperty("target").GetString()!,
        window.GetProperty("orbit").GetInt32());

    private static bool Near(JsonElement window, string field, double ours) =>
        window.TryGetProperty(field, out var theirs)
            ? Math.Abs(theirs.GetDouble() - ours) <= 0.05
            : double.IsInfinity(ours);
}
