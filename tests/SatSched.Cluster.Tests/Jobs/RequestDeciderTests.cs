using SatSched.Actors;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using static SatSched.Cluster.Tests.Jobs.InMemoryRegistry;

namespace SatSched.Cluster.Tests.Jobs;

public sealed class RequestDeciderTests
{
    private readonly InMemoryRegistry _registry = new();

    [Fact]
    public void A_repeated_key_makes_no_second_job_and_serves_no_other_request()
    {
        var job = new SubmitJob("job", Request());
        var batch = new SubmitBatch("batch", new("b", [Request(), Request(seed: 2)]));

        Assert.Equal(_registry.Ask(job), _registry.Ask(job));
        Assert.Equal(_registry.Ask(batch), _registry.Ask(batch));
        Assert.Equal(Refusal.Conflict, _registry.Refusal(job with { Job = Request(seed: 2) }));
        Assert.Equal(Refusal.Conflict, _registry.Refusal(job with { Key = "batch" }));
        Assert.Equal(Refusal.Conflict, _registry.Refusal(batch with { Batch = new("b", [Request()]) }));
        Assert.Equal(3, _registry.Ledger.Jobs.Count);
    }

    [Fact]
    public void A_batch_is_stored_whole_or_not_at_all()
    {
        _registry.SubmitBatch(InMemoryRegistry.MaxQueue - 1);

        Assert.Equal(
            Refusal.QueueFull, _registry.Refusal(new SubmitBatch("k", new("b", [Request(), Request()]))));
        Assert.Equal(Refusal.NotFound, _registry.Refusal(new SubmitBatch("k", new("b", [Request("absent")]))));
        Assert.Equal(InMemoryRegistry.MaxQueue - 1, _registry.Ledger.Jobs.Count);
    }

    [Fact]
    public void A_job_fails_for_want_of_memory_only_when_it_had_its_node_to_itself()
    {
        string job = _registry.Submit();

        for (int loss = 0; loss <= Placement.SuspectAfter; loss++)
        {
            Assert.Equal(JobState.Queued, _registry.Ledger.Jobs[job].State);
            _registry.Ask(new EndRun(_registry.Start(job), null, null, "no room") { RanOutOfMemory = true });
        }

        Assert.Equal(JobState.Failed, _registry.Ledger.Jobs[job].State);
        Assert.StartsWith("This job needs more memory than a node has", _registry.Ask(new ShowJob(job)).Error);
    }

    [Fact]
    public void Only_the_latest_attempt_is_heard_and_only_once()
    {
        string job = _registry.Submit();
        var stale = _registry.Start(job);
        _registry.Lose(job);
        var current = _registry.Start(job);

        Assert.False(_registry.Ask(new SaveCheckpoint(stale, [1])));
        Assert.False(_registry.End(stale));
        Assert.True(_registry.End(current));
        Assert.False(_registry.Ask(new EndRun(current, null, null, "late")));
        Assert.Equal(JobState.Succeeded, _registry.Ask(new CancelJob(job)).State);
    }

    [Fact]
    public void A_job_holds_one_file_at_a_time_and_none_once_it_is_deleted()
    {
        string job = _registry.Submit();
        var run = _registry.Start(job);

        _registry.Ask(new SaveCheckpoint(run, new byte[10]));
        _registry.Ask(new SaveCheckpoint(run, new byte[20]));
        Assert.Equal(Refusal.Conflict, _registry.Refusal(new DeleteJob(job)));
        _registry.End(run);
        _registry.Ask(new DeleteJob(job));

        Assert.Equal([10, 20, 1], _registry.Freed.Select(file => file.Length));
        Assert.Equal(_registry.Ledger.Instances.Values, _registry.Ledger.Files);
        Assert.Equal(Refusal.NotFound, _registry.Refusal(new ShowJob(job)));
    }

    [Fact]
    public void A_cancelled_job_ends_at_once_unless_it_has_a_schedule_to_keep()
    {
        var batch = _registry.SubmitBatch(3);
        _registry.Ask(new SaveCheckpoint(_registry.Start(batch.Jobs[0]), [1]));
        _registry.Lose(batch.Jobs[0]);
        var running = _registry.Start(batch.Jobs[1]);

        Assert.Equal(new JobCounts(1, 1, 0, 0, 1), _registry.Ask(new CancelBatch(batch.Id)).Jobs);
        Assert.Equal(Refusal.Conflict, _registry.Refusal(new DeleteBatch(batch.Id)));
        _registry.End(running, StopReason.Cancelled);

        Assert.True(_registry.Ledger.Jobs[batch.Jobs[0]].IsCancelled);
        Assert.Equal(JobState.Cancelled, _registry.Ask(new ShowJob(batch.Jobs[1])).State);
        Assert.Equal(1, _registry.Ask(new FindSchedule(batch.Jobs[1])).Length);
        Assert.Equal(Refusal.Conflict, _registry.Refusal(new FindSchedule(batch.Jobs[2])));
    }

    [Fact]
    public void An_instance_is_dropped_once_nothing_has_wanted_it_for_a_while()
    {
        _registry.Submit("small");
        _registry.Now += RequestDecider.InstanceGrace;
        Assert.Empty(_registry.Decider.DropUnwantedInstances());

        _registry.Now += RequestDecider.InstanceGrace;
        Assert.Equal(new InstanceDropped("large"), Assert.Single(_registry.Decider.DropUnwantedInstances()));
    }
}
