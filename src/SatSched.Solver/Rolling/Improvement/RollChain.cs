using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Solver.Model;
using static System.Double;

namespace SatSched.Solver.Rolling.Improvement;

/// <summary>
/// An orbit's runs in time order, at places 1 to <see cref="Count"/>, between two that constrain nothing. Rolls are
/// continuous and chosen only at the end. One pass each way lets any single change be tested in constant time.
/// </summary>
internal sealed class RollChain
{
    private const double Far = 1e15;

    private Run[] _runs = new Run[16];
    private Slew _slew;

    public int Count { get; private set; }

    /// <summary>As of the last <see cref="Refresh"/>.</summary>
    public double Seconds { get; private set; }

    /// <summary>The least slew that serves all runs, as of the last <see cref="Refresh"/>.</summary>
    public double Degrees { get; private set; }

    public ref Run this[int place] => ref _runs[place];

    /// <summary>
    /// With the settling time less a little for rounding, so that a gap that just suffices is not refused.
    /// </summary>
    public static Slew SlewOf(RollingLimits limits) =>
        limits.Slew with { SettleS = Math.Max(0, limits.Slew.SettleS - (Problem.Slack / 2)) };

    public void Reset(RollingLimits limits)
    {
        (_slew, Count, Seconds, Degrees) = (SlewOf(limits), 0, 0, 0);
        _runs[0] = new Run { Hull = new(-Far, -Far, -Far, Far), ReachLow = -Far, ReachHigh = Far };
        _runs[1] = new Run { Hull = new(Far, Far, -Far, Far), LeaveLow = -Far, LeaveHigh = Far };
        (_runs[1].EasyLow, _runs[1].EasyHigh) = (-Far, Far);
    }

    public void CopyFrom(RollChain other)
    {
        if (_runs.Length < other._runs.Length)
        {
            _runs = new Run[other._runs.Length];
        }

        other._runs.AsSpan(0, other.Count + 2).CopyTo(_runs);
        (_slew, Count, Seconds, Degrees) = (other._slew, other.Count, other.Seconds, other.Degrees);
    }

    public void Insert(int place, int first, int last, in Hull hull)
    {
        if (Count + 2 == _runs.Length)
        {
            Array.Resize(ref _runs, 2 * _runs.Length);
        }

        _runs.AsSpan(place, Count++ + 2 - place).CopyTo(_runs.AsSpan(place + 1));
        _runs[place] = new Run { First = first, Last = last, Hull = hull };
    }

    public void RemoveAt(int place) => _runs.AsSpan(place + 1, Count-- + 1 - place).CopyTo(_runs.AsSpan(place));

    /// <summary>The place of the first run that starts after this time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceAfter(double timeS, int fromPlace = 1)
    {
        while (_runs[fromPlace].Hull.StartS <= timeS)
        {
            fromPlace++;
        }

        return fromPlace;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh()
    {
        var runs = _runs.AsSpan(0, Count + 2);
        var slew = _slew;
        double seconds = 0;
        for (int place = 1; place < runs.Length - 1; place++)
        {
            ref Run run = ref runs[place], before = ref runs[place - 1];
            double reach = before.OnwardDeg = slew.DegreesWithin(run.Hull.StartS - before.Hull.EndS);
            run.ReachLow = MaxNative(run.Hull.LowDeg, before.ReachLow - reach);
            run.ReachHigh = MinNative(run.Hull.HighDeg, before.ReachHigh + reach);
            run.LazyDeg = Nearest(before.LazyDeg, run.ReachLow, run.ReachHigh);
            run.SlewedDeg = before.SlewedDeg + Math.Abs(run.LazyDeg - before.LazyDeg);
            seconds += run.Hull.Seconds;
        }

        runs[^2].OnwardDeg = Reach(runs[^2].Hull, runs[^1].Hull);
        for (int place = runs.Length - 2; place > 0; place--)
        {
            ref Run run = ref runs[place], after = ref runs[place + 1];
            double reach = run.OnwardDeg;
            run.LeaveLow = MaxNative(run.Hull.LowDeg, after.LeaveLow - reach);
            run.LeaveHigh = MinNative(run.Hull.HighDeg, after.LeaveHigh + reach);
            run.EasyLow = Nearest(after.EasyLow, run.LeaveLow, run.LeaveHigh);
            run.EasyHigh = Nearest(after.EasyHigh, run.LeaveLow, run.LeaveHigh);
            run.ToSlewDeg = after.ToSlewDeg
                + MaxNative(0, MaxNative(run.LeaveLow - after.EasyHigh, after.EasyLow - run.LeaveHigh));
        }

        (Seconds, Degrees) = (seconds, runs[^2].SlewedDeg);
    }

    /// <summary>
    /// The least slew of the orbit with one run in place of all between two places; negative if none serves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DegreesWith(int placeBefore, in Hull hull, int placeAfter)
    {
        ref Run before = ref _runs[placeBefore], after = ref _runs[placeAfter];
        double reachIn = Reach(before.Hull, hull), reachOut = Reach(hull, after.Hull);
        double low = MaxNative(hull.LowDeg, MaxNative(before.ReachLow - reachIn, after.LeaveLow - reachOut));
        double high = MinNative(hull.HighDeg, MinNative(before.ReachHigh + reachIn, after.LeaveHigh + reachOut));
        if (MinNative(reachIn, reachOut) < 0 || low > high + Hull.RollSlack)
        {
            return -1;
        }

        double roll = Nearest(before.LazyDeg, low, high);
        return before.SlewedDeg + Math.Abs(roll - before.LazyDeg)
            + Math.Abs(roll - Nearest(roll, after.EasyLow, after.EasyHigh)) + after.ToSlewDeg;
    }

    /// <summary>Fixes the rolls, with the least slew, and appends the strips in time order.</summary>
    public void AppendStrips(int orbit, List<Strip> strips)
    {
        int first = strips.Count;
        double roll = 0;
        for (int place = Count; place > 0; place--)
        {
            ref var run = ref _runs[place];
            double reach = Reach(run.Hull, _runs[place + 1].Hull);
            roll = place == Count ? run.LazyDeg : Nearest(run.LazyDeg, roll - reach, roll + reach);

            // Adding 0 turns a negative zero, on whose sign processors' minima disagree, into the plain one.
            strips.Add(new Strip(orbit, run.Hull.StartS, run.Hull.EndS, roll + 0.0));
        }

        strips.Reverse(first, Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Nearest(double roll, double low, double high) => MinNative(MaxNative(roll, low), high);

    /// <summary>The degrees that can be slewed between two runs; negative if there is no time to settle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Reach(in Hull earlier, in Hull later) => _slew.DegreesWithin(later.StartS - earlier.EndS);
}
