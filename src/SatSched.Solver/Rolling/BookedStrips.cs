using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;

namespace SatSched.Solver.Rolling;

/// <summary>A strip, with the rolls at which it still captures all that was put into it.</summary>
internal readonly record struct Booking(Strip Strip, double LowDeg, double HighDeg)
{
    public Booking With(in Booking other) => new(
        Strip with
        {
            StartS = Math.Min(Strip.StartS, other.Strip.StartS),
            EndS = Math.Max(Strip.EndS, other.Strip.EndS),
        },
        Math.Max(LowDeg, other.LowDeg),
        Math.Min(HighDeg, other.HighDeg));
}

/// <summary>A valid way to add a booking.</summary>
/// <param name="Place">Where among the bookings the booking goes.</param>
/// <param name="Joins">Whether it replaces the booking there, which it contains.</param>
/// <param name="Booking">What to book.</param>
/// <param name="CostS">The seconds on and in transition that it adds.</param>
internal readonly record struct Insertion(int Place, bool Joins, Booking Booking, double CostS);

/// <summary>One satellite's strips in time order, valid after every insertion.</summary>
internal sealed class BookedStrips(RollingPlanner planner, StripLevels levels)
{
    private readonly RollingLimits _limits = planner.Limits;
    private readonly Allowance _allowance = new(planner.Limits);
    private readonly List<Strip> _trial = [];
    private readonly List<Booking> _bookings = [];
    private double _seconds;

    public IEnumerable<Strip> Strips => _bookings.Select(booking => booking.Strip);

    /// <summary>The cheapest of a strip of its own and joining the strip before or after. Null if none fits.</summary>
    public Insertion? Cheapest(in Booking alone, bool mustJoin)
    {
        int place = FirstAfter(alone.Strip.StartS);
        var best = mustJoin ? null : Fit(place, joins: false, alone);
        for (int other = Math.Max(0, place - 1); other <= place && other < _bookings.Count; other++)
        {
            if (_bookings[other].Strip.Orbit == alone.Strip.Orbit
                && Fit(other, joins: true, _bookings[other].With(alone)) is { } joined
                && !(best?.CostS < joined.CostS))
            {
                best = joined;
            }
        }

        return best;
    }

    public void Insert(in Insertion insertion)
    {
        if (insertion.Joins)
        {
            _seconds -= _bookings[insertion.Place].Strip.Seconds;
            _bookings.RemoveAt(insertion.Place);
        }

        _seconds += insertion.Booking.Strip.Seconds;
        _bookings.Insert(insertion.Place, insertion.Booking);
    }

    private Insertion? Fit(int place, bool joins, Booking booking)
    {
        int next = joins ? place + 1 : place;
        var strip = booking.Strip;
        double low = booking.LowDeg, high = booking.HighDeg;
        var before = place > 0 ? _bookings[place - 1].Strip : planner.Opening;
        Strip? after = next < _bookings.Count ? _bookings[next].Strip : null;
        KeepWithinReach(before.RollDeg, strip.StartS - before.EndS, ref low, ref high);
        KeepWithinReach(after?.RollDeg, after?.StartS - strip.EndS, ref low, ref high);
        if (low > high || strip.Seconds > _limits.MaxOnS + Problem.Slack
            || !planner.Hours.Hold(strip.StartS, strip.EndS))
        {
            return null;
        }

        double fromDeg = before.RollDeg;
        strip = strip with { RollDeg = Math.Clamp(fromDeg, low, high) };
        double addedS = strip.Seconds - (joins ? _bookings[place].Strip.Seconds : 0);
        if (!_allowance.CoversHorizon(_seconds + addedS)
            || !new Allowance(planner.OrbitAt(strip.Orbit).Limits).CoversOrbit(UseWith(strip, place, next))
            || !KeepsLevels(strip, place, next))
        {
            return null;
        }

        double transitionS = joins ? 0 : _limits.TransitionS(fromDeg, strip.RollDeg);
        return new Insertion(place, joins, booking with { Strip = strip }, addedS + transitionS);
    }

    /// <summary>Narrows the rolls to those that a neighbour leaves time for: none, if the gap is too short.</summary>
    private void KeepWithinReach(double? neighbourDeg, double? gapS, ref double low, ref double high)
    {
        if (neighbourDeg is { } rollDeg && gapS is { } seconds)
        {
            double reachDeg =
                (_limits.Slew with { SettleS = 0 }).DegreesWithin(seconds - _limits.Slew.SettleS + Problem.Slack);
            low = Math.Max(low, rollDeg - reachDeg);
            high = reachDeg < 0 ? double.NegativeInfinity : Math.Min(high, rollDeg + reachDeg);
        }
    }

    /// <summary>Whether the levels hold with the strip in place of the bookings from one index to another.</summary>
    private bool KeepsLevels(in Strip strip, int from, int until)
    {
        if (planner.Levels.Length == 0)
        {
            return true;
        }

        _trial.Clear();
        _trial.AddRange(Strips);
        _trial.RemoveRange(from, until - from);
        _trial.Insert(from, strip);
        return levels.FirstOverrun(CollectionsMarshal.AsSpan(_trial)) is null;
    }

    /// <summary>What the strip's orbit would use with it in place of the bookings from one index to another.</summary>
    private StripTotals UseWith(in Strip strip, int from, int until)
    {
        var orbit = planner.OrbitAt(strip.Orbit);
        var use = Add(default, orbit, FirstAfter(Math.BitDecrement(orbit.StartS)), from).With(strip);
        return Add(use, orbit, until, FirstAfter(orbit.EndS));
    }

    private StripTotals Add(StripTotals use, RollingOrbit orbit, int from, int until)
    {
        for (int index = from; index < until; index++)
        {
            var strip = _bookings[index].Strip;
            use = strip.Orbit == orbit.Index ? use.With(strip) : use;
        }

        return use;
    }

    private int FirstAfter(double timeS) =>
        Bisection.FirstAbove(CollectionsMarshal.AsSpan(_bookings), timeS, static booking => booking.Strip.StartS);
}
