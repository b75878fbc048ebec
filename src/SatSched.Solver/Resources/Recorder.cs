using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Solver.Downlink;
using SatSched.Solver.Model;

namespace SatSched.Solver.Resources;

/// <summary>Storage that contacts empty. It judges draws only once it has been <see cref="Given"/> a plan.</summary>
internal sealed class Recorder(Instance instance, int index, Battery? battery, AntennaTime[] allotted)
    : Resource(new(PerSecond: instance.Satellites[index].StoragePerS))
{
    /// <summary>
    /// About the turn and the share of the two gaps that an observation in a pass adds to its own time.
    /// </summary>
    private const double InterruptionShare = 0.75;

    private readonly ContactBooking _booking = new(instance, index, battery, allotted);

    // The draws of the last booking, which a search asks about again and again.
    private readonly List<Draw> _booked = [];
    private Overrun? _overrun;

    /// <summary>Null if the satellite cannot downlink, or its storage is no limit.</summary>
    public static Recorder? Of(Instance instance, int index, Battery? battery) =>
        instance.Satellites[index] is { Storage: not null, StoragePerS: > 0 } satellite && instance.Downlinks(satellite)
            ? new(instance, index, battery, [])
            : null;

    public override Resource Given(SatellitePlan plan) =>
        new Recorder(instance, index, battery, plan.Antennas.Items.ToArray());

    /// <summary>The level is the room that is left.</summary>
    public override Level LevelOver(Stages stages)
    {
        var satellite = instance.Satellites[index];
        var outset = instance.OutsetOf(index);
        double room = satellite.Storage!.Value + Problem.RuleTolerance;

        // A frozen contact may make room after new observations have begun.
        double sentUntilS = outset.Contacts.Select(contact => contact.EndS).Append(outset.StoredAtS).Max();
        double sent = satellite.DownlinkPerS!.Value * (sentUntilS - outset.StoredAtS);
        return new(
            Rates,
            -satellite.DownlinkPerS!.Value,
            Array.ConvertAll(stages.StartsS, startS => startS > sentUntilS ? room
                : startS > outset.StoredAtS ? room + sent
                : room + sent - Math.Min(outset.Stored, satellite.Storage.Value)),
            new double[stages.Count]);
    }

    public override IEnumerable<(BottleneckKind Kind, Level Level)> GrownLevels(Stages stages)
    {
        var level = LevelOver(stages);
        double more = Bottleneck.Growth * instance.Satellites[index].Storage!.Value;
        double[] openings = [.. level.Openings.Select(room => room + more)];
        yield return (BottleneckKind.Storage, level with { Openings = openings });
    }

    public override Overrun? FirstOverrun(ReadOnlySpan<Draw> draws)
    {
        if (draws.IsEmpty || !draws.SequenceEqual(CollectionsMarshal.AsSpan(_booked)))
        {
            _booked.Clear();
            _booked.AddRange(draws);
            _overrun = _booking.Book(draws);
        }

        return _overrun;
    }

    public override double RoomAt(ReadOnlySpan<Draw> draws, int orbit, double timeS)
    {
        FirstOverrun(draws);
        return _booking.RoomAt(timeS);
    }

    /// <summary>About how many seconds of contact an observation costs that lies anywhere in this time.</summary>
    public double ContactLostS(double fromS, double untilS, double onS)
    {
        if (instance.Satellites[index].ContactGapS is not { } gapS)
        {
            return 0;
        }

        double sharedS = 0;
        for (int time = FirstEndingAfter(fromS - gapS); time < allotted.Length; time++)
        {
            double startS = Math.Max(fromS, allotted[time].StartS - gapS);
            if (startS >= untilS)
            {
                break;
            }

            sharedS += Math.Min(untilS, allotted[time].EndS + gapS) - startS;
        }

        return Math.Min(1, sharedS / (untilS - fromS)) * (onS + (InterruptionShare * gapS));
    }

    private int FirstEndingAfter(double timeS) =>
        Numerics.Bisection.FirstAbove<AntennaTime>(allotted, timeS, static time => time.EndS);
}
