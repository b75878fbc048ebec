using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SatSched.Solver.Agile;

/// <summary>Labels that wait for the step at which a path can first go on from them.</summary>
internal sealed class DueLabels
{
    // By step, round and round: the labels, and the value that one more must exceed.
    private List<Label>[] _labels = [];
    private int[] _toBeat = [];
    private int _beam;

    public int Count { get; private set; }

    /// <param name="longestWait">In steps.</param>
    /// <param name="beam">How many to keep for a step, the most valuable; null for all.</param>
    public void Reset(int longestWait, int? beam)
    {
        if (_labels.Length <= longestWait)
        {
            int length = (int)BitOperations.RoundUpToPowerOf2((uint)longestWait + 1);
            (_labels, _toBeat) = ([.. Enumerable.Range(0, length).Select(_ => new List<Label>())], new int[length]);
        }

        Array.Fill(_toBeat, BestTwo.Unreachable);
        _beam = beam ?? int.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ToBeat(int step) => _toBeat[step & (_toBeat.Length - 1)];

    /// <param name="label">Its value exceeds the one to beat.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int step, in Label label)
    {
        int slot = step & (_labels.Length - 1);
        var due = _labels[slot];
        bool isPlaced = due.Count < _beam;
        if (isPlaced)
        {
            due.Add(label);
            Count++;
        }

        if (due.Count == _beam)
        {
            int least = int.MaxValue;
            foreach (ref var kept in CollectionsMarshal.AsSpan(due))
            {
                if (!isPlaced && kept.Paths.First == _toBeat[slot])
                {
                    (kept, isPlaced) = (label, true);
                }

                least = Math.Min(least, kept.Paths.First);
            }

            _toBeat[slot] = least;
        }
    }

    public ReadOnlySpan<Label> At(int step) => CollectionsMarshal.AsSpan(_labels[step & (_labels.Length - 1)]);

    public void Clear(int step)
    {
        int slot = step & (_labels.Length - 1);
        Count -= _labels[slot].Count;
        _labels[slot].Clear();
        _toBeat[slot] = BestTwo.Unreachable;
    }
}
