namespace SatSched.Node.Tests;

public sealed class RestartTests(Workload workload) : ClusterTests(workload)
{
    [UnixFact]
    public async Task A_lone_node_resumes_an_agile_job_after_a_kill_and_after_a_hand_over()
    {
        var (search, schedule) = await Workload.SizeAsync(Workload.MixedInstance, "--algorithm hybrid --seed 5");
        var node = NewNode().Start();
        await node.ReadyAsync();
        string job = await SubmitAsync(node, Workload.MixedInstance, search);
        await node.WaitForLogAsync($"Job {job} is checkpointed");

        node.Kill();
        await node.Start().WaitForLogAsync($"Job {job} resumes after iteration");
        Assert.DoesNotContain("resumes after iteration 0", node.Log);

        await node.SignalAsync("TERM");
        Assert.Equal(0, await node.ExitAsync());
        Assert.Matches("(?s)is checkpointed.*its node handed it back", node.Log);

        await node.Start().ReadyAsync();
        Assert.Equal(schedule, await ScheduleAsync(node, job));
    }
}
