using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static SatSched.Solver.Rolling.Paths.RollFront;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>
/// Finds the best start for the strips that end with an entry. Entries are asked about in order of end. Those that have
/// all ended are captured by any later strip that starts early enough, so among them the answer is a sliding maximum.
/// </summary>
internal sealed class StripStarts
{
    private Queue[] _queues = [];

    // By queued entry: its opened value less the worth before it. Ahead of a queue's turn, the most of those up to it.
    private Vector256<int>[] _keys = [];

    public void Reset(PathGrid grid)
    {
        if (_queues.Length < grid.Bands)
        {
            _queues = new Queue[2 * grid.Bands];
        }

        if (_keys.Length < grid.EntryCount)
        {
            _keys = new Vector256<int>[grid.Entries.Length];
        }

        for (int band = 0; band < grid.Bands; band++)
        {
            int first = grid.BandStarts[band];
            _queues[band] = new() { Head = first, Turn = first, Tail = first, Newest = Vector256.Create(Unreachable) };
        }
    }

    /// <summary>By cell: the best value of a path whose last strip ends with entry <c>own</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> Best(PathGrid grid, ref Vector256<int> opened, int band, nint own, int endRank, double endS)
    {
        ref var entries = ref MemoryMarshal.GetArrayDataReference(grid.Entries);
        ref var keys = ref MemoryMarshal.GetArrayDataReference(_keys);
        ref var queue = ref _queues[band];
        nint head = queue.Head, tail = queue.Tail, bandEnd = grid.BandStarts[band + 1];
        var (worth, newest) = (queue.Worth, queue.Newest);
        for (; Unsafe.Add(ref entries, tail).EndRank < endRank; tail++)
        {
            newest = Vector256.Max(newest, Unsafe.Add(ref keys, tail) = Unsafe.Add(ref opened, tail) - worth);
            worth += Unsafe.Add(ref entries, tail).Worth;
        }

        double earliestS = endS - grid.LongestStripS;
        while (head < own && Unsafe.Add(ref entries, head).StartS < earliestS)
        {
            head++;
        }

        if (head > queue.Turn)
        {
            var most = newest = Vector256.Create(Unreachable);
            for (nint entry = tail - 1; entry >= head; entry--)
            {
                Unsafe.Add(ref keys, entry) = most = Vector256.Max(most, Unsafe.Add(ref keys, entry));
            }

            queue.Turn = (int)tail;
        }

        (queue.Head, queue.Tail, queue.Worth, queue.Newest) = ((int)head, (int)tail, worth, newest);

        // From the tail on, only some entries have ended.
        var rank = Vector256.Create(endRank);
        var captured = Vector256<int>.Zero;
        for (nint later = own + 1; later < bandEnd && Unsafe.Add(ref entries, later).StartS < endS; later++)
        {
            captured += WorthIfEnded(Unsafe.Add(ref entries, later), rank);
        }

        var best = Vector256.Create(Unreachable);
        for (nint first = own, oldest = Math.Max(head, tail); first >= oldest; first--)
        {
            captured += WorthIfEnded(Unsafe.Add(ref entries, first), rank);
            best = Vector256.Max(best, captured + Unsafe.Add(ref opened, first));
        }

        return head < tail
            ? Vector256.Max(best, Vector256.Max(Unsafe.Add(ref keys, head), newest) + worth + captured)
            : best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> WorthIfEnded(in PathGrid.Entry entry, Vector256<int> rank) =>
        Vector256.AndNot(entry.Worth, Vector256.GreaterThan(Vector256.Create(entry.EndRank), rank));

    /// <summary>A band's ended entries from Head to Tail, as two stacks that meet at Turn.</summary>
    private struct Queue
    {
        /// <summary>Of all entries before the tail.</summary>
        public Vector256<int> Worth;

        /// <summary>The greatest key from the turn on.</summary>
        public Vector256<int> Newest;

        public int Head;
        public int Turn;
        public int Tail;
    }
}
