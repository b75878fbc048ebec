using Microsoft.Data.Sqlite;

namespace SatSched.Cli.Tests.Store;

public sealed class StoreCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_store_is_backed_up_while_it_runs_and_once_damaged_it_says_so_and_is_repaired_or_restored()
    {
        await File.WriteAllTextAsync(_folder.PathOf("demo.json"), Demo.Instance);
        using var node = new NodeProcess(_folder).Start();
        string data = $"data-{node.Address.Split(':')[1]}";
        await node.ReadyAsync();
        string job = (await node.RunAsync("job submit demo.json --algorithm greedy")).Succeeded().Output.Trim();
        (await node.RunAsync($"job watch {job}")).Succeeded();
        (await StoreAsync("backup monday.db")).Succeeded();
        (await StoreAsync("backup monday.db")).Refused("monday.db: it exists already");
        (await StoreAsync("restore monday.db")).Refused("data folder to itself");
        Assert.Equal(0, await node.MetricAsync("satsched_store_fault"));

        node.Kill();
        using (var connection = new SqliteConnection($"Data Source={_folder.PathOf(data)}/satsched.db;Pooling=false"))
        {
            connection.Open();
            new SqliteCommand("DELETE FROM journal WHERE sequence_number = 4", connection).ExecuteNonQuery();
        }

        await node.Start().WaitForLogAsync("lacks the rows from 4 to 4");
        (await node.RunAsync("job list --retry-for 0")).Refused("satsched store repair");
        Assert.Equal(1, await node.MetricAsync("satsched_store_fault"));
        node.Kill();

        Assert.Equal(1, (await StoreAsync("repair --dry-run")).ExitCode);
        Assert.Contains("is repaired, with 1 job", (await StoreAsync("repair")).Succeeded().Output);
        Assert.Contains("is sound", (await StoreAsync("repair --dry-run")).Succeeded().Output);
        (await StoreAsync("restore demo.json")).Refused("demo.json: it is not a store of satsched");
        Assert.Contains("is kept as", (await StoreAsync("restore monday.db")).Succeeded().Error);
        await node.Start().ReadyAsync();
        Assert.Equal(10, (double)(await node.RunAsync($"job result {job}")).Succeeded().Json["profit"]!);

        Task<Outcome> StoreAsync(string arguments) => Tool.RunAsync(_folder, $"store {arguments} --data {data}");
    }
}
