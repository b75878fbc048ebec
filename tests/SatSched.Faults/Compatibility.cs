using System.Text.Json.Nodes;
using SatSched.Faults.Clients;
using SatSched.Faults.Rig;
using SatSched.TestSupport;
using Xunit;

namespace SatSched.Faults;

/// <summary>
/// An earlier release fills a store and is killed in mid-job. The product must then open that store whole, and serve
/// every command of the earlier release's client.
/// </summary>
internal sealed class Compatibility(Build previous, Build product, string folder, string storeFlag)
{
    private const string Search = "--algorithm iaco-tm --seed 3 --iterations 300 --stop-after 300";

    private RunningNode _node = null!;

    public static async Task<int> RunAsync(Build previous, Build product)
    {
        await using var postgres = await PostgreSqlServer.CreateAsync();
        foreach (var (store, flag) in new[]
        {
            ("SQLite", "--data store"), ("PostgreSQL", $"--database {postgres.ConnectionString}"),
        })
        {
            using var folder = new ScratchFolder();
            await new Compatibility(previous, product, folder.Root, flag).CheckAsync();
            Console.WriteLine($"PASSED on {store}: the earlier release's store opens whole, and its client works");
        }

        return 0;
    }

    private async Task CheckAsync()
    {
        await previous.RunAsync(folder, "generate --satellites 3 --targets 150 -o small.json");
        await previous.RunAsync(folder, "generate --satellites 6 --targets 1500 -o large.json");
        string[] ended;
        string batch, unfinished;
        List<string> stored;
        using (_node = await StartAsync(previous))
        {
            (ended, batch) = await FillAsync("old");
            stored = await ReadAsync(ended, batch);
            unfinished = await CallAsync($"job submit large.json {Search}");
            await _node.WaitForLogAsync($"Job {unfinished} is checkpointed");
            Assert.DoesNotContain($"Job {unfinished} has ended", _node.Log);
        }

        using (_node = await StartAsync(product))
        {
            Assert.Equal(stored, await ReadAsync(ended, batch));
            Assert.Equal(ended[0], await CallAsync("job submit small.json --algorithm greedy --key old"));
            await CallAsync($"job watch {unfinished}");
            Assert.Equal(
                Cookbook.DigestOf((await product.RunAsync(folder, $"solve large.json {Search}")).Trim()),
                Cookbook.DigestOf(await CallAsync($"job result {unfinished}")));
            await UseAsync(ended, batch);
        }
    }

    /// <summary>Leaves jobs that succeeded, one that was cancelled in mid-search, and a batch.</summary>
    private async Task<(string[] Jobs, string Batch)> FillAsync(string key)
    {
        string[] jobs =
        [
            await CallAsync($"job submit small.json --algorithm greedy --key {key}"),
            await CallAsync("job submit small.json --iterations 5 --time-limit 60"),
            await CallAsync("job submit large.json --algorithm iaco --iterations 1000000 --stop-after 1000000"),
        ];
        await _node.WaitForLogAsync($"Job {jobs[2]} is checkpointed");
        await CallAsync($"job cancel {jobs[2]}");
        string batch = await CallAsync("batch submit small.json --algorithm iaco,taco-tm --seed 1..2 --iterations 3");
        await CallAsync($"job watch {jobs[1]}");
        Assert.Contains("4 of 4 succeeded", await CallAsync($"batch watch {batch}"));
        return (jobs, batch);
    }

    /// <summary>All that the client can be told of these.</summary>
    private async Task<List<string>> ReadAsync(string[] jobs, string batch)
    {
        List<string> commands =
        [
            $"batch show {batch} --json",
            $"batch results {batch}",
            .. jobs.SelectMany(job => new[] { $"job show {job} --json", $"job result {job}" }),
        ];
        return [.. await Task.WhenAll(commands.Select(CallAsync))];
    }

    /// <summary>The other commands, beside a job of a kind that the earlier release does not know.</summary>
    private async Task UseAsync(string[] oldJobs, string oldBatch)
    {
        await product.RunAsync(folder, $"generate {Demo.Operations} --satellites 3 --targets 60 -o new.json");
        string submission = $"job submit new.json --iterations 2 --server {_node.Url}";
        string modern = (await product.RunAsync(folder, submission)).Trim();
        await CallAsync($"job watch {modern}");
        var (jobs, batch) = await FillAsync("new");
        await ReadAsync([modern, .. jobs], batch);
        string listing = await CallAsync("job list");
        Assert.All([modern, .. jobs, .. oldJobs], job => Assert.Contains(job, listing));
        Assert.Contains(oldBatch, await CallAsync("batch list"));

        await CallAsync($"batch cancel {batch}");
        await CallAsync($"batch delete {oldBatch}");
        await CallAsync($"job delete {oldJobs[0]}");
        Assert.DoesNotContain(oldJobs[0], await CallAsync("job list"));
        Assert.Single(JsonNode.Parse(await CallAsync("cluster show --json"))!["members"]!.AsArray());
        await CallAsync("cluster down-unreachable");
        await CallAsync("cluster leave");
        (await _node.Ended).Succeeded();
    }

    private Task<RunningNode> StartAsync(Build build) => RunningNode.StartAsync(
        folder, build.Command($"node --port {FreePort.Take()} --http http://127.0.0.1:0 --threads 1 {storeFlag}"));

    private async Task<string> CallAsync(string command) =>
        (await previous.RunAsync(folder, $"{command} --server {_node.Url}")).Trim();
}
