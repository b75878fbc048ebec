using SatSched.Core.Flying;

namespace SatSched.Core.Omissions;

/// <summary>When a satellite cannot image: before the freeze, in outages, and in the gap around a contact.</summary>
internal sealed class Downtime(Instance instance, Timeline timeline)
{
    private readonly Interval[] _outages = [.. instance.OutagesOf(timeline.Satellite.Id)];
    private readonly double? _gapS = timeline.Satellite.ContactGapS - Obstacle.Slack;

    /// <summary>Nothing new starts sooner.</summary>
    public double OpenS { get; } = instance.OutsetOf(timeline.Place).FirstObservationS;

    public Obstacle? ObstacleToStarting(double startS) => startS < OpenS - Obstacle.Slack ? new(Reason.Frozen) : null;

    public Obstacle? ObstacleTo(double startS, double endS)
    {
        if (ObstacleToStarting(startS) is { } frozen)
        {
            return frozen;
        }

        foreach (var outage in _outages)
        {
            if (startS < outage.EndS - Obstacle.Slack && outage.StartS + Obstacle.Slack < endS)
            {
                return new(Reason.Outage);
            }
        }

        return _gapS is { } gapS && timeline.HasContact(startS - gapS, endS + gapS) ? new(Reason.Contact) : null;
    }

    /// <summary>The starts between two times at which so long an observation touches an outage or a gap.</summary>
    public IEnumerable<double> StartsBeside(double earliestS, double latestS, double onS) => _outages
        .Concat(_gapS + Obstacle.Slack is { } gapS
            ? timeline.Contacts.Select(contact => new Interval(contact.StartS - gapS, contact.EndS + gapS))
            : [])
        .Append(new(double.NegativeInfinity, OpenS))
        .Where(down => down.Overlaps(earliestS, latestS + onS))
        .SelectMany(down => new[] { down.StartS - onS, down.EndS });
}
