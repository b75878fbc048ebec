using System.Runtime.InteropServices;
using SatSched.Actors;
using SatSched.Solver.Paper;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Sharing;

/// <summary>What orders have cost and where they ran, by their type, their satellite and their rank there.</summary>
internal sealed class OrderHistory
{
    public const double FirstGuessS = 0.002;

    private const double Learning = 0.3;

    private readonly Dictionary<(Type Type, int Satellite, int Rank), Entry> _entries = [];
    private readonly Dictionary<(Type Type, int Satellite), int> _ranks = [];
    private readonly Dictionary<Type, double> _latestS = [];

    /// <summary>By satellite, the node that asked for a snapshot. It must get it, or it would ask again.</summary>
    private readonly Dictionary<int, NodeSpeed> _behind = [];

    /// <summary>The latest round of each kind.</summary>
    private readonly Dictionary<RoundKind, (long Number, Entry[] Entries)> _rounds = [];

    /// <summary>Begins a round.</summary>
    /// <returns>Its seconds on one thread of the coordinator's node.</returns>
    public double Begin(long number, Round round)
    {
        _ranks.Clear();
        Entry[] entries = [.. round.Orders.Select(EntryOf)];
        _rounds[round.Kind] = (number, entries);
        return entries.Sum(CostOf);
    }

    /// <summary>For the orders of the round that has just begun.</summary>
    public Estimate[] Estimates(RoundKind kind, List<NodeSpeed> nodes)
    {
        Estimate[] estimates = [.. _rounds[kind].Entries.Select(entry => new Estimate(
            CostOf(entry),
            nodes.IndexOf(_behind.GetValueOrDefault(entry.Satellite, entry.Node!)),
            _behind.ContainsKey(entry.Satellite)))];
        _behind.Clear();
        return estimates;
    }

    /// <summary>Learns from a finished share.</summary>
    /// <returns>
    /// Its seconds over those expected of the coordinator's node, if any were; infinite if it came too late.
    /// </returns>
    public double? Record(ShareDone done, NodeSpeed node)
    {
        var (kind, (_, entries)) = _rounds.FirstOrDefault(round => round.Value.Number == done.Round);
        if (entries is null)
        {
            return double.PositiveInfinity;
        }

        node.NoteOrdinaryWork(kind == RoundKind.Ordinary ? done.Seconds.Sum() : 0);
        double tookS = 0, expectedS = 0;
        foreach (var (index, slot) in done.Slots.Index())
        {
            var entry = entries[slot];
            entry.Node = node;
            if (done.Replies[index] is PheromoneMissing)
            {
                _behind[entry.Satellite] = node;
                continue;
            }

            double costS = _latestS[entry.Type] = done.Seconds[index] / node.Slowness;
            if (entry.CostS is { } knownS)
            {
                (tookS, expectedS) = (tookS + done.Seconds[index], expectedS + knownS);

                // A first run builds tables and compiles code, so a far quicker one is believed at once.
                costS = costS < knownS / 4 ? costS : knownS + (Learning * (Math.Min(costS, 3 * knownS) - knownS));
            }

            entry.CostS = costS;
        }

        return expectedS > 0 ? tookS / expectedS : null;
    }

    private double CostOf(Entry entry) => entry.CostS ?? _latestS.GetValueOrDefault(entry.Type, FirstGuessS);

    private Entry EntryOf(WorkOrder order)
    {
        var type = order.GetType();
        int rank = CollectionsMarshal.GetValueRefOrAddDefault(_ranks, (type, order.Satellite), out _)++;
        return CollectionsMarshal.GetValueRefOrAddDefault(_entries, (type, order.Satellite, rank), out _)
            ??= new Entry(type, order.Satellite);
    }

    private sealed class Entry(Type type, int satellite)
    {
        public Type Type => type;

        public int Satellite => satellite;

        public double? CostS { get; set; }

        public NodeSpeed? Node { get; set; }
    }
}
