using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SatSched.Solver.Model;
using static SatSched.Solver.Rolling.Paths.RollFront;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>
/// A query's offers, rounded to roll cells, ticks and whole units of value, and filed by band. All rounding that the
/// bound rests on happens here; the programme itself is exact integer arithmetic.
/// </summary>
internal sealed class PathGrid
{
    // The rules' tolerance on a length or a gap and on both its ends, and once more for floating-point error.
    private const double TimeToleranceS = 4 * Problem.RuleTolerance;

    // No sum of units exceeds this, which leaves room around RollFront.Unreachable.
    private const double UnitRange = 1 << 28;

    private ulong[] _ranksSeen = [];
    private int[] _nodeOfRank = [];
    private double _originS;
    private double _fullTicksPerS;
    private double _unitsPerS;
    private double _cellsPerDeg;

    /// <summary>The offers that reach a cell, in order of start.</summary>
    public Node[] Nodes { get; private set; } = [];

    public int NodeCount { get; private set; }

    /// <summary>Indices of the nodes, in order of end.</summary>
    public int[] ByEnd { get; private set; } = [];

    /// <summary>Band after band, and within one in order of start.</summary>
    public Entry[] Entries { get; private set; } = [];

    public int EntryCount { get; private set; }

    /// <summary>A node's entry in a band is <c>EntryOf[node.Slot + band]</c>.</summary>
    public int[] EntryOf { get; private set; } = [];

    /// <summary>Where each band's entries begin, and after the last band where they end.</summary>
    public int[] BandStarts { get; private set; } = [];

    public int Bands { get; private set; }

    /// <summary>The cell of roll 0, from which an orbit's first slew is charged.</summary>
    public int NadirCell { get; private set; }

    /// <summary>Units for moving one cell.</summary>
    public int SlewCost { get; private set; }

    /// <summary>The same in the first slew, which pays no time: the satellite need not come from roll 0.</summary>
    public int OpeningCost { get; private set; }

    public double UnitsPerValue { get; private set; }

    public double LongestStripS { get; private set; }

    /// <summary>The query's <see cref="PathQuery.RampLeftS"/>. With one, the nodes' ticks are at half the rate.</summary>
    public double RampS { get; private set; }

    /// <summary>The query's <see cref="PathQuery.ShortestPaidS"/>.</summary>
    public double ShortestPaidS { get; private set; }

    /// <summary>What is forgiven in a length or a gap.</summary>
    public double ToleranceS { get; private set; }

    /// <summary>Those that a strip from one node to another is charged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PaidSeconds(in Node first, in Node last) =>
        double.MaxNative(last.EndS - first.StartS, ShortestPaidS) - ToleranceS;

    /// <summary>The node's cell that is nearest to a roll.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(in Node node, double rollDeg) => Math.Min(
        Math.Max(double.ConvertToIntegerNative<int>(Math.Round(rollDeg * _cellsPerDeg)) + NadirCell, node.LowCell),
        node.HighCell);

    /// <summary>The last place in order of end whose node has ended by this time, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastPlaceEndedBy(double timeS)
    {
        int low = 0, high = NodeCount;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Nodes[ByEnd[middle]].EndS <= timeS ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }

    /// <summary>The most credit for its start that a strip with this end can get.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MostCredit(double endS) => ShortestPaidS > 0
        ? double.ConvertToIntegerNative<int>(Math.Ceiling((endS - ShortestPaidS - _originS) * _unitsPerS))
        : int.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long FullRateTick(double timeS) =>
        double.ConvertToIntegerNative<long>(Math.Round((timeS - _originS) * _fullTicksPerS));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<Offer> offers, in PathQuery query)
    {
        var limits = query.Limits;
        double tolerance = ToleranceS = query.Optimistic ? TimeToleranceS : Problem.Slack;
        _cellsPerDeg = 1 / query.StepDeg;
        LongestStripS = Math.Min(limits.MaxOnS, limits.MostSecondsPerOrbit(tolerance)) + tolerance;
        ShortestPaidS = Math.Min(query.ShortestPaidS, LongestStripS);
        PlaceInCells(offers, query);
        if (NodeCount > 0)
        {
            RoundTimesAndValues(offers, query, tolerance);
            FileByBand();
            SortByEnd();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceInCells(ReadOnlySpan<Offer> offers, in PathQuery query)
    {
        if (Nodes.Length < offers.Length)
        {
            (Nodes, ByEnd) = (new Node[2 * offers.Length], new int[2 * offers.Length]);
        }

        // An optimistic cell holds every offer that any roll within half a step of its centre captures.
        double cellsPerDeg = _cellsPerDeg;
        double margin = query.Optimistic ? 0.5 + (2 * Problem.RuleTolerance * cellsPerDeg) : 1e-9;
        int lowest = 0, highest = 0, count = 0;
        for (int index = 0; index < offers.Length; index++)
        {
            ref readonly var offer = ref offers[index];
            int low = double.ConvertToIntegerNative<int>(Math.Ceiling((offer.LowDeg * cellsPerDeg) - margin));
            int high = double.ConvertToIntegerNative<int>(Math.Floor((offer.HighDeg * cellsPerDeg) + margin));
            if (low <= high && offer.EndS - offer.StartS <= LongestStripS)
            {
                ref var node = ref Nodes[count++];
                (node.Offer, node.LowCell, node.HighCell, node.EndRank) = (index, low, high, offer.EndRank);
                (node.StartS, node.EndS) = (offer.StartS, offer.EndS);
                (lowest, highest) = (Math.Min(lowest, low), Math.Max(highest, high));
            }
        }

        foreach (ref var node in Nodes.AsSpan(0, count))
        {
            node.LowCell -= lowest;
            node.HighCell -= lowest;
        }

        (NodeCount, Bands, NadirCell) = (count, ((highest - lowest) / Lanes) + 1, -lowest);
    }

    /// <summary>Worth is rounded up and every cost down, so a path's units never understate its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RoundTimesAndValues(ReadOnlySpan<Offer> offers, in PathQuery query, double tolerance)
    {
        var nodes = Nodes.AsSpan(0, NodeCount);
        var (slew, tariff) = (query.Limits.Slew, query.TariffWithTurns);
        double originS = nodes[0].StartS, worth = 0;
        foreach (ref var node in nodes)
        {
            worth += offers[node.Offer].Worth;
        }

        double spanS = nodes[^1].StartS + LongestStripS - originS;
        double scale = UnitsPerValue = UnitRange / (worth + tariff.Of(spanS, 2 * Bands * Lanes * query.StepDeg, 1));
        double unitsPerS = _unitsPerS = tariff.PerSecond * scale;
        double stripUnits = (tariff.PerObservation * scale) - (unitsPerS * tolerance);
        (_originS, _fullTicksPerS, RampS) = (originS, slew.RateDegPerS / query.StepDeg, query.RampLeftS);
        double ticksPerS = RampS > 0 ? _fullTicksPerS / 2 : _fullTicksPerS, settleS = query.PauseS - tolerance;
        SlewCost = (int)(tariff.PerDegree * query.StepDeg * scale);
        OpeningCost = (int)(query.Tariff.PerDegree * query.StepDeg * scale);
        foreach (ref var node in nodes)
        {
            node.ReadyS = node.EndS + settleS;
            node.StartTick = double.ConvertToIntegerNative<long>(Math.Round((node.StartS - originS) * ticksPerS));
            node.ReadyTick = double.ConvertToIntegerNative<long>(Math.Round((node.ReadyS - originS) * ticksPerS));
            node.Worth = double.ConvertToIntegerNative<int>(offers[node.Offer].Worth * scale) + 1;
            node.StartCredit = double.ConvertToIntegerNative<int>(Math.Ceiling((node.StartS - originS) * unitsPerS));
            node.EndCharge = double.ConvertToIntegerNative<int>(
                Math.Floor(((node.EndS - originS) * unitsPerS) + stripUnits));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FileByBand()
    {
        if (BandStarts.Length < Bands + 2)
        {
            BandStarts = new int[2 * (Bands + 2)];
        }

        // A counting sort, with the counts shifted by two so that filling leaves each band's start in place.
        var starts = BandStarts.AsSpan(0, Bands + 2);
        var nodes = Nodes.AsSpan(0, NodeCount);
        starts.Clear();
        foreach (ref var node in nodes)
        {
            for (int band = node.LowBand; band <= node.HighBand; band++)
            {
                starts[band + 2]++;
            }
        }

        for (int band = 1; band < starts.Length; band++)
        {
            starts[band] += starts[band - 1];
        }

        EntryCount = starts[^1];
        if (Entries.Length < EntryCount)
        {
            (Entries, EntryOf) = (new Entry[EntryCount * 3 / 2], new int[EntryCount * 3 / 2]);
        }

        int slot = 0;
        for (int index = 0; index < nodes.Length; index++)
        {
            ref var node = ref nodes[index];
            node.Slot = slot - node.LowBand;
            for (int band = node.LowBand; band <= node.HighBand; band++)
            {
                var cells = Vector256.Create(band * Lanes) + Vector256<int>.Indices;
                var outside = Vector256.LessThan(cells, Vector256.Create(node.LowCell))
                    | Vector256.GreaterThan(cells, Vector256.Create(node.HighCell));
                ref var entry = ref Entries[EntryOf[slot++] = starts[band + 1]++];
                entry.Worth = Vector256.AndNot(Vector256.Create(node.Worth), outside);
                (entry.StartS, entry.EndRank, entry.Node) = (node.StartS, node.EndRank, index);
            }
        }
    }

    /// <summary>The ranks are known already, so sorting is marking them in a bit set and reading it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByEnd()
    {
        int least = int.MaxValue, most = 0;
        foreach (ref var node in Nodes.AsSpan(0, NodeCount))
        {
            (least, most) = (Math.Min(least, node.EndRank), Math.Max(most, node.EndRank));
        }

        if (_nodeOfRank.Length <= most)
        {
            (_nodeOfRank, _ranksSeen) = (new int[2 * (most + 1)], new ulong[(most / 32) + 2]);
        }

        for (int index = 0; index < NodeCount; index++)
        {
            int rank = Nodes[index].EndRank;
            _nodeOfRank[rank] = index;
            _ranksSeen[rank / 64] |= 1UL << rank;
        }

        int count = 0;
        for (int word = least / 64; word <= most / 64; word++)
        {
            for (ulong bits = _ranksSeen[word]; bits != 0; bits &= bits - 1)
            {
                ByEnd[count++] = _nodeOfRank[(word * 64) + BitOperations.TrailingZeroCount(bits)];
            }

            _ranksSeen[word] = 0;
        }
    }

    /// <summary>An offer on the grid. A strip from node a to node b costs b.EndCharge - a.StartCredit.</summary>
    internal struct Node
    {
        public double StartS;
        public double EndS;

        /// <summary>When a strip that ends with this node has settled.</summary>
        public double ReadyS;
        public long StartTick;
        public long ReadyTick;
        public int Offer;
        public int EndRank;
        public int LowCell;
        public int HighCell;
        public int Slot;
        public int Worth;
        public int StartCredit;
        public int EndCharge;

        public readonly int LowBand => LowCell >>> 3;

        public readonly int HighBand => HighCell >>> 3;
    }

    /// <summary>A node within one band of cells.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 8)]
    internal struct Entry
    {
        /// <summary>The node's worth in the cells that capture it, and 0 in the others.</summary>
        public Vector256<int> Worth;
        public double StartS;
        public int EndRank;
        public int Node;
    }
}
