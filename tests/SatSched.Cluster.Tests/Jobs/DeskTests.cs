using SatSched.Actors;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;

namespace SatSched.Cluster.Tests.Jobs;

public sealed class DeskTests
{
    private readonly Office _office = new();

    [Fact]
    public void A_repeated_key_makes_no_second_job_and_serves_no_other_request()
    {
        var job = new SubmitJob("job", Office.Request());
        var batch = new SubmitBatch("batch", new("b", [Office.Request(), Office.Request(seed: 2)]));

        Assert.Equal(_office.Ask(job), _office.Ask(job));
        Assert.Equal(_office.Ask(batch), _office.Ask(batch));
        Assert.Equal(Refusal.Conflict, _office.Refusal(job with { Job = Office.Request(seed: 2) }));
        Assert.Equal(Refusal.Conflict, _office.Refusal(job with { Key = "batch" }));
        Assert.Equal(Refusal.Conflict, _office.Refusal(batch with { Batch = new("b", [Office.Request()]) }));
        Assert.Equal(3, _office.Ledger.Jobs.Count);
    }

    [Fact]
    public void A_batch_is_stored_whole_or_not_at_all()
    {
        _office.SubmitBatch(Office.MaxQueue - 1);

        Assert.Equal(
            Refusal.QueueFull, _office.Refusal(new SubmitBatch("k", new("b", [Office.Request(), Office.Request()]))));
        Assert.Equal(Refusal.NotFound, _office.Refusal(new SubmitBatch("k", new("b", [Office.Request("absent")]))));
        Assert.Equal(Office.MaxQueue - 1, _office.Ledger.Jobs.Count);
    }

    [Fact]
    public void A_job_fails_for_want_of_memory_only_when_it_had_its_node_to_itself()
    {
        string job = _office.Submit();

        for (int loss = 0; loss <= Placement.SuspectAfter; loss++)
        {
            Assert.Equal(JobState.Queued, _office.Ledger.Jobs[job].State);
            _office.Ask(new EndRun(_office.Start(job), null, null, "no room") { RanOutOfMemory = true });
        }

        Assert.Equal(JobState.Failed, _office.Ledger.Jobs[job].State);
        Assert.StartsWith("This job needs more memory than a node has", _office.Ask(new ShowJob(job)).Error);
    }

    [Fact]
    public void Only_the_latest_attempt_is_heard_and_only_once()
    {
        string job = _office.Submit();
        var stale = _office.Start(job);
        _office.Lose(job);
        var current = _office.Start(job);

        Assert.False(_office.Ask(new SaveCheckpoint(stale, [1])));
        Assert.False(_office.End(stale));
        Assert.True(_office.End(current));
        Assert.False(_office.Ask(new EndRun(current, null, null, "late")));
        Assert.Equal(JobState.Succeeded, _office.Ask(new CancelJob(job)).State);
    }

    [Fact]
    public void A_job_holds_one_file_at_a_time_and_none_once_it_is_deleted()
    {
        string job = _office.Submit();
        var run = _office.Start(job);

        _office.Ask(new SaveCheckpoint(run, new byte[10]));
        _office.Ask(new SaveCheckpoint(run, new byte[20]));
        Assert.Equal(Refusal.Conflict, _office.Refusal(new DeleteJob(job)));
        _office.End(run);
        _office.Ask(new DeleteJob(job));

        Assert.Equal([10, 20, 1], _office.Freed.Select(file => file.Length));
        Assert.Equal(_office.Ledger.Instances.Values, _office.Ledger.Files);
        Assert.Equal(Refusal.NotFound, _office.Refusal(new ShowJob(job)));
    }

    [Fact]
    public void A_cancelled_job_ends_at_once_unless_it_has_a_schedule_to_keep()
    {
        var batch = _office.SubmitBatch(3);
        _office.Ask(new SaveCheckpoint(_office.Start(batch.Jobs[0]), [1]));
        _office.Lose(batch.Jobs[0]);
        var running = _office.Start(batch.Jobs[1]);

        Assert.Equal(new JobCounts(1, 1, 0, 0, 1), _office.Ask(new CancelBatch(batch.Id)).Jobs);
        Assert.Equal(Refusal.Conflict, _office.Refusal(new DeleteBatch(batch.Id)));
        _office.End(running, StopReason.Cancelled);

        Assert.True(_office.Ledger.Jobs[batch.Jobs[0]].IsCancelled);
        Assert.Equal(JobState.Cancelled, _office.Ask(new ShowJob(batch.Jobs[1])).State);
        Assert.Equal(1, _office.Ask(new FindSchedule(batch.Jobs[1])).Length);
        Assert.Equal(Refusal.Conflict, _office.Refusal(new FindSchedule(batch.Jobs[2])));
    }

    [Fact]
    public void An_instance_is_dropped_once_nothing_has_wanted_it_for_a_while()
    {
        _office.Submit("small");
        _office.Now += Desk.InstanceGrace;
        Assert.Empty(_office.Desk.DropUnwantedInstances());

        _office.Now += Desk.InstanceGrace;
        Assert.Equal(new InstanceDropped("large"), Assert.Single(_office.Desk.DropUnwantedInstances()));
    }
}
