using System.Collections.Immutable;
using SatSched.Core.Propagation;

namespace SatSched.Core.Flying;

internal readonly record struct BatteryLevel(double TimeS, double Wh);

/// <summary>A battery's level over the horizon. It is followed below zero too, to tell how much is missing.</summary>
internal sealed class BatteryCurve
{
    public const double HourS = 3600;

    /// <param name="satellite">With a battery.</param>
    /// <param name="entries">Its observations.</param>
    public BatteryCurve(
        Satellite satellite,
        Trajectory trajectory,
        IEnumerable<TimelineEntry> entries,
        IEnumerable<Contact>? contacts = null)
    {
        double capacityWh = satellite.BatteryWh!.Value, watts = satellite.ChargeW - satellite.IdleW;
        var level = new BatteryLevel(0, satellite.InitialBatteryWh ?? capacityWh);
        var levels = ImmutableArray.CreateBuilder<BatteryLevel>();
        var netW = ImmutableArray.CreateBuilder<double>();
        levels.Add(level);
        var changes = Changes(satellite, trajectory, entries, contacts ?? []);
        foreach (var (atS, changeW) in changes.OrderBy(change => change.AtS))
        {
            double untilS = Math.Clamp(atS, 0, trajectory.EndS);
            if (untilS > level.TimeS)
            {
                double wh = level.Wh + (watts * (untilS - level.TimeS) / HourS);
                if (wh > capacityWh && level.Wh < capacityWh)
                {
                    levels.Add(new(level.TimeS + ((capacityWh - level.Wh) * HourS / watts), capacityWh));
                    netW.Add(watts);
                }

                levels.Add(level = new(untilS, Math.Min(wh, capacityWh)));
                netW.Add(watts);
            }

            watts += changeW;
        }

        (Levels, NetW) = (levels.DrainToImmutable(), netW.DrainToImmutable());
    }

    /// <summary>From the horizon's start to its end. The level is linear between them.</summary>
    public ImmutableArray<BatteryLevel> Levels { get; }

    /// <summary>Charge less load from each level to the next, whether or not the battery has room for it.</summary>
    public ImmutableArray<double> NetW { get; }

    public BatteryLevel Lowest => Levels.MinBy(level => level.Wh);

    public double FinalWh => Levels[^1].Wh;

    public double WhAt(double timeS)
    {
        int next = Math.Max(1, Math.Min(Levels.Count(level => level.TimeS < timeS), Levels.Length - 1));
        var (from, to) = (Levels[next - 1], Levels[Math.Min(next, Levels.Length - 1)]);
        return timeS >= to.TimeS ? to.Wh
            : timeS <= from.TimeS ? from.Wh
            : double.Lerp(from.Wh, to.Wh, (timeS - from.TimeS) / (to.TimeS - from.TimeS));
    }

    /// <summary>When the level first falls below zero by more than the rules' tolerance, or null.</summary>
    public double? FlatAtS => FlatAfter(0);

    /// <summary>The same, from a time on at which the load changes.</summary>
    public double? FlatAfter(double timeS) => Levels.Zip(Levels.Skip(1))
        .Where(pair => pair.Second.TimeS >= timeS && !(pair.Second.Wh >= -Verifier.Tolerance))
        .Select(double? (pair) => pair.First.Wh <= 0 ? pair.First.TimeS : double.Lerp(
            pair.First.TimeS, pair.Second.TimeS, pair.First.Wh / (pair.First.Wh - pair.Second.Wh)))
        .FirstOrDefault();

    /// <summary>Each instant at which the net power changes, and by how much.</summary>
    private static IEnumerable<(double AtS, double ChangeW)> Changes(
        Satellite satellite, Trajectory trajectory, IEnumerable<TimelineEntry> entries, IEnumerable<Contact> contacts)
    {
        foreach (var shadow in trajectory.Shadows)
        {
            yield return (shadow.StartS, -satellite.ChargeW);
            yield return (shadow.EndS, satellite.ChargeW);
        }

        foreach (var (_, observation, _, turnS) in entries)
        {
            yield return (observation.StartS - turnS, -satellite.SlewW);
            yield return (observation.StartS, satellite.SlewW - satellite.ImagingW);
            yield return (observation.EndS, satellite.ImagingW);
        }

        foreach (var contact in contacts)
        {
            yield return (contact.StartS, -satellite.DownlinkW);
            yield return (contact.EndS, satellite.DownlinkW);
        }

        yield return (trajectory.EndS, 0);
    }
}
