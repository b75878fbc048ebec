using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Downlink;

/// <summary>Books each satellite's contacts again, over all the antenna time that the others leave.</summary>
internal static class EarlyDelivery
{
    /// <summary>A satellite whose data comes down earlier frees later passes for those before it.</summary>
    private const int Rounds = 2;

    /// <param name="schedule">A valid one. Its observations stay as they are.</param>
    public static Schedule Of(Instance instance, Schedule schedule)
    {
        var stations = instance.Terms.Stations;
        if (stations.IsEmpty)
        {
            return schedule;
        }

        var timelines = Timeline.OfEach(instance, schedule);
        AntennaTime[][] contacts =
            [.. timelines.Select(
                timeline => TimesOf(instance, timeline.Contacts.Where(each => !each.Frozen)).ToArray())];
        for (int turn = 0; turn < Rounds * timelines.Length; turn++)
        {
            int satellite = turn % timelines.Length;
            if (instance.Downlinks(instance.Satellites[satellite]))
            {
                contacts[satellite] = Rebook(instance, satellite, timelines[satellite], contacts);
            }
        }

        var booked = contacts.SelectMany((own, index) => Describe(instance, index, own));
        return schedule with { Contacts = [.. schedule.Contacts.Where(each => each.Frozen), .. booked] };
    }

    /// <summary>The contacts of history and of the frozen part.</summary>
    public static IEnumerable<Contact> FactsOf(Instance instance) =>
        instance.Terms.Replan is { } replan
            ? replan.Contacts.Where(each => each.Frozen).Concat(replan.History?.Contacts ?? [])
            : [];

    /// <summary>In order of start, and without those at stations that the instance lacks.</summary>
    public static IEnumerable<AntennaTime> TimesOf(Instance instance, IEnumerable<Contact> contacts) =>
        from contact in contacts
        join station in instance.Terms.Stations.Index() on contact.Station equals station.Item.Id
        orderby contact.StartS
        select new AntennaTime(station.Index, contact.StartS, contact.EndS);

    public static IEnumerable<Contact> Describe(Instance instance, int satellite, IEnumerable<AntennaTime> contacts) =>
        contacts.Select(each => new Contact(
            instance.Satellites[satellite].Id, instance.Terms.Stations[each.Station].Id, each.StartS, each.EndS));

    private static AntennaTime[] Rebook(Instance instance, int satellite, Timeline timeline, AntennaTime[][] contacts)
    {
        Draw[] draws =
            [.. timeline.Entries.Where(each => !each.Observation.Frozen)
                .Select(each => new Draw(0, each.Observation.StartS, each.Observation.EndS, each.TurnS))];
        var battery = Battery.Of(instance, satellite);
        var before = new ContactBooking(instance, satellite, battery, contacts[satellite]);
        var after = new ContactBooking(instance, satellite, battery, SpareTimes(instance, satellite, contacts));
        bool beforeFits = before.Book(draws) is null;
        return after.Book(draws) is null && after.Backlog < before.Backlog ? [.. after.Contacts]
            : beforeFits && before.Backlog <= after.Backlog ? [.. before.Contacts]
            : contacts[satellite];
    }

    /// <summary>In order and apart: of two stations, the satellite stays with the one that it has.</summary>
    private static AntennaTime[] SpareTimes(Instance instance, int satellite, AntennaTime[][] contacts)
    {
        var others = contacts.Where((_, other) => other != satellite).SelectMany(own => own)
            .Concat(TimesOf(instance, FactsOf(instance))).ToLookup(each => each.Station);
        Interval[][] taken = [.. instance.Terms.Stations.Select((station, index) => Taken(station, others[index]))];
        var free =
            from pass in instance.StationPassesOf(satellite)
            let time = AntennaTime.Within(pass)
            from part in new Interval(time.StartS, time.EndS).Without(taken[pass.Station])
            orderby part.StartS
            select new AntennaTime(pass.Station, part.StartS, part.EndS);
        List<AntennaTime> spare = [];
        foreach (var time in free)
        {
            if (time with { StartS = Math.Max(time.StartS, spare.LastOrDefault().EndS) } is { Seconds: > 0 } rest)
            {
                spare.Add(rest);
            }
        }

        return [.. spare];
    }

    /// <summary>When another contact is impossible: while all antennas are held, and for a set-up after.</summary>
    private static Interval[] Taken(Station station, IEnumerable<AntennaTime> contacts)
    {
        List<Interval> taken = [];
        int held = 0;
        double fullS = 0;
        foreach (var (atS, change) in contacts
            .SelectMany(each => new[] { (each.StartS - station.SetupS, 1), (each.EndS, -1) }).Order())
        {
            if (held >= station.Antennas)
            {
                taken.Add(new(fullS, atS + station.SetupS));
            }

            (held, fullS) = (held + change, atS);
        }

        return [.. taken];
    }
}
