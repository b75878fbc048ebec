using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SatSched.Solver.Numerics;

/// <summary>Parts nodes into a source's side and a sink's, so that the least cost runs from one to the other.</summary>
internal sealed class MinimumCut
{
    private const int None = -1;

    // An edge's reverse has the index that differs in the last bit.
    private readonly List<(int To, int Next, double Room)> _edges = [];
    private readonly List<int> _path = [];
    private int[] _firstEdge = [];
    private int[] _nextToTry = [];
    private int[] _stepsToSink = [];
    private int[] _queue = [];

    public int Source { get; private set; }

    public int Sink => Source + 1;

    /// <param name="nodes">Besides the source and the sink.</param>
    public void Reset(int nodes)
    {
        Source = nodes;
        _edges.Clear();
        if (_firstEdge.Length < nodes + 2)
        {
            int length = 2 * (nodes + 2);
            (_firstEdge, _nextToTry, _stepsToSink, _queue) =
                (new int[length], new int[length], new int[length], new int[length]);
        }

        Array.Fill(_firstEdge, None);
    }

    /// <summary>A cost that is paid if one node ends on the source's side and the other on the sink's.</summary>
    public void Add(int from, int to, double cost)
    {
        if (from != to)
        {
            _edges.Add((to, _firstEdge[from], cost));
            _firstEdge[from] = _edges.Count - 1;
            _edges.Add((from, _firstEdge[to], 0));
            _firstEdge[to] = _edges.Count - 1;
        }
    }

    /// <summary>By Dinic's method. More costs may be added afterwards, and the cut found again.</summary>
    public void Solve()
    {
        while (MeasureSteps())
        {
            _firstEdge.CopyTo(_nextToTry, 0);
            FillShortestPaths();
        }
    }

    /// <summary>Of equal cuts, this is the one with most on the source's side.</summary>
    public bool IsWithSource(int node) => _stepsToSink[node] == None;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MeasureSteps()
    {
        var edges = CollectionsMarshal.AsSpan(_edges);
        Array.Fill(_stepsToSink, None);
        (_stepsToSink[Sink], _queue[0]) = (0, Sink);
        for (int head = 0, tail = 1; head < tail; head++)
        {
            for (int edge = _firstEdge[_queue[head]]; edge != None; edge = edges[edge].Next)
            {
                if (edges[edge].To is var node && _stepsToSink[node] == None && edges[edge ^ 1].Room > 0)
                {
                    (_stepsToSink[node], _queue[tail++]) = (_stepsToSink[_queue[head]] + 1, node);
                }
            }
        }

        return _stepsToSink[Source] != None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillShortestPaths()
    {
        var edges = CollectionsMarshal.AsSpan(_edges);
        _path.Clear();
        for (int node = Source; _nextToTry[Source] != None; node = _path.Count > 0 ? edges[_path[^1]].To : Source)
        {
            ref int edge = ref _nextToTry[node];
            if (node == Sink)
            {
                FillPath(edges);
            }
            else if (edge == None)
            {
                _stepsToSink[node] = None;
                _path.RemoveAt(_path.Count - 1);
            }
            else if (edges[edge].Room > 0 && _stepsToSink[edges[edge].To] == _stepsToSink[node] - 1)
            {
                _path.Add(edge);
            }
            else
            {
                edge = edges[edge].Next;
            }
        }
    }

    private void FillPath(Span<(int To, int Next, double Room)> edges)
    {
        double flow = double.PositiveInfinity;
        foreach (int edge in _path)
        {
            flow = Math.Min(flow, edges[edge].Room);
        }

        foreach (int edge in _path)
        {
            edges[edge].Room -= flow;
            edges[edge ^ 1].Room += flow;
        }

        _path.Clear();
    }
}
