using SatSched.Core;

namespace SatSched.Solver.Finishing;

/// <summary>The fleet's bookings while they change. A move is a few edits, which are kept or undone together.</summary>
internal sealed class Draft(Instance instance, Itinerary[] itineraries, Appraisal appraisal, Effort effort)
{
    private readonly List<Edit> _edits = [];
    private readonly bool[] _isChanged = new bool[itineraries.Length];
    private int _observations = itineraries.Sum(itinerary => itinerary.Bookings.Length);

    public Instance Instance => instance;

    /// <summary>By satellite.</summary>
    public Itinerary[] Itineraries => itineraries;

    public Appraisal Appraisal => appraisal;

    public Effort Effort => effort;

    /// <summary>Of the move so far.</summary>
    public Merit Gain { get; private set; }

    /// <summary>Of the move so far.</summary>
    public int Edits => _edits.Count;

    /// <summary>How many have been kept.</summary>
    public int Moves { get; private set; }

    public bool IsChanged(int satellite) => _isChanged[satellite];

    /// <summary>Puts bookings in the place of so many, if there is time for them. Limits are not checked.</summary>
    public bool Replace(Itinerary itinerary, int at, int count, params ReadOnlySpan<Booking> added)
    {
        effort.Spend(Effort.Booking + (Effort.Turn * added.Length));
        if (!itinerary.Admits(at, count, added))
        {
            return false;
        }

        var edit = new Edit(itinerary, at, [.. itinerary.Bookings.Slice(at, count)], added.Length, Gain);
        _edits.Add(edit);
        itinerary.Replace(at, count, added);
        (Gain, _observations) = (Gain + MeritOf(added) - MeritOf(edit.Removed), _observations + added.Length - count);
        return true;
    }

    /// <summary>The same, but only if the whole move then keeps every limit, and is a gain.</summary>
    /// <param name="toCome">What the rest of the move may add.</param>
    public bool TryReplace(Merit toCome, Itinerary itinerary, int at, int count, params ReadOnlySpan<Booking> added)
    {
        if (!(Gain + toCome + MeritOf(added) - MeritOf(itinerary.Bookings.Slice(at, count))).IsGain
            || _observations + added.Length - count > instance.Terms.MaxObservations
            || !Replace(itinerary, at, count, added))
        {
            return false;
        }

        if (!KeepsLimits(added))
        {
            UndoTo(_edits.Count - 1);
            return false;
        }

        _edits[^1] = _edits[^1] with { IsChecked = true };
        return true;
    }

    public void UndoTo(int edits)
    {
        while (_edits.Count > edits)
        {
            var (itinerary, at, removed, added, gainBefore) = _edits[^1];
            _edits.RemoveAt(_edits.Count - 1);
            itinerary.Replace(at, added, removed);
            (Gain, _observations) = (gainBefore, _observations + removed.Length - added);
        }
    }

    /// <summary>Ends a move whose last edit was by <see cref="TryReplace"/>, with nothing to come.</summary>
    public void Keep()
    {
        _edits.ForEach(edit => _isChanged[edit.Itinerary.Index] = true);
        _edits.Clear();
        (Gain, Moves) = (default, Moves + 1);
    }

    private static Merit MeritOf(ReadOnlySpan<Booking> bookings)
    {
        Merit sum = default;
        foreach (var booking in bookings)
        {
            sum += booking.Merit;
        }

        return sum;
    }

    /// <summary>What was taken away counts too: the turn across its gap may be wider than the two before.</summary>
    private bool KeepsLimits(ReadOnlySpan<Booking> added)
    {
        if (!OrbitsHold(_edits[^1].Itinerary, added))
        {
            return false;
        }

        Itinerary? walked = null;
        for (int index = _edits.Count - 1; index >= 0 && !_edits[index].IsChecked; index--)
        {
            var (itinerary, _, removed, _, _) = _edits[index];
            if (!OrbitsHold(itinerary, removed) || (itinerary != walked && !itinerary.Limits.LevelsHold(effort)))
            {
                return false;
            }

            walked = itinerary;
        }

        return true;
    }

    private bool OrbitsHold(Itinerary itinerary, ReadOnlySpan<Booking> bookings)
    {
        int? last = null;
        foreach (var booking in bookings)
        {
            if (booking.Orbit != last && !itinerary.Limits.OrbitHolds(booking.Orbit, effort))
            {
                return false;
            }

            last = booking.Orbit;
        }

        return true;
    }

    private readonly record struct Edit(Itinerary Itinerary, int At, Booking[] Removed, int Added, Merit GainBefore)
    {
        /// <summary>Whether every limit held after it.</summary>
        public bool IsChecked { get; init; }
    }
}
