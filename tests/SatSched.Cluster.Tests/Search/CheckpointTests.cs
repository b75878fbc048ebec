using Akka.Actor;
using Akka.Configuration;
using Akka.TestKit.Xunit2;
using SatSched.Actors;
using SatSched.Solver;

namespace SatSched.Cluster.Tests.Search;

public sealed class CheckpointTests() : TestKit(ConfigurationFactory
    .ParseString("akka.loglevel = WARNING, akka.test.single-expect-default = 60s")
    .WithFallback(Dispatchers.For(2)))
{
    private static readonly SearchJob Job =
        new(AwkwardInstance.Busy(300), new SearchOptions { Algorithm = Algorithm.IacoTm, Iterations = 20 });

    [Theory]
    [InlineData("intact", 1)]
    [InlineData("another version", 0)]
    [InlineData("another build", 0)]
    [InlineData("cut short", 0)]
    public async Task A_job_ends_the_same_whether_or_not_its_checkpoint_can_be_read(string state, int resumesAfter)
    {
        var (checkpoint, undisturbed) = await RunAsync();
        byte[] bytes = state == "cut short" ? checkpoint.Bytes[..^9] : checkpoint.Bytes;
        bytes[0] += (byte)(state == "another version" ? 1 : 0);
        bytes[4] += (byte)(state == "another build" ? 1 : 0);

        Sys.ActorOf(Coordinator.Props(Job with { Resume = new(bytes) }, TestActor));

        Assert.Equal(resumesAfter, (await NextAsync<SearchResumed>()).Iterations);
        Assert.Equivalent(undisturbed.Schedule, (await NextAsync<SolveResult>()).Schedule, strict: true);
    }

    [Fact]
    public async Task A_job_that_is_cancelled_as_it_resumes_keeps_the_schedule_of_its_checkpoint()
    {
        var (checkpoint, _) = await RunAsync();

        StartAfter(new CancelSearch(), Job with { Resume = checkpoint });

        var result = await NextAsync<SolveResult>();
        Assert.Equal((StopReason.Cancelled, 1), (result.StopReason, result.Iterations));
        Assert.NotEmpty(result.Schedule.Observations);
    }

    [Fact]
    public async Task Time_spent_before_a_checkpoint_counts_against_the_limit()
    {
        var limit = TimeSpan.FromHours(1);
        var reached = new SearchProgress(limit.TotalSeconds, 0, 0, null);
        var job = new SearchJob(Sample.Instance([Sample.Satellite()], [], []), new() { TimeLimit = limit })
        {
            CreateSearch = (_, _) => new ScriptedSearch { Best = [] },
            Resume = Checkpoint.Of(new ScriptedSearch(), [reached]),
        };

        Sys.ActorOf(Coordinator.Props(job, TestActor));

        await NextAsync<SearchResumed>();
        var result = await NextAsync<SolveResult>();
        Assert.Equal((StopReason.TimeLimit, reached), (result.StopReason, result.Trace[0]));
    }

    private async Task<(Checkpoint, SolveResult)> RunAsync()
    {
        StartAfter(new TakeCheckpoint(), Job);
        return (await NextAsync<Checkpoint>(), await NextAsync<SolveResult>());
    }

    /// <summary>Holds the search back until the message is in the coordinator's mailbox.</summary>
    private void StartAfter(object message, SearchJob job)
    {
        var sent = new TaskCompletionSource();
        var held = job with { Arrange = instance => sent.Task.ContinueWith(_ => job.Arrange(instance)).Result };
        Sys.ActorOf(Coordinator.Props(held, TestActor)).Tell(message);
        sent.SetResult();
    }

    private async Task<T> NextAsync<T>() =>
        Assert.IsType<T>(await FishForMessageAsync(message => message is not SearchProgress));
}
