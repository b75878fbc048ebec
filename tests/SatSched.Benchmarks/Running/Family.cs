using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Orbits.Generation;

namespace SatSched.Benchmarks.Running;

/// <summary>The standard instances, which the generator makes alike on every machine.</summary>
internal static class Family
{
    private static readonly int[] PaperTargets = [100, 100, 100, 200, 200, 200, 400, 400, 400];

    private static readonly OrderedDictionary<string, GeneratorOptions> Members = new(
        PaperTargets.Select((targets, index) => KeyValuePair.Create(
            $"region-{index + 1}", new GeneratorOptions { Satellites = 3, Targets = targets, Seed = index + 1 })))
    {
        ["loose-4"] = Clustered(4, 10_000),
        ["loose-24"] = Clustered(24, 10_000),
        ["counted-12"] = Clustered(12, 1900) with
        {
            Area = Area.Region,
            Limits = Limits.Observations,
            MinSunElevationDeg = Orbits.Horizon.Daylight,
        },
        ["tight-100"] = Clustered(100, 15_000) with { Limits = Limits.Tight },
    };

    public static IEnumerable<string> Names => Members.Keys;

    /// <param name="source">A member's name, an agile member's, or else the path of an instance file.</param>
    public static Instance Load(string source)
    {
        if (Members.TryGetValue(source, out var options))
        {
            return Named(source, Generate(options));
        }

        return AgileFamily.Names.Contains(source)
            ? Named(source, AgileFamily.Generate(source))
            : Named(Path.GetFileName(source).Split(".json")[0], InstanceFile.Read(source));
    }

    public static GeneratorOptions Clustered(int satellites, int targets) =>
        new() { Satellites = satellites, Targets = targets, Layout = Layout.Clustered, Area = Area.World };

    public static Instance Generate(GeneratorOptions options) =>
        ScenarioGenerator.Generate(options, Environment.ProcessorCount, CancellationToken.None);

    private static Instance Named(string name, Instance instance) =>
        new(name, instance.Epoch, instance.Satellites, instance.Targets, instance.Windows, instance.Terms);
}
