using SatSched.Core;

namespace SatSched.Solver.Finishing;

/// <summary>
/// Spends the capacity that a schedule leaves spare on better images of its points. Every move keeps the schedule
/// valid, and either raises the profit, or keeps it and lowers the summed angle or age. Contacts stay as they are, and
/// so do the footprints on areas.
/// </summary>
internal static class LastPass
{
    // The effort of each stage.
    private const long LeastEffort = 10_000_000, EffortPerCapture = 500, EffortPerWindow = 30;

    private const int MostRounds = 4;

    /// <summary>A round that moves no more than this share of the captures is the last.</summary>
    private const double SettledShare = 0.01;

    /// <param name="schedule">A valid one.</param>
    public static Schedule Improve(Instance instance, Schedule schedule, Preference preference)
    {
        if (schedule.Observations.IsEmpty || instance.Areas.Length == instance.Targets.Length)
        {
            return schedule;
        }

        var effort = new Effort();
        var appraisal = new Appraisal(instance, preference);
        var (strips, stares) = (new StripMoves(instance, appraisal), new Stares(instance, appraisal, effort));
        var bookings = new ScheduleBookings(instance, appraisal, strips, stares);
        var draft = new Draft(instance, bookings.ItinerariesOf(schedule), appraisal, effort);
        var worths = ListingsOf(draft).ToDictionary(listing => listing.Point, listing => listing.Worth);
        Run(draft, strips, stares, worths.Count);
        if (draft.Moves == 0)
        {
            return schedule;
        }

        double gain = ListingsOf(draft).Sum(listing => listing.Worth - worths.GetValueOrDefault(listing.Point));
        double profit = schedule.Profit + Math.Max(0, gain);

        // A bound for the cells or the stares that the search was offered is still one when it is raised.
        bool isForAChoice = !instance.Areas.IsEmpty || instance.Satellites.Any(each => each.ReachesBeyondAim);
        return schedule with
        {
            Profit = profit,
            UpperBound = isForAChoice && schedule.UpperBound < profit ? profit : schedule.UpperBound,
            Observations = [.. BookingsOf(draft).Select(bookings.ObservationOf)],
        };
    }

    private static void Run(Draft draft, StripMoves strips, Stares stares, int captures)
    {
        long units = LeastEffort + (EffortPerCapture * captures) + (EffortPerWindow * draft.Instance.Windows.Length);
        var (timing, relocation) = (new StareTiming(draft, stares), new Relocation(draft, strips, stares));
        Stage(timing.Improve);
        Rounds(relocation.MoveEach);
        Rounds(relocation.ExchangeEach);
        Stage(relocation.AddLeftOut);
        Rounds(relocation.MoveEach);
        Rounds(timing.Improve);
        Stage(new StareAiming(draft, stares).Improve);

        void Stage(Action improve)
        {
            draft.Effort.Allow(units);
            improve();
        }

        void Rounds(Action improve) => Stage(() =>
        {
            for (int round = 0; round < MostRounds && !draft.Effort.IsSpent; round++)
            {
                int moves = draft.Moves;
                improve();
                if (draft.Moves - moves <= SettledShare * captures)
                {
                    break;
                }
            }
        });
    }

    private static IEnumerable<Booking> BookingsOf(Draft draft) =>
        draft.Itineraries.SelectMany(itinerary => itinerary.Bookings.ToArray());

    private static IEnumerable<Listing> ListingsOf(Draft draft) =>
        BookingsOf(draft).SelectMany(booking => booking.Listings);
}
