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
    public void A_key_holds_under_another_name_and_each_owner_has_their_own()
    {
        var job = new SubmitJob("key", Request());
        string first = _registry.Ask(job).Id;

        Assert.Equal(first, _registry.Ask(job with { Job = Request() with { Name = "./test" } }).Id);
        Assert.NotEqual(first, _registry.Ask(job with { Caller = new("ops", false) }).Id);
    }

    [Fact]
    public void Only_an_owner_or_an_administrator_changes_a_job_or_a_batch()
    {
        Caller owner = new("planning", false), other = new("research", false);
        var job = _registry.Ask(new SubmitJob("job", Request()) { Caller = owner });
        var batch =
            _registry.Ask(new SubmitBatch("batch", new("b", [Request()]) { Flags = "--seed 1" }) { Caller = owner });
        Assert.Equal(("planning", "planning", "--seed 1"), (job.Owner, batch.Owner, batch.Flags));

        foreach (var request in (Request[])
            [
                new CancelJob(job.Id), new CancelJob(_registry.Ledger.Batches[batch.Id].Jobs[0]), new DeleteJob(job.Id),
                new RetryBatch(batch.Id), new CancelBatch(batch.Id), new DeleteBatch(batch.Id),
            ])
        {
            var refusal =
                Assert.Throws<RefusalException>(() => _registry.Decider.Decide(request with { Caller = other }));
            Assert.Equal(Refusal.Forbidden, refusal.Reason);
            _registry.Decider.Decide(request with { Caller = new("admin", true) });
            _registry.Ledger.Apply(_registry.Decider.Decide(request with { Caller = owner }).Events);
        }

        Assert.Empty(_registry.Ledger.Jobs);
        Assert.Equal(Refusal.Forbidden, _registry.Refusal(new CancelJob(_registry.Submit()) { Caller = owner }));
    }

    [Fact]
    public void A_retry_queues_what_failed_or_was_cancelled_and_hears_no_earlier_attempt()
    {
        var batch = _registry.SubmitBatch(4);
        var runs = batch.Jobs.Select(job => _registry.Start(job)).ToArray();
        _registry.End(runs[0]);
        _registry.End(runs[1], StopReason.Cancelled);
        _registry.Ask(new EndRun(runs[2], null, null, "it threw"));

        Assert.Equal(new JobCounts(2, 1, 1, 0, 0), _registry.Ask(new RetryBatch(batch.Id)).Jobs);
        Assert.Single(_registry.Freed);
        var again = _registry.Start(batch.Jobs[1]);
        Assert.Equal((false, true), (_registry.End(runs[1]), _registry.End(again)));
    }

    [Fact]
    public void Deleting_by_age_takes_whole_batches_and_the_instances_that_only_they_used()
    {
        var day = TimeSpan.FromDays(1);
        var (whole, half) = (_registry.SubmitBatch(2), _registry.SubmitBatch(2));
        string[] old = [_registry.Submit("large"), .. whole.Jobs, half.Jobs[0]];
        Array.ForEach(old, job => _registry.End(_registry.Start(job)));
        _registry.Now += day;
        _registry.End(_registry.Start(half.Jobs[1]));
        string waiting = _registry.Submit();

        Assert.Equal(new(0, 0), _registry.Ask(new DeleteEnded(day, false) { Caller = new("other", false) }));
        Assert.Equal(new(3, 1), _registry.Ask(new DeleteEnded(day, IsDryRun: true)));
        Assert.Equal(new(3, 1), _registry.Ask(new DeleteEnded(day, IsDryRun: false)));
        Assert.Equal(half.Jobs.Add(waiting).Order(), _registry.Ledger.Jobs.Keys.Order());
        Assert.Equal(["small"], _registry.Ledger.Instances.Keys);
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
        _registry.Now += Retention.InstanceGrace;
        Assert.Empty(_registry.Decider.Retention.DropUnwantedInstances());

        _registry.Now += Retention.InstanceGrace;
        Assert.Equal(new InstanceDropped("large"), Assert.Single(_registry.Decider.Retention.DropUnwantedInstances()));
    }
}
