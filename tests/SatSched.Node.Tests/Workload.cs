using System.Text.Json.Nodes;

// Several clusters at once would starve each other's heartbeats.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace SatSched.Node.Tests;

/// <summary>A search that lasts long enough to be disturbed, and the schedule that `solve` gives for it.</summary>
public sealed class Workload : IAsyncLifetime, IDisposable
{
    private const string Colony = "--algorithm iaco-tm --seed 5 --stop-after 1000000";

    private readonly ScratchFolder _folder = new();

    internal string Instance => _folder.PathOf("instance.json");

    /// <summary>Agile and rolling satellites, with batteries.</summary>
    internal string MixedInstance => _folder.PathOf("mixed.json");

    /// <summary>With areas, stations, outages, cloud and varying worth too.</summary>
    internal string OperationsInstance => _folder.PathOf("operations.json");

    /// <summary>The flags of the search.</summary>
    internal string Search { get; private set; } = "";

    internal string Schedule { get; private set; } = "";

    /// <summary>The one line in which equal runs differ is left out.</summary>
    internal static string Untimed(Outcome outcome) =>
        string.Join('\n', outcome.Succeeded().Output.Split('\n').Where(line => !line.Contains("\"timing\"")));

    public async Task InitializeAsync()
    {
        (await Tool.RunAsync(_folder, "generate --satellites 6 --targets 1500 --seed 1 -o instance.json")).Succeeded();
        (await Tool.RunAsync(_folder, $"generate {Demo.MixedFleet} --satellites 3 --targets 300 -o mixed.json"))
            .Succeeded();
        (await Tool.RunAsync(_folder, $"generate {Demo.Operations} --satellites 3 --targets 150 -o operations.json"))
            .Succeeded();
        (Search, Schedule) = await SizeAsync(Instance, Colony);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => _folder.Dispose();

    /// <summary>Adds iterations for about 16 s on one thread here, which outlast the start of another node.</summary>
    internal async Task<(string Search, string Schedule)> SizeAsync(string instance, string flags)
    {
        var trial = await Tool.RunAsync(
            _folder, $"solve {instance} {flags} --iterations 1000000 --time-limit 4 --threads 1");
        string search = $"{flags} --iterations {4 * Math.Max(10, (int)trial.Succeeded().Json["run"]!["iterations"]!)}";
        return (search, await SolveAsync(instance, search));
    }

    internal async Task<string> SolveAsync(string instance, string search)
    {
        string schedule = Untimed(await Tool.RunAsync(_folder, $"solve {instance} {search}"));
        Assert.NotEmpty(JsonNode.Parse(schedule)!["observations"]!.AsArray());
        return schedule;
    }
}
