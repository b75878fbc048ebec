using System.Security.Cryptography;
using System.Text;
using SatSched.Actors;
using SatSched.Core;
using SatSched.Faults.Checking;
using SatSched.Faults.Rig;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Solver;

namespace SatSched.Faults.Clients;

/// <summary>What a job is to do.</summary>
/// <param name="Instance">What to schedule.</param>
/// <param name="Options">How.</param>
/// <param name="Failure">Part of the error with which it must fail, if it must.</param>
internal sealed record Recipe(Upload Instance, SearchOptions Options, string? Failure = null)
{
    public string Name => ($"{Instance.Kind} {Instance.Hash[..8]} {Options.Algorithm.Word()} seed {Options.Seed} "
        + $"x{Options.Iterations} {Failure}").Trim();
}

/// <summary>The jobs of a run, and what each must end with.</summary>
internal sealed class Cookbook(int seed)
{
    private readonly Upload _small = Upload.Generate(3, 150, seed);
    private readonly Upload _large = Upload.Generate(6, 1500, seed);
    private Upload[] _newKinds = [];
    private HashSet<string>? _earlyRecipes;

    /// <summary>While it is, there are only rolling satellites and point targets.</summary>
    public bool IsForEarlierRelease { get; set; }

    public Upload[] Instances => [_small, _large];

    public Recipe Smallest => new(_small, Search(Algorithm.IacoTm, 1, 1));

    /// <summary>Needs about twice the memory that a worker has.</summary>
    public Recipe Glutton =>
        new(_large, Search(Algorithm.IacoTm, 1, 3) with { Colony = new() { Ants = 10_000 } }, "memory");

    public Recipe Endless(string failure) => new(_large, Search(Algorithm.IacoTm, 1, int.MaxValue), failure);

    /// <summary>A digest of a schedule file but for its one line that depends on the clock.</summary>
    public static string DigestOf(string schedule) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(
        string.Join('\n', schedule.Split('\n').Where(line => !line.Contains("\"timing\""))))))[..16];

    /// <summary>Uploads instances with agile satellites, areas, stations and cloud, and a replan.</summary>
    public async Task AddNewKindsAsync(Build product, Client client)
    {
        _earlyRecipes = IsForEarlierRelease ? [.. client.Recipes.Select(recipe => recipe.Name)] : [];
        var instances = await Upload.NewKindsAsync(product, seed);
        await Task.WhenAll(instances.Select(client.UploadAsync));
        (_newKinds, IsForEarlierRelease) = (instances, false);
    }

    /// <summary>Solves each in this process, as `satsched solve` does, and early ones by the earlier release.</summary>
    public async Task RecordExpectedAsync(IEnumerable<Recipe> recipes, Build? previous, History history)
    {
        using var solver = new LocalSolver();
        foreach (var recipe in recipes)
        {
            bool isEarly = previous is not null && _earlyRecipes?.Contains(recipe.Name) != false;
            history.Add(new Expected(recipe.Name, recipe.Failure is null ? await SolveAsync() : null, recipe.Failure)
            {
                EarlierDigest = isEarly ? await SolveByAsync(previous!, recipe) : null,
            });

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

    /// <summary>Some hundredths of a second, or some tenths for the newer kinds.</summary>
    public Recipe Short(Random dice) => _newKinds.Length > 0 && dice.Next(8) == 0
        ? new(dice.GetItems(_newKinds, 1)[0], Search(Algorithm.Hybrid, dice.Next(1, 3), 2))
        : new(_small, Search(
            dice.GetItems(Enum.GetValues<Algorithm>(), 1)[0], IsForEarlierRelease ? 1 : dice.Next(1, 9), 5));

    /// <summary>Some seconds: long enough to be checkpointed, and to be shared between nodes.</summary>
    public Recipe Long(int turn) => (turn % 3) switch
    {
        0 => new(_large, Search(Algorithm.Hybrid, seed, 150)),
        1 when _newKinds.Length > 0 => new(_newKinds[turn / 3 % _newKinds.Length], Search(Algorithm.Hybrid, seed, 60)),
        _ => new(_large, Search(Algorithm.IacoTm, seed, 200)),
    };

    private static async Task<string> SolveByAsync(Build release, Recipe recipe)
    {
        var (instance, options, _) = recipe;
        await File.WriteAllBytesAsync($"{Sandbox.Scratch}/early.json", instance.Bytes);
        return DigestOf(await release.RunAsync(
            Sandbox.Scratch,
            $"solve early.json --algorithm {options.Algorithm.Word()} --seed {options.Seed} "
            + $"--iterations {options.Iterations} --stop-after {options.Colony.StopAfter}"));
    }

    private static SearchOptions Search(Algorithm algorithm, int seed, int iterations) => new()
    {
        Algorithm = algorithm,
        Seed = seed,
        Iterations = iterations,
        Colony = new() { StopAfter = iterations },
    };
}
