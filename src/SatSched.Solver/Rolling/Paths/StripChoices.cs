using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>A strip from one node's start to another's end, over rolls that all capture the same offers.</summary>
/// <param name="First">The node that it starts with.</param>
/// <param name="Promise">The most that a path which ends with it can be worth, by the programme.</param>
internal readonly record struct StripChoice(int First, RollRange Rolls, double Worth, double Promise);

/// <summary>Lists the strips that end with a node of a solved <see cref="PathProgramme"/>, when asked.</summary>
internal sealed class StripChoices
{
    // The rules' tolerance on a roll, and more for rounding, but less than the programme forgives.
    private const double MarginDeg = 1.5 * Problem.RuleTolerance;

    private readonly List<StripChoice> _choices = [];

    // By last node: its choices that promise more than so much.
    private (double Above, Range Choices)[] _listed = [];

    // The last node's rolls, cut at the ends of the offers that the strip has reached so far.
    private double[] _cutsDeg = new double[16];
    private double[] _worths = new double[16];
    private int _pieces;

    private PathProgramme _programme = null!;
    private Tariff _tariff;

    /// <summary>Counts the strips that were weighed.</summary>
    public int Work { get; private set; }

    /// <param name="tariff">The query's, with the price of a pause on each strip.</param>
    public void Reset(PathProgramme programme, in Tariff tariff)
    {
        (_programme, _tariff, Work) = (programme, tariff, 0);
        _choices.Clear();
        if (_listed.Length < programme.Grid.NodeCount)
        {
            _listed = new (double, Range)[programme.Grid.Nodes.Length];
        }

        Array.Fill(_listed, (double.PositiveInfinity, default), 0, programme.Grid.NodeCount);
    }

    /// <summary>At least those that promise more than so much, the most promising first.</summary>
    /// <param name="spare">How far below that to go, if they must be listed, so that the list can serve again.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<StripChoice> EndingWith(int last, ReadOnlySpan<Offer> offers, double above, double spare)
    {
        ref var listed = ref _listed[last];
        listed = listed.Above <= above ? listed : (above - spare, List(last, offers, above - spare));
        return CollectionsMarshal.AsSpan(_choices)[listed.Choices];
    }

    /// <summary>Whether a strip with this last node captures an offer that starts no earlier than it does.</summary>
    public static bool Captures(in StripChoice choice, in PathGrid.Node last, in Offer offer) =>
        offer.EndRank <= last.EndRank && RollsOf(offer).OverhangOf(choice.Rolls) <= 0;

    /// <summary>With what the rules forgive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RollRange RollsOf(in Offer offer) => new RollRange(offer.LowDeg, offer.HighDeg).Widened(MarginDeg);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Range List(int last, ReadOnlySpan<Offer> offers, double above)
    {
        var grid = _programme.Grid;
        var nodes = grid.Nodes.AsSpan(0, grid.NodeCount);
        ref var end = ref nodes[last];
        var (leastDeg, mostDeg) = RollsOf(offers[end.Offer]);
        (_pieces, _cutsDeg[0], _cutsDeg[1], _worths[0]) = (1, leastDeg, Math.Max(leastDeg, mostDeg), 0);
        int from = _choices.Count, first = last;
        while (first + 1 < nodes.Length && nodes[first + 1].StartS < end.EndS)
        {
            first++;
        }

        for (; first >= 0 && (first >= last || end.EndS - nodes[first].StartS <= grid.LongestStripS); first--)
        {
            ref readonly var offer = ref offers[nodes[first].Offer];
            var (lowDeg, highDeg) = RollsOf(offer);
            if (first != last && (nodes[first].EndRank > end.EndRank || lowDeg >= mostDeg || highDeg <= leastDeg))
            {
                continue;
            }

            double cost = _tariff.Of(grid.PaidSeconds(nodes[first], end), 0, 1);
            (int piece, int until) = first == last ? (0, _pieces) : (CutAt(lowDeg), CutAt(highDeg));

            // No strip that holds the last node starts with a later one.
            double needed = first > last ? double.PositiveInfinity : above + cost - _programme.BestBefore(nodes[first]);
            for (Work += 1 + ((until - piece) / 8); piece < until; piece++)
            {
                if ((_worths[piece] += offer.Worth) > needed)
                {
                    var (rolls, worth) = (new RollRange(_cutsDeg[piece], _cutsDeg[piece + 1]), _worths[piece]);
                    double promise = worth - cost + _programme.BestBefore(first, _programme.Layers - 1, rolls, rolls);
                    Work++;
                    if (promise > above)
                    {
                        _choices.Add(new(first, rolls, worth, promise));
                    }
                }
            }
        }

        CollectionsMarshal.AsSpan(_choices)[from..].Sort(default(ByPromise));
        return from.._choices.Count;
    }

    /// <summary>The piece that begins at this roll, after a cut if none did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CutAt(double rollDeg)
    {
        int piece = 0;
        while (piece < _pieces && _cutsDeg[piece] < rollDeg)
        {
            piece++;
        }

        if (piece > 0 && rollDeg < _cutsDeg[piece])
        {
            if (_pieces + 2 > _cutsDeg.Length)
            {
                Array.Resize(ref _cutsDeg, 2 * _cutsDeg.Length);
                Array.Resize(ref _worths, _cutsDeg.Length);
            }

            Array.Copy(_cutsDeg, piece, _cutsDeg, piece + 1, _pieces + 1 - piece);
            Array.Copy(_worths, piece - 1, _worths, piece, _pieces + 1 - piece);
            (_cutsDeg[piece], _pieces) = (rollDeg, _pieces + 1);
        }

        return piece;
    }

    private readonly struct ByPromise : IComparer<StripChoice>
    {
        public int Compare(StripChoice a, StripChoice b) => a.Promise != b.Promise
            ? b.Promise.CompareTo(a.Promise)
            : (a.First, a.Rolls.LowDeg).CompareTo((b.First, b.Rolls.LowDeg));
    }
}
