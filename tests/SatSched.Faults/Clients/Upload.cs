using SatSched.Cluster.Operations;
using SatSched.Faults.Rig;
using SatSched.Formats.Json;
using SatSched.Orbits.Generation;

namespace SatSched.Faults.Clients;

/// <summary>An instance file, one word for what is in it, and the hash by which a cluster knows it.</summary>
internal sealed record Upload(byte[] Bytes, string Kind = Upload.Rolling)
{
    public const string Rolling = "rolling";

    public string Hash { get; } = InstanceHash.Of(Bytes);

    public Request Request => new(HttpMethod.Put, $"/v1/instances/{Hash}", Bytes);

    public static Upload Generate(int satellites, int targets, long seed) =>
        Generate(Rolling, new() { Satellites = satellites, Targets = targets, Seed = seed });

    public static async Task<Upload[]> NewKindsAsync(Build product, long seed)
    {
        var agile = new GeneratorOptions
        {
            Satellites = 3,
            Targets = 120,
            Hours = 12,
            Seed = seed,
            Pointing = FleetPointing.Agile,
            Limits = Limits.Battery,
        };
        var mixed = agile with { Pointing = FleetPointing.Mixed };
        return
        [
            Generate("agile", agile),
            Generate("areas", mixed with { Areas = 2, SwathKm = 20 }),
            Generate("stations-and-cloud", mixed with
            {
                Stations = 2,
                Outages = 2,
                CloudPercent = 40,
                Worth = TargetWorth.Varying,
            }),
            await ReplanAsync(product),
        ];
    }

    private static Upload Generate(string kind, GeneratorOptions options)
    {
        var bytes = new MemoryStream();
        InstanceFile.Write(bytes, ScenarioGenerator.Generate(options, threads: 1, CancellationToken.None));
        return new Upload(bytes.ToArray(), kind);
    }

    /// <summary>The example's morning, after an outage, with the first hours of an earlier plan frozen.</summary>
    private static async Task<Upload> ReplanAsync(Build product)
    {
        const string Folder = $"{Sandbox.Scratch}/example";
        const string Day = "--orbits orbits.tle --fleet downlink-fleet.csv --stations stations.csv "
            + "--targets targets.csv --start 2026-04-14T00:00Z --hours 10";
        await product.RunAsync(Sandbox.Scratch, $"example -o {Folder}");
        await product.RunAsync(Folder, $"plan {Day} --algorithm greedy -o first");
        await product.RunAsync(
            Folder,
            $"windows {Day} --outages outages.csv --previous first/schedule.json --freeze-until 2026-04-14T03:00Z "
            + "-o replan.json");
        return new Upload(await File.ReadAllBytesAsync($"{Folder}/replan.json"), "replan");
    }
}
