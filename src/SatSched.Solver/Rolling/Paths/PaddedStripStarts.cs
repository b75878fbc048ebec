using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static SatSched.Solver.Rolling.Paths.RollFront;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>
/// What <see cref="StripStarts"/> finds, where a strip pays for a shortest time at least. Its starts are then of two
/// kinds, each with a sliding maximum of its own: early ones pay by their time, and late ones all the same.
/// </summary>
internal sealed class PaddedStripStarts
{
    private Band[] _bands = [];

    // By ended entry: its opened value less the worth before it, with the credit for its start and without.
    private Vector256<int>[] _earlyKeys = [];
    private Vector256<int>[] _lateKeys = [];

    public void Reset(PathGrid grid)
    {
        _bands = _bands.Length < grid.Bands ? new Band[2 * grid.Bands] : _bands;
        if (_earlyKeys.Length < grid.EntryCount)
        {
            (_earlyKeys, _lateKeys) =
                (new Vector256<int>[grid.Entries.Length], new Vector256<int>[grid.Entries.Length]);
        }

        for (int band = 0; band < grid.Bands; band++)
        {
            int first = grid.BandStarts[band];
            _bands[band] = new() { Early = new(first), Late = new(first), Head = first, Split = first, Tail = first };
        }
    }

    /// <summary>By cell: the best value of a path whose last strip ends with entry <c>own</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<int> Best(
        PathGrid grid, ReadOnlySpan<Vector256<int>> opened, int band, int own, int endRank, double endS)
    {
        var entries = grid.Entries;
        ref var state = ref _bands[band];
        int mostCredit = grid.MostCredit(endS);
        for (; entries[state.Tail].EndRank < endRank; state.Tail++)
        {
            _earlyKeys[state.Tail] = opened[state.Tail] - state.Worth;
            _lateKeys[state.Tail] = _earlyKeys[state.Tail] - Vector256.Create(CreditOf(state.Tail));
            state.Worth += entries[state.Tail].Worth;
        }

        while (state.Head < own && entries[state.Head].StartS < endS - grid.LongestStripS)
        {
            state.Head++;
        }

        while (state.Split < state.Tail && CreditOf(state.Split) <= mostCredit)
        {
            state.Split++;
        }

        var ended = Vector256.Max(
            state.Early.Over(_earlyKeys, state.Head, state.Split),
            state.Late.Over(_lateKeys, Math.Max(state.Head, state.Split), state.Tail) + Vector256.Create(mostCredit));
        var (captured, best) = (Vector256<int>.Zero, Vector256.Create(Unreachable));
        int last = own;
        while (last + 1 < grid.BandStarts[band + 1] && entries[last + 1].StartS < endS)
        {
            last++;
        }

        for (int first = last; first >= Math.Max(state.Head, state.Tail); first--)
        {
            captured += entries[first].EndRank <= endRank ? entries[first].Worth : Vector256<int>.Zero;
            var padding = Vector256.Create(Math.Max(0, CreditOf(first) - mostCredit));
            best = first <= own ? Vector256.Max(best, captured + opened[first] - padding) : best;
        }

        return state.Head < state.Tail ? Vector256.Max(best, ended + state.Worth + captured) : best;

        int CreditOf(int entry) => grid.Nodes[entries[entry].Node].StartCredit;
    }

    /// <summary>
    /// Entries from the head to the split are early, and from there to the tail late. All have ended.
    /// </summary>
    private struct Band
    {
        /// <summary>Of all entries before the tail.</summary>
        public Vector256<int> Worth;
        public SlidingMaximum Early;
        public SlidingMaximum Late;
        public int Head;
        public int Split;
        public int Tail;
    }

    /// <summary>
    /// Two stacks that meet at a turn. Ahead of it, each key is replaced by the most of those up to it.
    /// </summary>
    private struct SlidingMaximum(int first)
    {
        private Vector256<int> _newest = Vector256.Create(Unreachable);
        private int _turn = first;
        private int _until = first;

        /// <summary>Neither end may move back.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<int> Over(Vector256<int>[] keys, int from, int until)
        {
            for (; _until < until; _until++)
            {
                _newest = Vector256.Max(_newest, keys[_until]);
            }

            if (from > _turn)
            {
                var most = _newest = Vector256.Create(Unreachable);
                for (int entry = until - 1; entry >= from; entry--)
                {
                    keys[entry] = most = Vector256.Max(most, keys[entry]);
                }

                _turn = until;
            }

            return from < until ? Vector256.Max(keys[from], _newest) : Vector256.Create(Unreachable);
        }
    }
}
