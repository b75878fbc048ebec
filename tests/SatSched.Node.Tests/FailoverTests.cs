namespace SatSched.Node.Tests;

public sealed class FailoverTests(Workload workload) : ClusterTests(workload)
{
    private const string TakesOver = "This is the active coordinator";

    [PostgreSqlFact]
    public async Task Three_coordinators_outlast_a_kill_a_freeze_a_crash_of_their_database_and_a_hand_over()
    {
        await using var database = await PostgreSqlServer.CreateAsync();
        NodeProcess[] nodes =
            [.. Enumerable.Range(0, 3).Select(_ => NewNode($"--database {database.ConnectionString}"))];
        await ReadyAsync([.. nodes.Select(node => node.Start(nodes))]);
        string job = await SubmitAsync(nodes[1]);
        await nodes[0].WaitForLogAsync($"Job {job} is checkpointed");

        // The first seed is the oldest, and so the active one.
        nodes[0].Kill();
        var second = await SuccessorAsync(nodes[1], nodes[2]);
        Assert.Equal(Workload.Schedule, await ScheduleAsync(second, job));

        await nodes[0].Start(nodes).ReadyAsync();
        await second.SignalAsync("STOP");
        var third = await SuccessorAsync([.. nodes.Except([second])]);
        await second.SignalAsync("CONT");
        Assert.Equal(1, await second.ExitAsync());

        await database.StopAsync();
        (await third.RunAsync($"job submit {Workload.Instance} --algorithm greedy --retry-for 0")).Refused("database");
        await database.StartAsync();
        string later = await SubmitAsync(third, Workload.Instance, "--algorithm greedy");
        Assert.Equal(
            await ScheduleAsync(nodes[0], later), await Workload.SolveAsync(Workload.Instance, "--algorithm greedy"));

        await third.SignalAsync("TERM");
        Assert.Equal(0, await third.ExitAsync());
        await SuccessorAsync(nodes[0]);
        Assert.Equal(Workload.Schedule, await ScheduleAsync(nodes[0], job));
        Assert.Equal(2, (int?)(await nodes[0].GetAsync("/v1/jobs"))?["total"]);
    }

    [UnixFact]
    public async Task A_coordinator_with_another_store_is_refused()
    {
        var first = NewNode().Start();
        var stranger = NewNode().Start(first);

        await stranger.WaitForLogAsync($"a different store from the one at {first.Address}");

        Assert.Equal(1, await stranger.ExitAsync());
        await Eventually.GetAsync(() => first.GetAsync("/v1/cluster"), info => info?["members"]?.AsArray().Count == 1);
        await first.ReadyAsync();
    }

    private static async Task<NodeProcess> SuccessorAsync(params NodeProcess[] survivors)
    {
        await Eventually.TrueAsync(() => survivors.Any(node => node.Log.Contains(TakesOver)));
        return survivors.Single(node => node.Log.Contains(TakesOver));
    }
}
