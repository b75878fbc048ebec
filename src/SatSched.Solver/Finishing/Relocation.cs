using System.Runtime.CompilerServices;

namespace SatSched.Solver.Finishing;

/// <summary>Moves points to other windows, on any satellite.</summary>
internal sealed class Relocation(Draft draft, StripMoves strips, Stares stares)
{
    /// <summary>For so many of its best windows, a point may displace another.</summary>
    private const int ContestedWindows = 4;

    /// <summary>It tries so many bookings to either side of each.</summary>
    private const int Rivals = 2;

    private readonly StareMoves _stares = new(draft, stares);

    /// <summary>Each point to the best of its windows that has room.</summary>
    public void MoveEach()
    {
        foreach (var point in Improvable().TakeWhile(_ => !draft.Effort.IsSpent))
        {
            Move(point);
        }
    }

    /// <summary>Each point to a window for which another must move, if the two gain together.</summary>
    public void ExchangeEach()
    {
        foreach (var point in Improvable().TakeWhile(_ => !draft.Effort.IsSpent))
        {
            Exchange(point);
        }
    }

    /// <summary>Points that were left out, where moves may have made room for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLeftOut()
    {
        var (instance, appraisal) = (draft.Instance, draft.Appraisal);
        var targets = Enumerable.Range(0, instance.Targets.Length)
            .Where(target => instance.Targets[target] is { IsArea: false, Priority: > 0 })
            .OrderByDescending(target => instance.Targets[target].Priority);
        foreach (int target in targets.TakeWhile(_ => !draft.Effort.IsSpent))
        {
            foreach (int period in PeriodsOf(target))
            {
                var point = appraisal.PointOf(target, period);
                foreach (var (window, atBest) in point.Holder is null ? appraisal.ProspectsOf(point) : [])
                {
                    if (atBest.IsGain && draft.IsChanged(instance.Windows[window].Satellite)
                        && TryPlace(point, window, default))
                    {
                        draft.Keep();
                        break;
                    }
                }
            }
        }
    }

    private int[] PeriodsOf(int target)
    {
        if (draft.Instance.Targets[target].RepeatH is null)
        {
            return [0];
        }

        SortedSet<int> periods = [];
        foreach (int window in draft.Appraisal.WindowsOf(target))
        {
            var (first, last) = draft.Appraisal.PeriodsOf(draft.Instance.Windows.ItemRef(window));
            periods.UnionWith([first, last]);
        }

        return [.. periods];
    }

    /// <summary>Those with the most to gain first, since the effort may not last for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IEnumerable<TargetPeriod> Improvable()
    {
        List<(Merit Gain, int Rank, TargetPeriod Point)> points = [];
        foreach (var itinerary in draft.Itineraries)
        {
            foreach (var booking in itinerary.Bookings)
            {
                foreach (var (point, _, _, merit) in booking.Listings)
                {
                    if (draft.Appraisal.ProspectsOf(point) is [var best, ..] && best.AtBest.Beats(merit))
                    {
                        points.Add((best.AtBest - merit, points.Count, point));
                    }
                }
            }
        }

        points.Sort(static (a, b) => a.Gain == b.Gain ? a.Rank.CompareTo(b.Rank) : Merit.BestFirst(a.Gain, b.Gain));
        return points.Select(each => each.Point);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(TargetPeriod point)
    {
        var merit = point.Listing.Merit;
        foreach (var (window, atBest) in draft.Appraisal.ProspectsOf(point))
        {
            if (!atBest.Beats(merit) || (point.Holder is not null && !TryRemove(point)))
            {
                break;
            }

            if (TryPlace(point, window, default))
            {
                draft.Keep();
                merit = point.Listing.Merit;
            }
        }

        draft.UndoTo(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(TargetPeriod point)
    {
        var (merit, prospects) = (point.Listing.Merit, draft.Appraisal.ProspectsOf(point));
        if (!TryRemove(point))
        {
            return;
        }

        foreach (var (index, atBest) in prospects.AsSpan(0, Math.Min(prospects.Length, ContestedWindows)))
        {
            ref readonly var window = ref draft.Instance.Windows.ItemRef(index);
            var itinerary = draft.Itineraries[window.Satellite];
            int next = itinerary.FirstAfter((window.StartS + window.EndS) / 2);
            for (int rival = 0; rival < 2 * Rivals && atBest.Beats(merit); rival++)
            {
                // Outwards from the window, to either side in turn.
                int at = rival % 2 == 0 ? next - 1 - (rival / 2) : next + (rival / 2);
                if (itinerary[at] is { IsFixed: false, Listings: [var only] } && TryDisplace(only.Point, point, index))
                {
                    draft.Keep();
                    return;
                }
            }
        }

        draft.UndoTo(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryDisplace(TargetPeriod rival, TargetPeriod point, int window)
    {
        int edits = draft.Edits;
        var prospects = draft.Appraisal.ProspectsOf(rival);
        if (prospects.Length > 0 && TryRemove(rival) && TryPlace(point, window, prospects[0].AtBest))
        {
            foreach (var (other, atBest) in prospects)
            {
                if ((draft.Gain + atBest).IsGain && TryPlace(rival, other, default))
                {
                    return true;
                }
            }
        }

        draft.UndoTo(edits);
        return false;
    }

    private bool TryPlace(TargetPeriod point, int window, Merit toCome) =>
        draft.Itineraries[draft.Instance.Windows[window].Satellite].Satellite.IsAgile
            ? _stares.TryPlace(point, window, toCome)
            : strips.TryPlace(draft, point, window, toCome);

    private bool TryRemove(TargetPeriod point)
    {
        var holder = point.Holder!;
        var itinerary = draft.Itineraries[holder.Satellite];
        int at = itinerary.PlaceOf(holder);
        if (holder is { Listings.Length: 1, Areas: [] })
        {
            return draft.Replace(itinerary, at, 1);
        }

        var rest = Array.FindAll(holder.Listings, listing => listing.Point != point);
        var left = holder.IsFixed ? holder with { Listings = rest }
            : holder.Aim is null ? strips.Shortened(itinerary, holder, rest)
            : stares.Relisted(itinerary, holder, rest);
        return left is not null && draft.Replace(itinerary, at, 1, left);
    }
}
