using System.Collections.Immutable;

namespace SatSched.Core.Downlink;

/// <param name="Stored">What the recorder holds then.</param>
/// <param name="Sent">All that has come down by then.</param>
internal readonly record struct RecorderLevel(double TimeS, double Stored, double Sent);

/// <summary>The instant at which the last of an observation's data reaches the ground, and in which contact.</summary>
internal readonly record struct Delivery(double TimeS, Contact Contact);

/// <summary>A recorder's level over time. It is followed above the capacity too, to tell by how much.</summary>
internal sealed class RecorderCurve
{
    private readonly ImmutableArray<Contact> _contacts;

    /// <param name="contacts">In order of start.</param>
    public RecorderCurve(Satellite satellite, IEnumerable<Observation> observations, ImmutableArray<Contact> contacts)
    {
        (double AtS, int On, int Sending)[] changes =
        [
            .. observations.SelectMany(each => new[] { (each.StartS, 1, 0), (each.EndS, -1, 0) })
                .Concat(contacts.SelectMany(each => new[] { (each.StartS, 0, 1), (each.EndS, 0, -1) }))
                .OrderBy(change => change.Item1),
        ];
        var level = new RecorderLevel(Math.Min(0, changes.FirstOrDefault().AtS), satellite.InitialStorage, 0);
        var levels = ImmutableArray.CreateBuilder<RecorderLevel>();
        levels.Add(level);
        int on = 0, sending = 0;
        foreach (var change in changes)
        {
            double inPerS = on * satellite.StoragePerS, outPerS = sending > 0 ? satellite.DownlinkPerS ?? 0 : 0;
            if (outPerS > inPerS && level.Stored > 0 && level.Stored / (outPerS - inPerS) is var emptyS
                && level.TimeS + emptyS < change.AtS)
            {
                levels.Add(level = new(level.TimeS + emptyS, 0, level.Sent + (outPerS * emptyS)));
            }

            if (change.AtS - level.TimeS is > 0 and var seconds)
            {
                double held = level.Stored + (inPerS * seconds), sent = Math.Min(held, outPerS * seconds);
                levels.Add(level = new(change.AtS, held - sent, level.Sent + sent));
            }

            (on, sending) = (on + change.On, sending + change.Sending);
        }

        (Levels, _contacts) = (levels.DrainToImmutable(), contacts);
    }

    /// <summary>From the horizon's start to the last change. The level is linear between them.</summary>
    public ImmutableArray<RecorderLevel> Levels { get; }

    public RecorderLevel Highest => Levels.MaxBy(level => level.Stored);

    public RecorderLevel At(double timeS)
    {
        int next = FirstWhere(level => level.TimeS >= timeS);
        if (next == 0 || next == Levels.Length)
        {
            return Levels[Math.Max(0, next - 1)] with { TimeS = timeS };
        }

        var (from, to) = (Levels[next - 1], Levels[next]);
        double share = (timeS - from.TimeS) / (to.TimeS - from.TimeS);
        return new(timeS, double.Lerp(from.Stored, to.Stored, share), double.Lerp(from.Sent, to.Sent, share));
    }

    /// <summary>What comes down in one of its contacts.</summary>
    public double CarriedBy(Contact contact) => At(contact.EndS).Sent - At(contact.StartS).Sent;

    /// <summary>Null if some of the observation's data stays on board.</summary>
    public Delivery? DeliveryOf(Observation observation)
    {
        var end = At(observation.EndS);
        double due = end.Sent + end.Stored;
        int next = FirstWhere(level => level.TimeS >= end.TimeS && Verifier.AtMost(due, level.Sent));
        if (next == Levels.Length)
        {
            return null;
        }

        var (from, to) = (Levels[Math.Max(0, next - 1)], Levels[next]);
        double share = to.Sent > from.Sent ? Math.Clamp((due - from.Sent) / (to.Sent - from.Sent), 0, 1) : 1;
        double timeS = Math.Max(end.TimeS, double.Lerp(from.TimeS, to.TimeS, share));

        // An observation that stores nothing waits for a contact all the same.
        return _contacts.FirstOrDefault(each => Verifier.AtMost(timeS, each.EndS)) is { } contact
            ? new(Math.Max(timeS, contact.StartS), contact)
            : null;
    }

    /// <param name="holds">False up to some level, and true from there on.</param>
    private int FirstWhere(Predicate<RecorderLevel> holds)
    {
        int low = 0, high = Levels.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = holds(Levels[middle]) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
