using System.Diagnostics;

namespace SatSched.Actors;

/// <summary>How long this process's search threads have been busy, the orders now running included.</summary>
internal static class SearchLoad
{
    private static readonly Lock Gate = new();
    private static TimeSpan _busy;
    private static long _counted;
    private static int _working;

    public static TimeSpan Busy => Count(0);

    public static void Begin() => Count(1);

    public static void End() => Count(-1);

    private static TimeSpan Count(int change)
    {
        lock (Gate)
        {
            long now = Stopwatch.GetTimestamp();
            _busy += _working * Stopwatch.GetElapsedTime(_counted, now);
            _counted = now;
            _working += change;
            return _busy;
        }
    }
}
