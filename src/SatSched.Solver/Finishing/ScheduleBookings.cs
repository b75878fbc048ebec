using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Solver.Finishing;

/// <summary>Turns a valid schedule into bookings, and bookings back into observations.</summary>
internal sealed class ScheduleBookings(Instance instance, Appraisal appraisal, StripMoves strips, Stares stares)
{
    private readonly Dictionary<string, int> _targets =
        instance.Targets.Index().ToDictionary(each => each.Item.Id, each => each.Index);

    private readonly Dictionary<Booking, Observation> _originals = new(ReferenceEqualityComparer.Instance);

    /// <summary>By satellite.</summary>
    public Itinerary[] ItinerariesOf(Schedule schedule)
    {
        var observations = schedule.Observations.ToLookup(observation => observation.Satellite);
        var contacts = schedule.Contacts.ToLookup(contact => contact.Satellite);
        return [.. instance.Satellites.Select((satellite, index) =>
        {
            var itinerary = new Itinerary(instance, index, [.. contacts[satellite.Id]]);
            var own = observations[satellite.Id].OrderBy(observation => observation.StartS);
            itinerary.Replace(0, 0, [.. own.Select(observation => BookingOf(itinerary, observation))]);
            return itinerary;
        })];
    }

    public Observation ObservationOf(Booking booking) => _originals.GetValueOrDefault(booking) ?? new(
        instance.Satellites[booking.Satellite].Id,
        booking.Orbit,
        booking.StartS,
        booking.EndS,
        booking.RollDeg,
        [.. booking.Listings.Select(listing => listing.Point.Target.Id), .. booking.Areas])
    { Aim = booking.Aim };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Booking BookingOf(Itinerary itinerary, Observation observation)
    {
        var (_, orbit, startS, endS, rollDeg, ids) = observation;
        string[] areas = instance.Areas.IsEmpty ? [] : [.. ids.Where(id => instance.Targets[_targets[id]].IsArea)];
        var booking = new Booking(itinerary.Index, orbit, startS, endS, new Listing[ids.Length - areas.Length])
        {
            RollDeg = rollDeg,
            Aim = observation.Aim,
            Areas = areas,
            IsFixed = areas.Length > 0
                || (observation.Aim is { } path && GroundPath.Of(path).LengthKm >= GroundPath.LeastScanKm),
        };
        double angleDeg = booking is { Aim: { } held, Listings.Length: > 0 }
            ? Attitude.WidestDeg(itinerary.Trajectory!, held, startS, endS)
            : 0;
        int place = 0;
        foreach (string id in ids)
        {
            if (_targets[id] is var target && !instance.Targets[target].IsArea)
            {
                booking.Listings[place++] =
                    booking.Aim is null ? InStrip(booking, target) : InAim(booking, target, angleDeg);
            }
        }

        booking = booking.Aim is not { } aim ? strips.WithRolls(booking) : booking with
        {
            FirstSight = itinerary.Trajectory!.SightOf(Stares.SiteOf(aim).Position, startS),
            LastSight = itinerary.Trajectory.SightOf(Site.At(aim.ToLatDeg, aim.ToLonDeg).Position, endS),
        };
        _originals.Add(booking, observation);
        return booking;
    }

    /// <summary>Of several windows in one strip, the best counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Listing InStrip(Booking strip, int target)
    {
        var terms = instance.WorthTermsOf(target);
        Listing? best = null;
        foreach (int index in appraisal.WindowsOf(target))
        {
            ref readonly var window = ref instance.Windows.ItemRef(index);
            if (StripMoves.Captures(instance, strip, window)
                && appraisal.PointOf(target, terms.PeriodOf(Conditions.Of(window, null).InstantS)) is var point
                && appraisal.ListingOf(point, index) is { } listing && !(best?.Worth >= listing.Worth))
            {
                best = listing;
            }
        }

        return best ?? throw new ArgumentException($"No window of '{instance.Targets[target].Id}' is captured.");
    }

    private Listing InAim(Booking booking, int target, double angleDeg)
    {
        int held = -1;
        foreach (int index in appraisal.WindowsOf(target))
        {
            ref readonly var window = ref instance.Windows.ItemRef(index);
            held = window.Satellite == booking.Satellite && stares.Holds(window, booking.StartS) ? index : held;
        }

        var point = appraisal.PointOf(target, instance.WorthTermsOf(target).PeriodOf(booking.StartS));
        var clouds = instance.CloudsOver(instance.Satellites[booking.Satellite], target);
        return appraisal.ListingOf(point, held, Conditions.Of(booking.StartS, angleDeg, clouds));
    }
}
