using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Solver.Finishing;

/// <summary>One satellite's bookings in time order, and the rules of when they may be.</summary>
internal sealed class Itinerary
{
    /// <summary>Enough to admit what the search has booked, and well within the rules' tolerance.</summary>
    public const double Slack = Verifier.Tolerance / 4;

    private const double ForgivenDeg = 0.75 * Verifier.AngleToleranceDeg;

    private readonly List<Booking> _bookings = [];

    // The bookings' starts side by side, since searching them is most of the last pass.
    private readonly List<double> _startsS = [];
    private readonly Interval _horizon;

    /// <param name="contacts">The satellite's own, which stay as they are.</param>
    public Itinerary(Instance instance, int index, Contact[] contacts)
    {
        (Index, Satellite, Trajectory) = (index, instance.Satellites[index], instance.TrajectoryOf(index));
        (Slew, StepS) = (Slew.Of(Satellite), instance.Terms.StepOf(Satellite));
        _horizon = (Trajectory?.EndS ?? instance.Terms.HorizonS) is { } endS
            ? new(0, endS)
            : new(double.NegativeInfinity, double.PositiveInfinity);
        var nearContacts = Satellite.ContactGapS is { } gapS
            ? contacts.Select(contact => new Interval(contact.StartS - gapS, contact.EndS + gapS))
            : [];
        var closed = instance.OutagesOf(Satellite.Id).Concat(nearContacts).OrderBy(each => each.StartS);
        Open = [.. _horizon.Without(closed)];
        Limits = new(this, contacts);
    }

    public int Index { get; }

    public Satellite Satellite { get; }

    public Trajectory? Trajectory { get; }

    public Slew Slew { get; }

    public double? StepS { get; }

    /// <summary>The horizon, less outages and the times that contacts keep free. In order.</summary>
    public Interval[] Open { get; }

    public ItineraryLimits Limits { get; }

    public ReadOnlySpan<Booking> Bookings => CollectionsMarshal.AsSpan(_bookings);

    /// <summary>Null before the first and after the last.</summary>
    public Booking? this[int place] => (uint)place < (uint)_bookings.Count ? _bookings[place] : null;

    /// <summary>The place of the first booking that starts after a time, or their number if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FirstAfter(double timeS)
    {
        var startsS = CollectionsMarshal.AsSpan(_startsS);
        int low = 0;
        for (int count = startsS.Length; count > 1; count -= count / 2)
        {
            low += count / 2 * (startsS[low + (count / 2)] <= timeS ? 1 : 0);
        }

        return low < startsS.Length && startsS[low] <= timeS ? low + 1 : low;
    }

    public int PlaceOf(Booking booking) => FirstAfter(booking.StartS) - 1;

    /// <summary>The place of the first open stretch that ends after a time, or their number if none does.</summary>
    public int FirstOpenAfter(double timeS) => Numerics.Bisection.FirstAbove<Interval>(Open, timeS, open => open.EndS);

    public bool IsOpen(double startS, double endS) =>
        FirstOpenAfter(endS - Slack) is var place && place < Open.Length && Open[place].StartS <= startS + Slack;

    /// <summary>Null stands for the horizon's start, before which a satellite looks at nadir.</summary>
    public double TurnDeg(Booking? previous, Booking next) => Satellite.IsAgile
        ? DegreesBetween(previous?.LastSight ?? Trajectory!.SightOf(default, next.StartS), next.FirstSight)
        : Math.Abs(next.RollDeg - (previous?.RollDeg ?? 0));

    /// <summary>Null stands for the horizon's start and for its end.</summary>
    public bool CanFollow(Booking? previous, Booking? next) =>
        next is null || (previous is null && !Satellite.IsAgile)
        || (next.StartS - (previous?.EndS ?? 0) is var gapS && gapS >= Slew.SettleS - Slack
            && CanTurn(TurnDeg(previous, next), gapS));

    public bool CanTurn(double degrees, double gapS) =>
        Slew.SecondsFor(Satellite.IsAgile ? Math.Max(0, degrees - ForgivenDeg) : degrees) <= gapS + Slack;

    public static double DegreesBetween(Vector from, Vector to) => double.RadiansToDegrees(from.AngleTo(to));

    /// <summary>Whether these bookings could stand in for so many from a place on, as far as times go.</summary>
    public bool Admits(int at, int count, ReadOnlySpan<Booking> added)
    {
        var previous = this[at - 1];
        foreach (var booking in added)
        {
            if (!IsOpen(booking.StartS, booking.EndS) || !CanFollow(previous, booking))
            {
                return false;
            }

            previous = booking;
        }

        return CanFollow(previous, this[at + count]);
    }

    /// <summary>Without any check.</summary>
    public void Replace(int at, int count, ReadOnlySpan<Booking> added)
    {
        foreach (var booking in Bookings.Slice(at, count))
        {
            foreach (ref readonly var listing in booking.Listings.AsSpan())
            {
                listing.Point.Holder = null;
            }
        }

        foreach (var booking in added)
        {
            foreach (ref readonly var listing in booking.Listings.AsSpan())
            {
                listing.Point.Holder = booking;
            }
        }

        Limits.Replace(at, Bookings.Slice(at, count), added);
        var bookings = Resized(_bookings, at, count, added.Length);
        var startsS = Resized(_startsS, at, count, added.Length);
        for (int index = 0; index < added.Length; index++)
        {
            (bookings[index], startsS[index]) = (added[index], added[index].StartS);
        }
    }

    /// <summary>Gives a run of items another length, and returns it to be filled.</summary>
    private static Span<T> Resized<T>(List<T> items, int at, int count, int length)
    {
        int before = items.Count, after = before + length - count;
        if (after != before)
        {
            CollectionsMarshal.SetCount(items, Math.Max(before, after));
            var all = CollectionsMarshal.AsSpan(items);
            all[(at + count)..before].CopyTo(all[(at + length)..]);
            CollectionsMarshal.SetCount(items, after);
        }

        return CollectionsMarshal.AsSpan(items).Slice(at, length);
    }
}
