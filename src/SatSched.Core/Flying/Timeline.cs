using System.Collections.Immutable;
using SatSched.Core.Downlink;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Core.Replanning;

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
        Place = satellite;
        var history = instance.Terms.Replan?.History;
        Handover = history?.Satellites.FirstOrDefault(handover => handover.Id == Satellite.Id);
        AllContacts = [.. history?.Contacts.Where(each => each.Satellite == Satellite.Id) ?? [], .. Contacts];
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
        _battery = new(() => Satellite.BatteryWh is null ? null : new(Satellite, Trajectory!, AllEntries, AllContacts));
    }

    public Satellite Satellite { get; }

    /// <summary>The satellite's, in the instance.</summary>
    public int Place { get; }

    /// <summary>Set for a satellite that is agile, downlinks or has a battery, and wherever there are areas.</summary>
    public Trajectory? Trajectory { get; }

    public ImmutableArray<TimelineEntry> Entries { get; }

    public IEnumerable<Observation> Observations => Entries.Select(entry => entry.Observation);

    public ImmutableArray<Contact> Contacts { get; }

    /// <summary>Null unless earlier plans have flown the satellite.</summary>
    public Handover? Handover { get; }

    /// <summary>With those of earlier plans that still matter.</summary>
    public ImmutableArray<Contact> AllContacts { get; }

    /// <summary>
    /// With the earlier plans' last observation, if there is one, as far as it lies within the horizon.
    /// </summary>
    public IEnumerable<TimelineEntry> AllEntries => Handover?.LastEndS is { } endS
        ? Entries.Prepend(new(-1, new(Satellite.Id, -1, Math.Min(0, endS), endS, 0, []) { Frozen = true }, 0, 0))
        : Entries;

    /// <summary>The first turn starts no sooner. Null for a rolling satellite that starts from nothing.</summary>
    public double? FirstTurnS => Handover is null && !Satellite.IsAgile ? null : Math.Max(0, Handover?.LastEndS ?? 0);

    /// <summary>With what earlier plans have used.</summary>
    public IEnumerable<OrbitUse> OrbitUses => OrbitUse.Of(Satellite, Observations, Handover?.Orbits);

    public RecorderCurve Recorder => field ??= new(
        Satellite,
        AllEntries.Where(entry => entry.Index >= 0 || entry.Observation.EndS > 0).Select(entry => entry.Observation),
        [
            .. AllContacts[..^Contacts.Length].Where(each => each.EndS > 0).Select(each => each with { StartS = 0 }),
            .. Contacts,
        ]);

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

    /// <summary>An agile satellite's last line of sight, as a unit vector in inertial axes. Null for nadir.</summary>
    /// <param name="observation">Null stands for the horizon's start.</param>
    public Vector? SightAfter(Observation? observation) => observation?.Aim is { } aim
        ? Trajectory!.SightOf(Site.At(aim.ToLatDeg, aim.ToLonDeg).Position, observation.EndS).Unit
        : Handover?.Sight;

    /// <summary>The turn between two observations. Null stands for the horizon's start.</summary>
    public double TurnDeg(Observation? previous, Observation next)
    {
        if (!Satellite.IsAgile || next.Aim is not { } aim)
        {
            return Math.Abs(next.RollDeg - (previous?.RollDeg ?? Handover?.RollDeg ?? 0));
        }

        var from = SightAfter(previous) ?? Trajectory!.SightOf(default, next.StartS);
        return double.RadiansToDegrees(
            from.AngleTo(Trajectory!.SightOf(Site.At(aim.FromLatDeg, aim.FromLonDeg).Position, next.StartS)));
    }
}
