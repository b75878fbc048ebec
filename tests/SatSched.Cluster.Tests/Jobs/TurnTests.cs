using System.Text;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Tests.Hosting;
using SatSched.Solver;

namespace SatSched.Cluster.Tests.Jobs;

public sealed class TurnTests
{
    private readonly InMemoryRegistry _registry = new();

    [Fact]
    public void Single_jobs_and_batches_go_round_one_thread()
    {
        string[] singles = [_registry.Submit(), _registry.Submit()];
        string batch = _registry.SubmitBatch(3).Jobs[0];
        List<string> order = [];
        for (int turn = 0; turn < 8; turn++)
        {
            var start = Placement.Starts(_registry.Ledger, new Dictionary<string, int> { ["a"] = 1 })[0];
            var run = _registry.Start(start.Id);
            order.Add(run.Job);
            Assert.Empty(Turns.Over(_registry.Ledger, _ => Turns.Short / 2));
            Assert.Equal([run.Job], Turns.Over(_registry.Ledger, _ => Turns.Long));
            _registry.Ask(new SaveCheckpoint(run, [1]) { EndsTurn = true });
        }

        Assert.Equal([singles[0], batch, singles[1], batch, singles[0], batch, singles[1], batch], order);
    }

    [Fact]
    public void A_turn_is_short_only_while_a_new_job_waits()
    {
        var first = _registry.Start(_registry.Submit());
        string second = _registry.Submit();
        Assert.Equal([first.Job], Turns.Over(_registry.Ledger, _ => Turns.Short));

        _registry.Ask(new SaveCheckpoint(first, [1]) { EndsTurn = true });
        _registry.Start(second);

        Assert.Empty(Turns.Over(_registry.Ledger, _ => Turns.Short));
        Assert.Equal(
            "it has had a turn, and will go on from its checkpoint; the one search thread is taken, and it is next "
                + "among the single jobs",
            Turns.WhyWaiting(_registry.Ledger.Jobs[first.Job], _registry.Ledger.Queue, threads: 1));
    }

    [Fact]
    public void A_batch_makes_way_for_another_until_their_shares_are_even_and_never_for_itself()
    {
        var first = _registry.SubmitBatch(5);
        var runs = first.Jobs.Take(3).Select(job => _registry.Start(job)).ToArray();
        Assert.Empty(Turns.Over(_registry.Ledger, _ => Turns.Long));

        _registry.Start(_registry.SubmitBatch(5).Jobs[0]);
        Assert.Contains(Assert.Single(Turns.Over(_registry.Ledger, _ => Turns.Long)), first.Jobs);

        _registry.End(runs[0]);
        Assert.Empty(Turns.Over(_registry.Ledger, _ => Turns.Long));
    }

    [Fact]
    public async Task A_short_job_ends_while_an_endless_one_waits_and_that_one_then_goes_on()
    {
        using var folder = new ScratchFolder();
        byte[] instance = Encoding.UTF8.GetBytes(Demo.Instance);
        await using var node = await TestNode.StartAsync(new NodeSettings { Data = folder.Root });
        var options = new SearchOptions { Algorithm = Algorithm.IacoTm, Iterations = int.MaxValue };
        string endless = await node.SubmitAsync(instance, options with { Colony = new() { StopAfter = int.MaxValue } });
        await node.WaitForAsync(endless, job => job.State == JobState.Running);
        string brief = await node.SubmitAsync(instance, new() { Algorithm = Algorithm.Greedy });

        Assert.Contains("search thread is taken", (await node.Operations.ShowJobAsync(brief, default)).Waiting);
        await node.WaitForAsync(brief, job => job.State == JobState.Succeeded);
        await node.WaitForLogAsync($"Job {endless} resumes after iteration");
    }
}
