using CsCheck;
using SatSched.Cluster.Sharing;

namespace SatSched.Cluster.Tests.Sharing;

public sealed class SplitTests
{
    private static readonly NodeSpeed[] TwoNodes = [new(1, 0), new(1, 0.001)];

    [Fact]
    public void Every_order_is_dealt_once_and_no_node_ends_more_than_an_order_late() => Gen
        .Select(Gen.Int[1, 4].Array[1, 8], Gen.Select(Gen.Double[0.0002, 0.05], Gen.Int[-1, 0]).Array[1, 200])
        .Sample(
            (threads, orders) =>
            {
                var split = new Split(
                    [.. threads.Select(count => new NodeSpeed(count, 0))],
                    [.. orders.Select(order => new Estimate(order.Item1, order.Item2))]);

                Assert.Equal(Enumerable.Range(0, orders.Length), split.Slots.SelectMany(slots => slots).Order());
                double latestS = (orders.Sum(order => order.Item1) / threads.Sum()) + orders.Max(order => order.Item1);
                Assert.InRange(Enumerable.Range(0, threads.Length).Max(split.DueS), 0, latestS + 1e-9);
            },
            seed: "0000000000001",
            threads: 1);

    [Fact]
    public void A_round_shorter_than_the_trip_stays_at_home() =>
        Assert.Empty(new Split(TwoNodes, [new(0.0003, LastNode: 1), new(0.0003), new(0.0003)]).Slots[1]);

    [Fact]
    public void A_pinned_order_goes_back_whatever_it_costs() =>
        Assert.Equal([0], new Split(TwoNodes, [new(0.0003, LastNode: 1, IsPinned: true)]).Slots[1]);

    [Fact]
    public void A_node_that_proves_slow_gets_less()
    {
        var slow = new NodeSpeed(1, NodeSpeed.LeastLagS);
        for (int round = 0; round < 50; round++)
        {
            slow.Learn(NodeSpeed.LeastLagS, slowness: 3);
        }

        var split = new Split([new NodeSpeed(1, 0), slow], [.. Enumerable.Repeat(new Estimate(0.01), 100)]);

        Assert.Equal([75, 25], split.Slots.Select(slots => slots.Count));
    }
}
