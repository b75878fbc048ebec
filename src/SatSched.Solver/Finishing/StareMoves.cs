using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using static SatSched.Solver.Finishing.Itinerary;

namespace SatSched.Solver.Finishing;

/// <summary>Puts points into an agile satellite's itinerary.</summary>
internal sealed class StareMoves(Draft draft, Stares stares)
{
    private readonly List<Option> _options = [];

    /// <summary>In a stare of its own, or in an observation that holds it: the best that keeps the limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPlace(TargetPeriod point, int index, Merit toCome)
    {
        ref readonly var window = ref draft.Instance.Windows.ItemRef(index);
        var itinerary = draft.Itineraries[window.Satellite];
        var wanted = new Listing(point, index, 0, default);
        draft.Effort.Spend(2 * Effort.Search);
        _options.Clear();
        int last = itinerary.FirstAfter(window.EndS);
        for (int next = itinerary.FirstAfter(window.StartS); next <= last; next++)
        {
            AddJoining(itinerary, next - 1, wanted);
            AddInserting(itinerary, next, window, wanted);
        }

        _options.Sort(static (a, b) => a.Gain == b.Gain ? a.Rank.CompareTo(b.Rank) : Merit.BestFirst(a.Gain, b.Gain));
        foreach (var (_, _, at, count, booking) in _options)
        {
            if (draft.TryReplace(toCome, itinerary, at, count, booking))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The last of the steps from one to the other for which something holds. It does for the first.</summary>
    private static long LastWhere(long from, long to, Func<long, bool> holds)
    {
        if (holds(to))
        {
            return to;
        }

        while (Math.Abs(to - from) > 1)
        {
            long middle = (from + to) / 2;
            (from, to) = holds(middle) ? (middle, to) : (from, middle);
        }

        return from;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddJoining(Itinerary itinerary, int at, in Listing wanted)
    {
        if (itinerary[at] is not { Aim: { } aim } host)
        {
            return;
        }

        // Most are ruled out by their latitude alone.
        double latDeg = wanted.Point.Target.LatDeg!.Value;
        double reachDeg = double.RadiansToDegrees(itinerary.Satellite.SwathKm / 2 / GroundPath.SphereKm);
        draft.Effort.Spend(1);
        if (!host.IsFixed && Math.Abs(aim.FromLatDeg - latDeg) > reachDeg)
        {
            return;
        }

        var path = GroundPath.Of(aim);
        draft.Effort.Spend(Effort.Sight);
        if (path.KmTo(wanted.Point.Site.Up) > itinerary.Satellite.SwathKm / 2)
        {
            return;
        }

        if (!host.IsFixed)
        {
            Add(at, host, stares.Relisted(itinerary, host, [.. host.Listings, wanted]));
            return;
        }

        draft.Effort.Spend(Effort.Sight * (long)host.OnS);
        double angleDeg = Attitude.WidestDeg(itinerary.Trajectory!, aim, host.StartS, host.EndS);
        if (stares.ListingOf(itinerary, wanted, path, new(host.StartS, host.EndS), angleDeg) is { } listing)
        {
            Add(at, host, host with { Listings = [.. host.Listings, listing] });
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddInserting(Itinerary itinerary, int at, in Window window, in Listing wanted)
    {
        double onS = stares.StepS * draft.Instance.Terms.StareSteps(itinerary.Satellite, wanted.Point.Target);
        double fromS = Math.Max(window.StartS, (itinerary[at - 1]?.EndS ?? 0) + itinerary.Slew.SettleS);
        double untilS = Math.Min(window.EndS, itinerary[at]?.StartS - itinerary.Slew.SettleS ?? window.EndS);
        if (wanted.Point.Target.RepeatH * BatteryCurve.HourS is { } periodS)
        {
            double beginsS = ((wanted.Point.Target.Earliest - draft.Instance.Epoch)?.TotalSeconds ?? 0)
                + (wanted.Point.Period * periodS);
            (fromS, untilS) = (Math.Max(fromS, beginsS), Math.Min(untilS, beginsS + periodS + onS - (4 * Slack)));
        }

        if (untilS - fromS < onS - Slack)
        {
            return;
        }

        foreach (var open in itinerary.Open.AsSpan(itinerary.FirstOpenAfter(fromS)))
        {
            if (open.StartS >= untilS)
            {
                break;
            }

            long first = (long)Math.Ceiling((Math.Max(fromS, open.StartS) - Slack) / stares.StepS);
            long last = (long)Math.Floor((Math.Min(untilS, open.EndS) - onS + Slack) / stares.StepS);
            if (first <= last)
            {
                AddBetween(itinerary, at, wanted, onS, first, last);
            }
        }
    }

    /// <summary>The best start is one of the two ends of those that the turns allow, or the nearest to abeam.</summary>
    private void AddBetween(Itinerary itinerary, int at, Listing wanted, double onS, long first, long last)
    {
        var (previous, next, trajectory) = (itinerary[at - 1], itinerary[at], itinerary.Trajectory!);
        var (site, target) = (wanted.Point.Site, wanted.Point.Target);
        if (!IsReached(last) || !IsLeft(first))
        {
            return;
        }

        first = LastWhere(last, first, IsReached);
        if (!IsLeft(first))
        {
            return;
        }

        last = LastWhere(first, last, IsLeft);
        double fromS = stares.TimeOf(first) + (onS / 2), toS = stares.TimeOf(last) + (onS / 2);
        double ahead = trajectory.At(fromS).Closing(site.Position), behind = -trajectory.At(toS).Closing(site.Position);
        double abeam = ahead <= 0 ? first : behind <= 0 ? last : double.Lerp(first, last, ahead / (ahead + behind));
        var aim = Aim.Stare(target.LatDeg!.Value, target.LonDeg!.Value);
        long? tried = null;
        foreach (long step in (ReadOnlySpan<long>)[first, (long)Math.Floor(abeam), (long)Math.Ceiling(abeam), last])
        {
            if (step != tried)
            {
                Add(at, null, stares.At(itinerary, aim, site, step, [wanted]));
                tried = step;
            }
        }

        bool IsReached(long step)
        {
            double startS = stares.TimeOf(step);
            var from = previous?.LastSight ?? trajectory.SightOf(default, startS);
            draft.Effort.Spend(Effort.Sight + Effort.Turn);
            return itinerary.CanTurn(
                DegreesBetween(from, trajectory.SightOf(site.Position, startS)), startS - (previous?.EndS ?? 0));
        }

        bool IsLeft(long step)
        {
            double endS = stares.TimeOf(step) + onS;
            draft.Effort.Spend(Effort.Sight + Effort.Turn);
            return next is null || itinerary.CanTurn(
                DegreesBetween(trajectory.SightOf(site.Position, endS), next.FirstSight), next.StartS - endS);
        }
    }

    private void Add(int at, Booking? host, Booking? booking)
    {
        if (booking is not null)
        {
            var gain = booking.Merit - (host?.Merit ?? default);
            _options.Add(new(gain, _options.Count, at, host is null ? 0 : 1, booking));
        }
    }

    /// <param name="Rank">Breaks ties.</param>
    /// <param name="Count">The bookings that it replaces.</param>
    private readonly record struct Option(Merit Gain, int Rank, int At, int Count, Booking Booking);
}
