using SatSched.Core.Downlink;
using SatSched.Core.Flying;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>A satellite that can downlink has one contact at a time, high enough above the station.</summary>
internal sealed class ContactRule : IRule
{
    private const double SampleS = 1;

    public IEnumerable<Violation> Check(FlownSchedule flown) =>
        from timeline in flown.Timelines
        from entry in timeline.AllContacts.Index()
        where !entry.Item.Frozen && flown.Stations.ContainsKey(entry.Item.Station)
        let cause = Fault(timeline, entry.Index, flown.Stations[entry.Item.Station])
        where cause is not null
        select Violation.At(entry.Item, Rule.Contact, cause);

    private static FormattableString? Fault(Timeline timeline, int place, Station station)
    {
        var (_, _, startS, endS) = timeline.AllContacts[place];
        if (timeline.Satellite.DownlinkPerS is null)
        {
            return $"the satellite has no downlinkPerS";
        }

        if (!(startS >= 0 && startS < endS && endS <= timeline.Trajectory!.EndS))
        {
            return $"must end after it starts, within the horizon from 0 to {timeline.Trajectory!.EndS} s";
        }

        if (place > 0 && timeline.AllContacts[place - 1] is var before && !AtMost(before.EndS, startS))
        {
            return $"the contact with '{before.Station}' lasts until {before.EndS} s";
        }

        var view = new StationView(station, timeline.Trajectory);
        int samples = (int)Math.Ceiling((endS - startS) / SampleS);
        double lowestDeg = Enumerable.Range(0, samples + 1)
            .Min(sample => view.ElevationDegAt(double.Lerp(startS, endS, (double)sample / samples)));
        return lowestDeg >= station.MinElevationDeg - AngleToleranceDeg
            ? null
            : (FormattableString)$"sinks to {lowestDeg:0.####} degrees; minElevationDeg is {station.MinElevationDeg}";
    }
}
