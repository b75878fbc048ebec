using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Worth;

namespace SatSched.Solver.Tests.Finishing;

/// <summary>
/// Puts contacts, outages, cloud, worth and limits around a valid schedule. It keeps them, but often only just, so a
/// careless move breaks one.
/// </summary>
internal sealed class TightCase(Instance plain, Schedule schedule, Random random)
{
    private const double GapS = 4;

    public (Instance Instance, Schedule Schedule) Make()
    {
        var below = plain.Targets[0];
        var terms = plain.Terms with
        {
            HorizonS = plain.Terms.HorizonS ?? 1080,
            Stations = [new() { Id = "G", LatDeg = below.LatDeg!.Value, LonDeg = below.LonDeg!.Value, Antennas = 9 }],
            Outages = [.. plain.Satellites.SelectMany(each => FreeTimes(each, new(0, 400)).Take(2).Select(free =>
                new Outage(each.Id, plain.Epoch.AddSeconds(free.StartS), plain.Epoch.AddSeconds(free.EndS))))],
            Clouds = OneOf(null, new CloudForecast([.. plain.Targets.Take(6).Select(CloudsOver)])),
        };
        var loose = With([.. plain.Satellites.Select(Sending)], [.. plain.Targets.Select(Varying)], terms);
        var contacts =
            from satellite in loose.Satellites.Index()
            from pass in loose.StationPassesOf(satellite.Index)
            from free in FreeTimes(satellite.Item, new(pass.StartS, pass.EndS))
            select new Contact(satellite.Item.Id, "G", free.StartS, free.EndS);
        var flown = new FlownSchedule(loose, schedule with { Contacts = [.. contacts] });
        var captures = flown.Captures.ToDictionary(capture => capture.Target, capture => capture.Conditions);
        var tight = With(
            [.. flown.Timelines.Select(Tightened)],
            [.. loose.Targets.Select((each, index) =>
                captures.TryGetValue(index, out var had) ? Limited(each, had) : each)],
            terms);
        return (tight, flown.Schedule with { Profit = flown.Profit, UpperBound = null });
    }

    private Instance With(ImmutableArray<Satellite> fleet, ImmutableArray<Target> targets, PlanTerms terms) =>
        new(plain.Name, plain.Epoch, fleet, targets, plain.Windows, terms);

    /// <summary>Some stretches in which the satellite does not observe.</summary>
    private IEnumerable<Interval> FreeTimes(Satellite satellite, Interval within) => within
        .Without(schedule.Observations.Where(each => each.Satellite == satellite.Id).OrderBy(each => each.StartS)
            .Select(each => new Interval(each.StartS - GapS, each.EndS + GapS)))
        .Where(free => free.Seconds > 1 && random.Next(2) == 0)
        .Select(free => free with { EndS = Math.Min(free.EndS, free.StartS + random.Next(1, 30)) });

    private CloudSeries CloudsOver(Target target) =>
        new(target.LatDeg!.Value, target.LonDeg!.Value, [0, 150, 300], [OneOf(0, 30), OneOf(0, 30, 90), OneOf(0, 30)]);

    private Satellite Sending(Satellite satellite) => satellite with
    {
        DownlinkPerS = OneOf(0.3, 2),
        DownlinkW = 100,
        ContactGapS = OneOf<double?>(null, GapS),
        InitialStorage = OneOf(0, 9),
        Storage = null,
        BatteryWh = satellite.BatteryWh is null ? null : 1000,
        SeesThroughCloud = OneOf(false, false, true),
    };

    private Target Varying(Target target) => target with
    {
        LossPerDeg = OneOf(0, 0, 0.02),
        HalfLifeH = OneOf<double?>(null, null, null, 0.1),
        RepeatH = OneOf<double?>(null, null, 0.02),
    };

    private Target Limited(Target target, Conditions had) => target with
    {
        MaxOffNadirDeg = OneOf<double?>(null, had.AngleDeg + 0.5),
        MaxCloudPercent = OneOf<double?>(null, had.CloudPercent + 1),
    };

    private Satellite Tightened(Timeline timeline)
    {
        double? depthWh = 1000 - timeline.Battery?.Lowest.Wh + OneOf(0.001, 0.5);
        return timeline.Satellite with
        {
            Storage = OneOf<double?>(null, timeline.Recorder.Highest.Stored, timeline.Recorder.Highest.Stored + 3),
            BatteryWh = depthWh,
            FinalBatteryWh = OneOf(0, Math.Max(0, timeline.Battery?.FinalWh - 1000.001 + depthWh ?? 0)),
        };
    }

    private T OneOf<T>(params T[] values) => values[random.Next(values.Length)];
}
