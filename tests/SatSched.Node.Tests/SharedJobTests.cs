namespace SatSched.Node.Tests;

public sealed class SharedJobTests(Workload workload) : ClusterTests(workload)
{
    [UnixFact]
    public async Task Three_nodes_give_the_schedule_of_solve()
    {
        var nodes = await StartThreeAsync();

        (string, string)[] jobs =
        [
            (Workload.Instance, "--algorithm hybrid --iterations 90"),
            (Workload.Instance, "--algorithm iaco-tm --iterations 90"),
            (Workload.MixedInstance, "--algorithm hybrid --iterations 12"),
            (Workload.OperationsInstance, "--algorithm hybrid --iterations 8 --prefer early"),
        ];
        foreach (var (instance, search) in jobs)
        {
            double helped = await HelpedAsync(nodes);

            // Through a worker, which holds no store.
            string job = await SubmitAsync(nodes[2], instance, search);
            string schedule = await ScheduleAsync(nodes[1], job);

            Assert.Equal(schedule, await Workload.SolveAsync(instance, search));
            Assert.Equal(instance == Workload.OperationsInstance, schedule.Contains("\"station\""));
            await Eventually.GetAsync(() => HelpedAsync(nodes), orders => orders > helped);
        }
    }

    [ReferenceFact]
    public async Task A_hundred_satellites_go_through_a_cluster()
    {
        const string Search = "--algorithm hybrid --iterations 3";
        string instance = ReferenceData.PathOf("instances/world-100.json.gz");
        var nodes = await StartThreeAsync();

        string job = await SubmitAsync(nodes[1], instance, Search);

        Assert.Equal(await ScheduleAsync(nodes[2], job), await Workload.SolveAsync(instance, Search));
        Assert.True(await HelpedAsync(nodes) > 0);
    }

    [UnixFact]
    public async Task A_job_takes_on_a_node_that_joins_and_outlasts_the_death_of_its_helper_and_its_leader()
    {
        var coordinator = NewNode("--roles coordinator").Start();
        var leader = NewNode("--roles worker").Start(coordinator);
        await ReadyAsync(coordinator, leader);
        string job = await SubmitAsync(coordinator);
        await coordinator.WaitForLogAsync($"Job {job} goes to {leader.Address}");

        var helper = NewNode("--roles worker").Start(coordinator);
        await helper.ReadyAsync();
        await HelpsAsync(helper);
        await helper.WaitForLogAsync($"came from akka.tcp://satsched@{leader.Address}/");
        helper.Kill();
        int iterations = await IterationsAsync();
        await Eventually.GetAsync(IterationsAsync, now => now > iterations + 5);
        leader.Kill();

        // Two of three members are gone, and the coordinator stays.
        await coordinator.WaitForLogAsync("its node was lost");
        await helper.Start(coordinator).WaitForLogAsync($"Job {job} resumes after iteration");
        Assert.Equal(Workload.Schedule, await ScheduleAsync(coordinator, job));

        async Task<int> IterationsAsync() =>
            (int?)(await coordinator.GetAsync($"/v1/jobs/{job}"))?["progress"]?["iterations"] ?? 0;
    }

    private static async Task<double> HelpedAsync(NodeProcess[] nodes) =>
        (await Task.WhenAll(nodes.Select(node => node.MetricAsync("satsched_orders_helped")))).Sum();

    private async Task<NodeProcess[]> StartThreeAsync()
    {
        var first = NewNode().Start();
        NodeProcess[] nodes = [first, NewNode("--roles worker").Start(first), NewNode("--roles worker").Start(first)];
        await ReadyAsync(nodes);
        return nodes;
    }
}
