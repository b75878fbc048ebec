using BenchmarkDotNet.Attributes;
using SatSched.Cluster.Sharing;

namespace SatSched.Benchmarks.Kernels;

/// <summary>The one part of a coordinator's time that grows with the nodes: dealing a round's orders to them.</summary>
public class Dealing
{
    private NodeSpeed[] _nodes = [];
    private Estimate[] _orders = [];

    [Params(8, 64)]
    public int Nodes { get; set; }

    /// <summary>A round of 500 satellites, and a pass of their bound.</summary>
    [Params(63, 500)]
    public int Orders { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        var random = new Random(1);
        _nodes = [.. Enumerable.Range(0, Nodes).Select(node => new NodeSpeed(1, node == 0 ? 0 : 0.004))];
        _orders = [.. Enumerable.Range(0, Orders)
            .Select(_ => new Estimate(random.Next(2, 10) / 1e3, random.Next(Nodes)))];
    }

    [Benchmark]
    public double Deal() => new Split(_nodes, _orders).DueS(0);
}
