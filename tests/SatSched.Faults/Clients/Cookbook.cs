using System.Security.Cryptography;
using System.Text;
using SatSched.Actors;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Faults.Checking;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Orbits.Generation;
using SatSched.Solver;

namespace SatSched.Faults.Clients;

/// <summary>An instance file, and the hash by which a cluster knows it.</summary>
internal sealed record Upload(byte[] Bytes)
{
    public string Hash { get; } = InstanceHash.Of(Bytes);

    public Request Request => new(HttpMethod.Put, $"/v1/instances/{Hash}", Bytes);

    public static Upload Generate(int satellites, int targets, long seed)
    {
        var options = new GeneratorOptions { Satellites = satellites, Targets = targets, Seed = seed };
        var bytes = new MemoryStream();
        InstanceFile.Write(bytes, ScenarioGenerator.Generate(options, threads: 1, CancellationToken.None));
        return new Upload(bytes.ToArray());
    }
}

/// <summary>What a job is to do.</summary>
/// <param name="Instance">What to schedule.</param>
/// <param name="Options">How.</param>
/// <param name="Failure">Part of the error with which it must fail, if it must.</param>
internal sealed record Recipe(Upload Instance, SearchOptions Options, string? Failure = null)
{
    public string Name =>
        $"{Instance.Hash[..8]} {Options.Algorithm.Word()} seed {Options.Seed} x{Options.Iterations} {Failure}".Trim();
}

/// <summary>The jobs of a run, and what each must end with.</summary>
internal sealed class Cookbook(int seed)
{
    private readonly Upload _small = Upload.Generate(3, 150, seed);
    private readonly Upload _large = Upload.Generate(6, 1500, seed);

    public Upload[] Instances => [_small, _large];

    public Recipe Smallest => new(_small, Search(Algorithm.IacoTm, 1, 1));

    /// <summary>Needs about twice the memory that a worker has.</summary>
    public Recipe Glutton =>
        new(_large, Search(Algorithm.IacoTm, 1, 3) with { Colony = new() { Ants = 10_000 } }, "memory");

    public Recipe Endless(string failure) => new(_large, Search(Algorithm.IacoTm, 1, int.MaxValue), failure);

    /// <summary>A digest of a schedule file but for its one line that depends on the clock.</summary>
    public static string DigestOf(string schedule) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(
        string.Join('\n', schedule.Split('\n').Where(line => !line.Contains("\"timing\""))))))[..16];

    /// <summary>Solves each in this process, as `satsched solve` does.</summary>
    public static async Task RecordExpectedAsync(IEnumerable<Recipe> recipes, History history)
    {
        using var solver = new LocalSolver();
        foreach (var recipe in recipes)
        {
            history.Add(new Expected(recipe.Name, recipe.Failure is null ? await SolveAsync() : null, recipe.Failure));

            async Task<string> SolveAsync()
            {
                var instance = InstanceFile.Read(recipe.Instance.Bytes, name: null);
                var result = await solver.SolveAsync(instance, recipe.Options);
                var file = new MemoryStream();
                ScheduleFile.Write(file, new Plan(instance, result.Schedule, result.Facts(recipe.Options)));
                return DigestOf(Encoding.UTF8.GetString(file.ToArray()));
            }
        }
    }

    /// <summary>Some hundredths of a second.</summary>
    public Recipe Short(Random dice) =>
        new(_small, Search(dice.GetItems(Enum.GetValues<Algorithm>(), 1)[0], dice.Next(1, 9), 5));

    /// <summary>Some seconds: long enough to be checkpointed, and to be shared between nodes.</summary>
    public Recipe Long(int turn) =>
        new(_large, turn % 2 == 0 ? Search(Algorithm.Hybrid, seed, 150) : Search(Algorithm.IacoTm, seed, 200));

    private static SearchOptions Search(Algorithm algorithm, int seed, int iterations) => new()
    {
        Algorithm = algorithm,
        Seed = seed,
        Iterations = iterations,
        Colony = new() { StopAfter = iterations },
    };
}
