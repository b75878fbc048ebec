using Akka.Actor;
using Akka.Configuration;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using SatSched.Actors;
using SatSched.Cluster.Sharing;
using SatSched.Cluster.Tests.Search;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Tests.Sharing;

/// <summary>A probe plays a helper that lets its coordinator down.</summary>
public sealed class RoundRouterTests() : TestKit(ConfigurationFactory
    .ParseString("akka.loglevel = ERROR, akka.test.single-expect-default = 60s")
    .WithFallback(Dispatchers.For(1)))
{
    [Theory]
    [InlineData("never", false)]
    [InlineData("twice", false)]
    [InlineData("twice", true)]
    [InlineData("with a failure", false)]
    [InlineData("with a failure", true)]
    [InlineData("with damaged bytes", false)]
    public async Task Every_round_is_completed_however_a_helper_answers(string answers, bool errands)
    {
        var ready = new TaskCompletionSource();
        WorkOrder[] orders = [.. Enumerable.Range(0, 16).Select(n => new ScriptedOrder(n % 8, _ => n))];
        var search = new ScriptedSearch(orders[..8]) { Errands = orders[8..] };
        var instance = Sample.Instance([Sample.Satellite()], [Sample.Target("T", 7)], [new(0, 0, 0, 0, 5, 0)]);
        var job = new SearchJob(instance, new() { Iterations = 3 })
        {
            CreateSearch = (_, _) => ready.Task.ContinueWith(_ => search).Result,
            CreateRouter = ClusterRoundRouter.Create,
        };
        var coordinator = Sys.ActorOf(Coordinator.Props(job, TestActor));
        var helper = CreateTestProbe();
        coordinator.Tell(new UseHelpers(new("instance", 1), [helper.Ref.Path.ToString()]));
        helper.Send(coordinator, new HelperReady((await helper.ExpectMsgAsync<RequestHelper>()).Link, Threads: 1));
        ready.SetResult();

        var kind = errands ? RoundKind.Errands : RoundKind.Ordinary;
        var share = (Share)await helper.FishForMessageAsync(message => message is Share sent && sent.Kind == kind);
        Answer(helper, helper.LastSender, share, answers);

        Assert.IsType<SolveResult>(await FishForMessageAsync(message => message is not SearchProgress));
        Assert.Equal(Enumerable.Repeat(Enumerable.Range(0, 16), 3).SelectMany(round => round), search.Answers);
        await helper.FishForMessageAsync(message => message is StopHelper);
    }

    private static void Answer(TestProbe helper, IActorRef proxy, Share share, string how)
    {
        var replies = share.Orders.Select(order => order.Run(null!, default));
        var done = new ShareDone(share.Round, share.Slots, [.. replies], new double[share.Slots.Length]);
        object[] messages = how switch
        {
            "twice" => [done, done],
            "with a failure" => [WireOf(new ShareFailed(share.Round, "out of memory"))],
            "with damaged bytes" => [WireOf(new StopHelper()) with { Length = 2, Bytes = [200, 1] }],
            _ => [],
        };
        Array.ForEach(messages, message => helper.Send(proxy, message));
    }

    private static Cluster.Wire.Chunk WireOf(object message) => Cluster.Wire.Chunk.Split(message).Single();
}
