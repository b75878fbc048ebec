using System.Runtime.CompilerServices;

namespace SatSched.Solver.Finishing;

/// <summary>
/// Shifts stares in time, in their order. Close ones make way for each other, so the best starts of a whole run are
/// chosen at once, by dynamic programming over a few shifts of each, from coarse to fine.
/// </summary>
internal sealed class StareTiming(Draft draft, Stares stares)
{
    private const double CoarsestS = 27;
    private const int Finer = 3;

    /// <summary>So many strides to either side.</summary>
    private const int Shifts = 2;

    /// <summary>Stares further apart than this seldom hinder each other.</summary>
    private const double ApartS = 200;

    private readonly List<Choice> _choices = [];

    public void Improve()
    {
        for (long stride = Math.Max(1, stares.StepOf(CoarsestS)); ; stride = (stride + Finer - 1) / Finer)
        {
            foreach (var itinerary in draft.Itineraries.Where(each => each.Satellite.IsAgile))
            {
                ImproveRuns(itinerary, stride);
            }

            if (stride == 1)
            {
                return;
            }
        }
    }

    private void ImproveRuns(Itinerary itinerary, long stride)
    {
        for (int first = 0; itinerary[first] is { } booking; first++)
        {
            if (!booking.IsFixed)
            {
                int last = first;
                while (itinerary[last + 1] is { IsFixed: false } next && next.StartS - itinerary[last]!.EndS < ApartS)
                {
                    last++;
                }

                Improve(itinerary, first, last + 1 - first, stride);
                first = last;
            }
        }
    }

    /// <summary>Where the best starts would break a limit, those of a part of the run may not.</summary>
    private void Improve(Itinerary itinerary, int at, int count, long stride)
    {
        if (draft.Effort.IsSpent || BestOf(itinerary, at, count, stride) is not { } shifted)
        {
            return;
        }

        if (draft.TryReplace(default, itinerary, at, count, shifted))
        {
            draft.Keep();
        }
        else if (count > 1)
        {
            Improve(itinerary, at + (count / 2), count - (count / 2), stride);
            Improve(itinerary, at, count / 2, stride);
        }
    }

    /// <summary>Null if none is better than the present ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Booking[]? BestOf(Itinerary itinerary, int at, int count, long stride)
    {
        _choices.Clear();
        _choices.Add(new(itinerary[at - 1], default, -1));
        int from = 0;
        foreach (var stare in itinerary.Bookings.Slice(at, count))
        {
            var (until, site, step) = (_choices.Count, Stares.SiteOf(stare.Aim!), stares.StepOf(stare.StartS));
            for (int shift = -Shifts; shift <= Shifts; shift++)
            {
                var shifted = shift == 0
                    ? stare
                    : stares.At(itinerary, stare.Aim!, site, step + (shift * stride), stare.Listings);
                if (shifted is not null && BestBefore(itinerary, shifted, from, until) is >= 0 and var best)
                {
                    _choices.Add(new(shifted, _choices[best].Gain + shifted.Merit - stare.Merit, best));
                }
            }

            from = until;
        }

        int chosen = BestBefore(itinerary, itinerary[at + count], from, _choices.Count);
        if (chosen < 0 || !_choices[chosen].Gain.IsGain)
        {
            return null;
        }

        var run = new Booking[count];
        for (int place = count - 1; place >= 0; place--, chosen = _choices[chosen].Before)
        {
            run[place] = _choices[chosen].Stare!;
        }

        return run;
    }

    /// <summary>The best of some choices that a booking can follow; -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestBefore(Itinerary itinerary, Booking? booking, int from, int until)
    {
        int best = -1;
        draft.Effort.Spend(Effort.Turn * (until - from));
        for (int index = from; index < until; index++)
        {
            if ((best < 0 || _choices[index].Gain.Beats(_choices[best].Gain))
                && itinerary.CanFollow(_choices[index].Stare, booking))
            {
                best = index;
            }
        }

        return best;
    }

    /// <param name="Gain">Of the run up to it.</param>
    /// <param name="Before">The place of the choice that it follows.</param>
    private readonly record struct Choice(Booking? Stare, Merit Gain, int Before);
}
