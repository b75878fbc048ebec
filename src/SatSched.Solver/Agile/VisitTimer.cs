using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SatSched.Solver.Agile;

/// <summary>Finds when visits can start, eight steps at a time.</summary>
internal readonly struct VisitTimer(AgilePlanner planner)
{
    public const int Never = -1;

    private const int Lanes = SightTable.Lanes;

    private readonly StareWindow[] _windows = planner.Windows.All;
    private readonly SightTable _sights = planner.Sights;
    private readonly TurnTable _turns = planner.Turns;

    /// <summary>
    /// The first start after a visit, up to a last one that the window allows, or <see cref="Never"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Earliest(in Visit before, in StareWindow window, int last)
    {
        int end = before.EarlyEnd, start = Math.Max(window.First, end + _turns.LeastGap);
        if (before.Window == Visit.None)
        {
            return EarliestFirst(before, window, start, last);
        }

        for (; start <= last; start += Lanes)
        {
            var chords = _sights.ChordsSquared(before.AtEarlyEnd, window.From, start);
            uint fits =
                Vector256.LessThanOrEqual(chords, _turns.WidestUpFrom(start - end)).ExtractMostSignificantBits();
            if (fits != 0)
            {
                start += BitOperations.TrailingZeroCount(fits);
                break;
            }
        }

        return start <= last ? start : Never;
    }

    /// <summary>Whether a stare fits between two visits, with the later one as late as it can be.</summary>
    /// <param name="detourS">About how much longer the turns then take.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool FitsBetween(in Visit before, in StareWindow window, in Visit after, out float detourS)
    {
        detourS = 0;
        int start = Earliest(before, window, Math.Min(window.Last, after.Late - _turns.LeastGap - window.Steps));
        if (start == Never)
        {
            return false;
        }

        int end = start + window.Steps;
        if (after.Window != Visit.None)
        {
            var atEnd = _sights.To(window.To, end);
            if (atEnd.ChordSquaredTo(after.AtLateStart) > _turns.Widest(after.Late - end))
            {
                return false;
            }

            // The later visit's new start is only guessed.
            var next = _sights.To(_windows[after.Window].From, Math.Max(after.Early, end + _turns.LeastGap));
            detourS = _turns.RoughSecondsFor(atEnd.ChordSquaredTo(next)) - after.TurnS;
        }

        detourS += _turns.RoughSecondsFor(ChordSquared(before, window, start));
        return true;
    }

    /// <summary>
    /// Brings earliest starts up to date from one place on, and past another for as long as they change. False if a
    /// visit then has none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Forward(Span<Visit> visits, int from, int through)
    {
        for (int place = from; place < visits.Length && visits[place].Window != Visit.None; place++)
        {
            int old = visits[place].Early;
            if (!Follow(visits[place - 1], ref visits[place]))
            {
                return false;
            }

            if (visits[place].Early == old && place > through)
            {
                break;
            }
        }

        return true;
    }

    /// <summary>Starts a visit as early as it can after another. False if it cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Follow(in Visit before, ref Visit visit)
    {
        ref readonly var window = ref _windows[visit.Window];
        int start = Earliest(before, window, window.Last);
        if (start == Never)
        {
            return false;
        }

        (visit.Early, visit.TurnS) = (start, _turns.SecondsFor(ChordSquared(before, window, start)));
        visit.AtEarlyEnd = _sights.To(window.To, start + visit.Steps);
        return true;
    }

    /// <summary>Brings latest starts up to date from one place back, and past another while they change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(Span<Visit> visits, int from, int through)
    {
        for (int place = from; place > 0; place--)
        {
            ref var visit = ref visits[place];
            int late = Latest(visit, visits[place + 1]);
            if (late == visit.Late && place < through)
            {
                break;
            }

            (visit.Late, visit.AtLateStart) = (late, _sights.To(_windows[visit.Window].From, late));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Latest(in Visit visit, in Visit after)
    {
        ref readonly var window = ref _windows[visit.Window];
        int start = Math.Min(window.Last, after.Late - _turns.LeastGap - visit.Steps);
        for (; start > visit.Early && after.Window != Visit.None; start -= Lanes)
        {
            int end = start + visit.Steps;
            var chords = _sights.ChordsSquared(after.AtLateStart, window.To, end - Lanes + 1);
            uint fits =
                Vector256.LessThanOrEqual(chords, _turns.WidestDownTo(after.Late - end)).ExtractMostSignificantBits();
            if (fits != 0)
            {
                start -= BitOperations.LeadingZeroCount(fits) - (32 - Lanes);
                break;
            }
        }

        return Math.Max(start, visit.Early);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ChordSquared(in Visit before, in StareWindow window, int start) =>
        (before.Window == Visit.None ? planner.OpeningSight(start) : before.AtEarlyEnd)
            .ChordSquaredTo(_sights.To(window.From, start));

    private int EarliestFirst(in Visit opening, in StareWindow window, int start, int last)
    {
        while (start <= last && ChordSquared(opening, window, start) > _turns.Widest(start - opening.Early))
        {
            start++;
        }

        return start <= last ? start : Never;
    }
}
