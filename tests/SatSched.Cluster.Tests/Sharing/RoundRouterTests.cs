using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using SatSched.Actors;
using SatSched.Cluster.Sharing;
using SatSched.Cluster.Tests.Search;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Tests.Sharing;

/// <summary>A probe plays the helper.</summary>
public sealed class RoundRouterTests() : TestKit(ConfigurationFactory
    .ParseString("akka.loglevel = ERROR, akka.test.single-expect-default = 60s")
    .WithFallback(Dispatchers.For(1)))
{
    /// <summary>So many that a share is not overdue for seconds.</summary>
    private const int Many = 4000;

    private readonly ConcurrentQueue<int> _ran = [];

    [Theory]
    [InlineData("never", false)]
    [InlineData("twice", false)]
    [InlineData("twice", true)]
    [InlineData("in part", false)]
    [InlineData("in part", true)]
    [InlineData("with a failure", false)]
    [InlineData("with a failure", true)]
    [InlineData("with damaged bytes", false)]
    public async Task Every_round_is_completed_however_a_helper_answers(string answers, bool errands)
    {
        WorkOrder[] orders = [.. Enumerable.Range(0, 16).Select(Order)];
        var search = errands ? new ScriptedSearch(orders[..8]) { Errands = orders[8..] } : new ScriptedSearch(orders);
        var helper = await StartAsync(search, iterations: 3);

        var share = await ShareAsync(helper, errands ? RoundKind.Errands : RoundKind.Ordinary);
        object[] messages = answers switch
        {
            "twice" => [Done(share), Done(share)],
            "in part" => [Done(share, count: 1)],
            "with a failure" => [WireOf(new ShareFailed(share.Round, "out of memory"))],
            "with damaged bytes" => [WireOf(new StopHelper()) with { Length = 2, Bytes = [200, 1] }],
            _ => [],
        };
        Array.ForEach(messages, helper.Reply);

        await ExpectResultAsync();
        Assert.Equal(Enumerable.Repeat(Enumerable.Range(0, 16), 3).SelectMany(round => round), search.Answers);
        await helper.FishForMessageAsync(message => message is StopHelper);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_idle_helper_gets_what_the_leader_has_not_begun(bool errands)
    {
        var (begun, released) = (Signal(), Signal());
        WorkOrder[] orders = [.. Enumerable.Range(0, Many).Select(number => new ScriptedOrder(number % 8, stop =>
        {
            // The helper's orders are run without a token.
            if (stop.CanBeCanceled)
            {
                begun.TrySetResult();
                released.Task.Wait(stop);
            }

            _ran.Enqueue(number);
            return number;
        }))];
        var search = errands ? new ScriptedSearch { Errands = orders } : new ScriptedSearch(orders);
        var helper = await StartAsync(search, iterations: 1);
        await begun.Task.WaitAsync(Eventually.Patience);

        // The leader has begun one order, and each recall takes half of the rest.
        while (_ran.Count < Many - 1)
        {
            var share = await ShareAsync(helper, errands ? RoundKind.Errands : RoundKind.Ordinary);
            helper.Reply(Done(share) with { StayedS = Eventually.Patience.TotalSeconds });
        }

        released.SetResult();
        await ExpectResultAsync();
        Assert.Equal(Enumerable.Range(0, Many), search.Answers);
        Assert.Equal(Enumerable.Range(0, Many), _ran.Order());
    }

    [Fact]
    public async Task Orders_before_one_that_began_out_of_turn_can_be_given_back()
    {
        var share = new Share(1, RoundKind.Ordinary, [10, 11, 12], [Order(0), Order(1), Order(2)]);
        var running = new RunningShare(share, [], TestActor);
        Assert.True(running.Begin(2));

        Assert.Equal([10, 11], running.GiveBack(new Recall(share.Number, Part: 1, Spared: 0)));
        Assert.False(running.Begin(0));
        running.Add(2, new Answer(2), TimeSpan.Zero);
        var done = await ExpectMsgAsync<ShareDone>();
        Assert.Equal([12], done.Slots);
    }

    [Fact]
    public async Task An_idle_leader_runs_what_a_helper_gives_back()
    {
        var search = new ScriptedSearch([.. Enumerable.Range(0, Many).Select(Order)]);
        var helper = await StartAsync(search, iterations: 1);
        var share = await ShareAsync(helper, RoundKind.Ordinary);

        var recall = (Recall)await helper.FishForMessageAsync(message => message is Recall);
        helper.Reply(new GivenBack(recall.Share, share.Slots[1..]));
        await Eventually.TrueAsync(() => _ran.Count >= Many - 1);

        Assert.Equal(Enumerable.Range(0, Many).Except(share.Slots[..1]), _ran.Order());
        helper.Reply(Done(share, count: 1));
        await ExpectResultAsync();
        Assert.Equal(Enumerable.Range(0, Many), search.Answers);
    }

    [Fact]
    public async Task The_leader_drops_a_late_helpers_share_once_that_has_answered()
    {
        var (repeating, released) = (Signal(), Signal());

        // Both halves have the same satellites, so no worker has to be made, and orders begin in turn.
        WorkOrder[] orders = [.. Enumerable.Range(0, 16).Select(number => new ScriptedOrder(number / 2, stop =>
        {
            _ran.Enqueue(number);
            if (_ran.Count == 9)
            {
                repeating.SetResult();
                released.Task.Wait(stop);
            }

            return number;
        }))];
        var search = new ScriptedSearch(orders);
        var helper = await StartAsync(search, iterations: 2);
        var share = await ShareAsync(helper, RoundKind.Ordinary);
        await repeating.Task.WaitAsync(Eventually.Patience);

        WorkReply[] replies = [.. share.Slots.Select(slot => new Answer(slot))];
        double[] worthSharing = [.. replies.Select(_ => 0.02)];
        helper.Reply(new ShareDone(share.Round, share.Slots, replies, worthSharing) { Share = share.Number });
        await ShareAsync(helper, RoundKind.Ordinary);
        released.SetResult();

        // It runs its own half and one more, and then all of the second round, which the helper leaves unanswered.
        await ExpectResultAsync();
        Assert.Equal(9 + 16, _ran.Count);
    }

    [Fact]
    public async Task A_helper_with_errands_enough_is_spared_a_round()
    {
        WorkOrder[] orders = [.. Enumerable.Range(0, Many).Select(Order)];
        var search = new ScriptedSearch(orders[..8]) { Errands = orders[8..] };
        var helper = await StartAsync(search, iterations: 1);
        var errands = await ShareAsync(helper, RoundKind.Errands);

        Assert.IsType<Recall>(await helper.FishForMessageAsync(message => message is Share or Recall));
        Assert.True(search.RoundEnded.IsSet);
        helper.Reply(Done(errands));
        await ExpectResultAsync();
        Assert.Equal(Enumerable.Range(0, Many), search.Answers);
    }

    private static TaskCompletionSource Signal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private static async Task<Share> ShareAsync(TestProbe helper, RoundKind kind) =>
        (Share)await helper.FishForMessageAsync(message => message is Share sent && sent.Kind == kind);

    private static ShareDone Done(Share share, int? count = null)
    {
        var part = ..(count ?? share.Slots.Length);
        WorkReply[] replies = [.. share.Orders[part].Select(order => order.Run(null!, default))];
        return new(share.Round, share.Slots[part], replies, new double[replies.Length]) { Share = share.Number };
    }

    private static Cluster.Wire.Chunk WireOf(object message) => Cluster.Wire.Chunk.Split(message).Single();

    private ScriptedOrder Order(int number) => new(number % 8, _ =>
    {
        _ran.Enqueue(number);
        return number;
    });

    /// <returns>The helper, which is ready before the first round.</returns>
    private async Task<TestProbe> StartAsync(ScriptedSearch search, int iterations)
    {
        var ready = new TaskCompletionSource();
        var instance = Sample.Instance([Sample.Satellite()], [Sample.Target("T", 7)], [new(0, 0, 0, 0, 5, 0)]);
        var job = new SearchJob(instance, new() { Iterations = iterations })
        {
            CreateSearch = (_, _) => ready.Task.ContinueWith(_ => search).Result,
            CreateRouter = ClusterRoundRouter.Create,
        };
        var coordinator = Sys.ActorOf(Coordinator.Props(job, TestActor));
        var helper = CreateTestProbe();
        coordinator.Tell(new UseHelpers(new("hash", new("instance", 1)), [helper.Ref.Path.ToString()]));
        helper.Send(coordinator, new HelperReady((await helper.ExpectMsgAsync<RequestHelper>()).Link, Threads: 1));
        ready.SetResult();
        return helper;
    }

    private async Task ExpectResultAsync() =>
        Assert.IsType<SolveResult>(await FishForMessageAsync(message => message is not SearchProgress));
}
