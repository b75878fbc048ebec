using System.Runtime.CompilerServices;

namespace SatSched.Solver.Rolling;

/// <summary>Orders an orbit's windows. They mostly come by start already, and then end in nearly that order.</summary>
internal static class WindowOrder
{
    private const int MovesPerItem = 24;

    /// <summary>Sorts the windows by start, and returns the place of each when they are in order of end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Sort(Span<RollWindow> windows)
    {
        SortNearlySorted<RollWindow, ByStart>(windows);
        var ends = new End[windows.Length];
        for (int index = 0; index < ends.Length; index++)
        {
            ends[index] = new(windows[index].OffS, index);
        }

        SortNearlySorted<End, ByEnd>(ends);
        int[] endRanks = new int[windows.Length];
        for (int rank = 0; rank < ends.Length; rank++)
        {
            endRanks[ends[rank].Window] = rank;
        }

        return endRanks;
    }

    /// <summary>By insertion, until that has taken too many moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortNearlySorted<T, TOrder>(Span<T> items)
        where TOrder : struct, IComparer<T>
    {
        long movesLeft = (long)MovesPerItem * items.Length;
        for (int next = 1; next < items.Length; next++)
        {
            var (item, place) = (items[next], next);
            for (; place > 0 && default(TOrder).Compare(item, items[place - 1]) < 0; place--)
            {
                items[place] = items[place - 1];
            }

            items[place] = item;
            if ((movesLeft -= next - place) < 0)
            {
                items.Sort(default(TOrder));
                return;
            }
        }
    }

    private readonly record struct End(double OffS, int Window);

    private readonly struct ByEnd : IComparer<End>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Compare(End a, End b) => a.OffS < b.OffS ? -1 : a.OffS > b.OffS ? 1 : a.Window - b.Window;
    }

    /// <summary>A total order, so that no result depends on the order of windows in the file.</summary>
    private readonly struct ByStart : IComparer<RollWindow>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Compare(RollWindow a, RollWindow b) =>
            a.StartS < b.StartS ? -1 : a.StartS > b.StartS ? 1 : Tie(a, b);

        private static int Tie(in RollWindow a, in RollWindow b) => (a.EndS, a.Target, a.LowDeg, a.HighDeg, a.RollDeg)
            .CompareTo((b.EndS, b.Target, b.LowDeg, b.HighDeg, b.RollDeg));
    }
}
