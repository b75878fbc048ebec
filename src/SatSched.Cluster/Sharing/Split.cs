namespace SatSched.Cluster.Sharing;

/// <summary>Deals a round's orders to nodes so that all finish together. It has no effect on the schedule.</summary>
internal sealed class Split
{
    private readonly IReadOnlyList<NodeSpeed> _nodes;

    /// <summary>By node, when each of its threads will be free.</summary>
    private readonly double[][] _freeAtS;

    /// <param name="nodes">The first is the coordinator's own.</param>
    /// <param name="orders">What is known of each order.</param>
    public Split(IReadOnlyList<NodeSpeed> nodes, IReadOnlyList<Estimate> orders)
    {
        _nodes = nodes;
        _freeAtS = [.. nodes.Select(node => Enumerable.Repeat(node.LagS, node.Threads).ToArray())];
        Slots = [.. nodes.Select(_ => new List<int>())];

        // An order stays where it last ran, whose caches hold its satellite. The lightest move to even things out.
        double evenS = EvenFinishS(orders.Sum(order => order.CostS));
        var moved = new List<int>();
        foreach (int slot in Enumerable.Range(0, orders.Count).OrderByDescending(slot => orders[slot].CostS))
        {
            var (costS, last, isPinned) = orders[slot];
            if (last >= 0 && (isPinned || FinishS(last, costS) <= evenS))
            {
                Deal(slot, last, costS);
            }
            else if (costS > evenS / 8)
            {
                DealToEarliest(slot, costS);
            }
            else
            {
                moved.Add(slot);
            }
        }

        moved.ForEach(slot => DealToEarliest(slot, orders[slot].CostS));
    }

    /// <summary>By node, the slots of its orders.</summary>
    public List<int>[] Slots { get; }

    /// <summary>When the node's replies should be back.</summary>
    public double DueS(int node) => _freeAtS[node].Max();

    /// <summary>When the round would end if its work could be cut at will. A node that lags more gets none.</summary>
    private double EvenFinishS(double workS)
    {
        double speed = 0, finishS = double.PositiveInfinity;
        foreach (var node in _nodes.OrderBy(node => node.LagS).TakeWhile(node => node.LagS < finishS))
        {
            speed += node.Pace;
            workS += node.LagS * node.Pace;
            finishS = workS / speed;
        }

        return finishS;
    }

    private double FinishS(int node, double costS) => _freeAtS[node].Min() + (costS * _nodes[node].Slowness);

    private void DealToEarliest(int slot, double costS) =>
        Deal(slot, Enumerable.Range(0, _nodes.Count).MinBy(node => FinishS(node, costS)), costS);

    private void Deal(int slot, int node, double costS)
    {
        double[] threads = _freeAtS[node];
        threads[Array.IndexOf(threads, threads.Min())] = FinishS(node, costS);
        Slots[node].Add(slot);
    }
}

/// <param name="CostS">The order's seconds on the coordinator's node.</param>
/// <param name="LastNode">The node that last ran its like, or -1.</param>
/// <param name="IsPinned">Whether it must go there again.</param>
internal readonly record struct Estimate(double CostS, int LastNode = -1, bool IsPinned = false);
