using System.Collections.Immutable;
using SatSched.Core.Downlink;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Core.Flying;

/// <summary>An observation and the turn that ends at its start.</summary>
/// <param name="Index">Its place in the schedule.</param>
/// <param name="TurnDeg">From the observation before; for the first, from roll 0 or nadir.</param>
/// <param name="TurnS">What that takes, with the settling.</param>
internal sealed record TimelineEntry(int Index, Observation Observation, double TurnDeg, double TurnS);

/// <summary>One satellite's observations and contacts in time order, flown on its orbit where it needs one.</summary>
internal sealed class Timeline
{
    private readonly Lazy<BatteryCurve?> _battery;

    /// <param name="observations">Each with its place in the schedule, in any order.</param>
    public Timeline(
        Instance instance,
        int satellite,
        IEnumerable<(int Index, Observation Item)> observations,
        IEnumerable<Contact>? contacts = null)
    {
        Contacts = [.. (contacts ?? []).OrderBy(contact => contact.StartS)];
        (Satellite, Trajectory) = (instance.Satellites[satellite], instance.TrajectoryOf(satellite));
        var slew = Slew.Of(Satellite);
        var entries = ImmutableArray.CreateBuilder<TimelineEntry>();
        Observation? previous = null;
        foreach (var (index, observation) in observations.OrderBy(entry => entry.Item.StartS))
        {
            double turnDeg = TurnDeg(previous, observation);
            entries.Add(new(index, observation, turnDeg, slew.SecondsFor(turnDeg)));
            previous = observation;
        }

        Entries = entries.DrainToImmutable();
        _battery = new(() => Satellite.BatteryWh is null ? null : new(Satellite, Trajectory!, Entries, Contacts));
    }

    public Satellite Satellite { get; }

    /// <summary>Set for a satellite that is agile, downlinks or has a battery, and wherever there are areas.</summary>
    public Trajectory? Trajectory { get; }

    public ImmutableArray<TimelineEntry> Entries { get; }

    public IEnumerable<Observation> Observations => Entries.Select(entry => entry.Observation);

    public ImmutableArray<Contact> Contacts { get; }

    public RecorderCurve Recorder => field ??= new(Satellite, Observations, Contacts);

    /// <summary>Null for a satellite without a battery.</summary>
    public BatteryCurve? Battery => _battery.Value;

    /// <summary>One for each of the instance's satellites, in its order.</summary>
    public static Timeline[] OfEach(Instance instance, Schedule schedule)
    {
        var own = schedule.Observations.Index().ToLookup(entry => entry.Item.Satellite);
        var contacts = schedule.Contacts.ToLookup(contact => contact.Satellite);
        return [.. instance.Satellites.Select((satellite, index) =>
            new Timeline(instance, index, own[satellite.Id], contacts[satellite.Id]))];
    }

    /// <summary>The place of the first entry that starts after a time, or their number if none does.</summary>
    public int FirstAfter(double timeS)
    {
        int low = 0, high = Entries.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Entries[middle].Observation.StartS <= timeS ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Whether a contact ends after the one time and starts before the other.</summary>
    public bool HasContact(double fromS, double toS)
    {
        foreach (var contact in Contacts)
        {
            if (contact.EndS > fromS)
            {
                return contact.StartS < toS;
            }
        }

        return false;
    }

    /// <summary>Null before the first and after the last.</summary>
    public Observation? At(int place) => place >= 0 && place < Entries.Length ? Entries[place].Observation : null;

    /// <summary>The turn between two observations. Null stands for the horizon's start.</summary>
    public double TurnDeg(Observation? previous, Observation next)
    {
        if (!Satellite.IsAgile || next.Aim is not { } aim)
        {
            return Math.Abs(next.RollDeg - (previous?.RollDeg ?? 0));
        }

        var from = previous?.Aim is { } last
            ? Trajectory!.SightOf(Site.At(last.ToLatDeg, last.ToLonDeg).Position, previous.EndS)
            : Trajectory!.SightOf(default, next.StartS);
        return double.RadiansToDegrees(
            from.AngleTo(Trajectory.SightOf(Site.At(aim.FromLatDeg, aim.FromLonDeg).Position, next.StartS)));
    }
}
