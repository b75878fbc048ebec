using SatSched.Cluster.Jobs;

namespace SatSched.Cluster.Tests.Jobs;

public sealed class PlacementTests
{
    private readonly InMemoryRegistry _registry = new();

    [Fact]
    public void A_batch_fills_every_thread_and_the_rest_wait()
    {
        var batch = _registry.SubmitBatch(10);

        var starts = Place(("a", 1), ("b", 3));

        Assert.Equal(batch.Jobs.Take(4), starts.Select(start => start.Id));
        Assert.Equal(["b", "a", "b", "b"], starts.Select(start => start.Node));
        Assert.Empty(Place(("a", 1), ("b", 3)));
    }

    [Fact]
    public void One_single_job_squeezes_in_beside_a_batch()
    {
        _registry.SubmitBatch(10);
        Place(("a", 2));
        string first = _registry.Submit();
        _registry.Submit();

        Assert.Equal([new JobStarted(first, "a")], Place(("a", 2)));
    }

    [Fact]
    public void A_cancelled_job_goes_out_for_its_schedule_past_those_that_wait()
    {
        _registry.Start(_registry.Submit(), "a");
        _registry.Submit();
        string cancelled = _registry.Submit();
        _registry.Ask(new SaveCheckpoint(_registry.Start(cancelled, "b"), [1]));
        _registry.Lose(cancelled);

        _registry.Ask(new CancelJob(cancelled));

        Assert.Equal([new JobStarted(cancelled, "a")], Place(("a", 1)));
    }

    [Fact]
    public void Batches_take_turns_on_one_thread()
    {
        var (first, second) = (_registry.SubmitBatch(5), _registry.SubmitBatch(5));

        string[] order = [.. Enumerable.Range(0, 4).Select(_ =>
        {
            string job = Place(("a", 1)).Single().Id;
            _registry.End(new RunId(job, 1));
            return job;
        })];

        Assert.Equal([first.Jobs[0], second.Jobs[0], first.Jobs[1], second.Jobs[1]], order);
    }

    [Fact]
    public void A_job_that_may_be_killing_nodes_runs_alone()
    {
        var batch = _registry.SubmitBatch(4);
        for (int loss = 0; loss < Placement.SuspectAfter; loss++)
        {
            _registry.Lose(_registry.Start(batch.Jobs[0]).Job);
        }

        var innocent = _registry.Start(batch.Jobs[1], "a");

        Assert.Empty(Place(("a", 4)));
        _registry.End(innocent);
        Assert.Equal([new JobStarted(batch.Jobs[0], "a")], Place(("a", 4)));
        Assert.Empty(Placement.Helpers(_registry.Ledger, ["a", "b"], new Dictionary<string, string>()));
    }

    [Fact]
    public void Idle_nodes_help_by_the_size_of_the_instance_and_stay_where_they_are()
    {
        string small = _registry.Start(_registry.Submit("small"), "a").Job;
        string large = _registry.Start(_registry.Submit("large"), "b").Job;

        var helpers = Placement.Helpers(
            _registry.Ledger, ["a", "b", "c", "d", "e", "f"], new Dictionary<string, string> { ["e"] = small });

        Assert.Equal(
            new Dictionary<string, string> { ["c"] = large, ["d"] = large, ["e"] = small, ["f"] = large }, helpers);
    }

    [Fact]
    public void Each_of_a_jobs_nodes_passes_its_instance_to_two_at_most()
    {
        string small = _registry.Start(_registry.Submit("small"), "y").Job;
        string large = _registry.Start(_registry.Submit("large"), "z").Job;
        var helping = "gfedcba".ToDictionary(node => $"{node}", node => node == 'c' ? small : large);

        var peers = Placement.Peers(_registry.Ledger, helping);

        Assert.Equal("az bz cy da ea fb gb", string.Join(' ', peers.Select(peer => peer.Key + peer.Value).Order()));
    }

    private List<JobStarted> Place(params (string Node, int Threads)[] nodes)
    {
        var starts = Placement.Starts(_registry.Ledger, nodes.ToDictionary());
        _registry.Ledger.Apply(starts);
        return starts;
    }
}
