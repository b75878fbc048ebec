using SatSched.Faults.Checking;
using SatSched.Faults.Clients;
using SatSched.Faults.Injecting;
using SatSched.Faults.Rig;

namespace SatSched.Faults;

/// <summary>One run of the harness: a cluster, its clients, and the history of what they were told.</summary>
internal sealed record Trial(Testbed Bed, Api Api, Client Client, Traffic Traffic, History History, Random Dice)
{
    /// <summary>For the fault that is under way.</summary>
    public Aim Aim { get; init; } = null!;

    /// <summary>Whether that fault overlaps an earlier one, so that nodes may be away.</summary>
    public bool IsSecond { get; init; }

    /// <param name="folder">For the history and the logs.</param>
    /// <param name="product">The build under test.</param>
    /// <param name="previous">An earlier release for the cluster to start on, if any.</param>
    /// <param name="seed">Of the instances and of every choice.</param>
    /// <param name="conduct">What to do once the cluster is at work.</param>
    /// <returns>The history's file.</returns>
    public static async Task<string> RunAsync(
        string folder, Build product, Build? previous, int seed, Func<Trial, Task> conduct)
    {
        using var history = new History(Directory.CreateDirectory(folder).FullName);
        await Sandbox.FurnishAsync();
        var bed = await Testbed.BuildAsync(product, previous, folder, history);
        using var api = new Api(bed, history);
        var client = new Client(api, history);
        var cookbook = new Cookbook(seed) { IsForEarlierRelease = previous is not null };
        var traffic = new Traffic(client, cookbook, new Random(seed));
        var trial = new Trial(bed, api, client, traffic, history, new Random(seed));
        try
        {
            await Task.WhenAll(cookbook.Instances.Select(client.UploadAsync));
            await (previous is null ? cookbook.AddNewKindsAsync(product, client) : Task.CompletedTask);
            await trial.SettleAsync();
            await conduct(trial);
            await client.ListAllAsync();
            await bed.Database.RecordJournalAsync(history);
            history.Add(new Completed());
        }
        catch (Exception fault)
        {
            history.Add(new Breach($"the run was given up: {fault}"));
        }

        await bed.StopAsync();
        await cookbook.RecordExpectedAsync(client.Recipes, previous, history);
        return history.File;
    }

    /// <summary>Waits until the nodes that should run agree that they are the cluster, and it runs a job.</summary>
    public async Task SettleAsync()
    {
        await Wait.UntilAsync("the nodes form one cluster", async () =>
            (await Task.WhenAll(Bed.Wanted.Select(SeesAllAsync))).All(sees => sees));
        if (Bed.Workers.Any(worker => worker.IsWanted))
        {
            await ProbeAsync();
        }
    }

    /// <summary>Waits for its readiness probe to pass.</summary>
    public Task ReadyAsync(Node node) => Wait.UntilAsync($"{node} is ready", async () =>
        await Api.TryAsync(node, new Request(HttpMethod.Get, "/health/ready")) is { IsSuccess: true });

    /// <summary>Runs a small job to its end, through these nodes or any.</summary>
    public Task<string> ProbeAsync(params Node[] through) =>
        Wait.ForAsync("a small job ends", Client.RunAsync(Traffic.Cookbook.Smallest, through));

    /// <summary>Waits until a long job is in mid-search.</summary>
    public async Task<(string Job, Node Leader)> LongJobAsync()
    {
        (string Job, Node? Leader) found = default;
        await Wait.UntilAsync("a long job is running", async () => Traffic.LongJob is { } job
            && await Api.GetAsync($"/v1/jobs/{job}") is { Iterations: > 0 }
            && (found = (job, Bed.StartOf(job)?.Leader)).Leader is not null);
        return (found.Job!, found.Leader!);
    }

    public async Task<Node> ActiveCoordinatorAsync()
    {
        string? address = (string?)(await Api.GetAsync("/v1/cluster")).Json["activeCoordinator"];
        return Bed.Coordinators.Single(node => node.Member == address);
    }

    public T Pick<T>(IEnumerable<T> choices)
    {
        T[] all = [.. choices];
        return all[Dice.Next(all.Length)];
    }

    public void Expect(bool holds, string otherwise)
    {
        if (!holds)
        {
            History.Add(new Breach(otherwise));
        }
    }

    private async Task<bool> SeesAllAsync(Node node) =>
        await Api.TryAsync(node, new Request(HttpMethod.Get, "/v1/cluster")) is { IsSuccess: true } reply
        && reply.Json["members"]!.AsArray()
            .Select(member => $"{member!["address"]} {member["status"]} {member["reachable"]}")
            .Order()
            .SequenceEqual(Bed.Wanted.Select(wanted => $"{wanted.Member} up true").Order());
}
