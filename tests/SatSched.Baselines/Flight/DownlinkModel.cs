using Google.OrTools.Sat;
using SatSched.Core;
using SatSched.Core.Downlink;

namespace SatSched.Baselines.Flight;

/// <summary>The contacts and antennas of the exact model, and the levels of each satellite that downlinks.</summary>
internal sealed class DownlinkModel
{
    private const double SlotS = 5;

    /// <summary>The optimist counts a contact's share of a slot in so many parts.</summary>
    private const int Parts = 1000;

    /// <summary>More than the edges of a pass are off by.</summary>
    private const double EdgeS = 1e-3;

    private readonly CpModel _model;
    private readonly Instance _instance;
    private readonly Outlook _outlook;
    private readonly List<Link> _links = [];

    public DownlinkModel(CpModel model, Instance instance, SatellitePath[] paths, Outlook outlook)
    {
        (_model, _instance, _outlook) = (model, instance, outlook);
        var senders = paths.Index().Where(each => instance.Downlinks(instance.Satellites[each.Index]));
        foreach (var (satellite, path) in senders)
        {
            var links = LinksOf(satellite);
            _links.AddRange(links);
            AddOneAtATime(instance.Satellites[satellite], path, links);
            AddLevels(satellite, path, links);
        }

        foreach (var links in _links.GroupBy(link => link.Station))
        {
            if (IsOptimistic)
            {
                AddSharedAntennas(instance.Terms.Stations[links.Key], [.. links]);
            }
            else
            {
                AddHeldAntennas(instance.Terms.Stations[links.Key], [.. links]);
            }
        }
    }

    private bool IsOptimistic => _outlook == Outlook.Optimistic;

    /// <summary>What a link's variable is when it fills its slot.</summary>
    private int Whole => IsOptimistic ? Parts : 1;

    /// <summary>Valid only for the pessimist.</summary>
    public IEnumerable<Contact> Contacts(CpSolver solver)
    {
        var used = _links.Where(link => solver.BooleanValue(link.IsUsed))
            .Select(link => (link.Satellite, link.Station, link.Slot)).ToHashSet();
        return
            from first in used.Order()
            where !used.Contains(first with { Slot = first.Slot - 1 })
            let end = Enumerable.Range(first.Slot, used.Count + 1)
                .First(slot => !used.Contains(first with { Slot = slot }))
            select new Contact(
                _instance.Satellites[first.Satellite].Id,
                _instance.Terms.Stations[first.Station].Id,
                first.Slot * SlotS,
                end * SlotS);
    }

    private static Interval TimeOf(int slot) => new(slot * SlotS, (slot + 1) * SlotS);

    private static IEnumerable<int> SlotsOf(Interval time) =>
        Enumerable.Range((int)Math.Floor(time.StartS / SlotS), 2 + (int)(time.Seconds / SlotS))
            .Where(slot => slot >= 0 && SecondsIn(TimeOf(slot), time) > 0);

    private static double SecondsIn(Interval one, Interval other) =>
        Math.Max(0, Math.Min(one.EndS, other.EndS) - Math.Max(one.StartS, other.StartS));

    /// <summary>The most of a slot that a contact can take in so many seconds of it.</summary>
    private long ShareOf(double seconds) => IsOptimistic
        ? (long)Math.Min(Parts, Math.Ceiling((seconds + EdgeS) / SlotS * Parts))
        : seconds >= SlotS ? 1 : 0;

    private Link[] LinksOf(int satellite) =>
    [
        .. from pass in StationPass.AllOf(_instance, satellite, IsOptimistic ? Verifier.AngleToleranceDeg : 0)
           let time = new Interval(pass.StartS, pass.EndS)
           from slot in SlotsOf(time)
           group SecondsIn(TimeOf(slot), time) by (pass.Station, Slot: slot) into seconds
           let most = ShareOf(seconds.Sum())
           where most > 0
           select NewLink(satellite, seconds.Key.Station, seconds.Key.Slot, most),
    ];

    private Link NewLink(int satellite, int station, int slot, long most)
    {
        var isUsed = _model.NewBoolVar("");
        var share = IsOptimistic ? _model.NewIntVar(0, most, "") : isUsed;
        _model.Add(share <= most * isUsed);
        return new(satellite, station, slot, isUsed, share);
    }

    /// <summary>One contact at a time, and none near an observation if the satellite cannot do both.</summary>
    private void AddOneAtATime(Satellite satellite, SatellitePath path, Link[] links)
    {
        foreach (var slot in links.GroupBy(link => link.Slot, link => link.Share))
        {
            _model.Add(LinearExpr.Sum(slot) <= Whole);
            var near = (
                from each in satellite.ContactGapS is null ? [] : path.Imaging
                let gapS = satellite.ContactGapS!.Value
                let closedS = SecondsIn(TimeOf(slot.Key), new(each.Time.StartS - gapS, each.Time.EndS + gapS))
                where closedS > 0
                select (each.Time, Closed: (Whole - ShareOf(SlotS - closedS)) * each.Is)).ToList();

            // Of those that are on at one instant only one is flown, so they share a constraint, which is tighter.
            foreach (double timeS in near.Select(each => each.Time.StartS).Distinct())
            {
                var together = near.Where(each => each.Time.StartS <= timeS && timeS < each.Time.EndS - EdgeS);
                _model.Add(LinearExpr.Sum(slot) + LinearExpr.Sum(together.Select(each => each.Closed)) <= Whole);
            }
        }
    }

    /// <summary>An antenna is held by each contact in the slot, and by each that starts within the set-up.</summary>
    private void AddHeldAntennas(Station station, Link[] links)
    {
        int setup = (int)Math.Ceiling(station.SetupS / SlotS);
        List<(int Slot, BoolVar Is)> holds = [];
        foreach (var link in links)
        {
            var starts = _model.NewBoolVar("");
            var before = links.Where(other => other.Satellite == link.Satellite && other.Slot == link.Slot - 1);
            _model.AddBoolOr([starts, link.IsUsed.Not(), .. before.Select(other => other.IsUsed)]);
            holds.Add((link.Slot, link.IsUsed));
            holds.AddRange(Enumerable.Range(link.Slot - setup, setup).Select(slot => (slot, starts)));
        }

        foreach (var slot in holds.GroupBy(hold => hold.Slot, hold => hold.Is))
        {
            _model.Add(LinearExpr.Sum(slot) <= station.Antennas);
        }
    }

    /// <summary>
    /// On a lone antenna, two satellites cannot use slots that lie less than the set-up apart. In two that lie just so
    /// far apart, their shares add up to one slot at most.
    /// </summary>
    private void AddSharedAntennas(Station station, Link[] links)
    {
        foreach (var slot in links.GroupBy(link => link.Slot, link => link.Share))
        {
            _model.Add(LinearExpr.Sum(slot) <= station.Antennas * Whole);
        }

        int setup = station.Antennas == 1 ? (int)(station.SetupS / SlotS) : 0;
        foreach (var (one, other) in
            from one in links from other in links where one.Satellite < other.Satellite select (one, other))
        {
            int apart = Math.Abs(one.Slot - other.Slot);
            if (apart < setup)
            {
                _model.AddAtMostOne([one.IsUsed, other.IsUsed]);
            }
            else if (apart == setup && setup > 0)
            {
                _model.Add(one.Share + other.Share <= Whole);
            }
        }
    }

    private void AddLevels(int index, SatellitePath path, Link[] links)
    {
        var (satellite, trajectory) = (_instance.Satellites[index], _instance.TrajectoryOf(index)!);
        var recorder = satellite.Storage is { } room
            ? new SlotLevel(_model, _outlook, room, satellite.InitialStorage)
            : null;
        var battery = satellite.BatteryWh is { } wh
            ? new SlotLevel(_model, _outlook, wh, wh - satellite.InitialBatteryWh ?? 0)
            : null;

        // Where nothing can happen, a slot lasts until the light changes.
        double[] edgesS = [.. path.Imaging.Concat(path.Turns).SelectMany(each => SlotsOf(each.Time))
            .Concat(links.Select(link => link.Slot)).SelectMany(slot => new[] { slot * SlotS, (slot + 1) * SlotS })
            .Concat(trajectory.Shadows.SelectMany(shadow => new[] { shadow.StartS, shadow.EndS })
                .SelectMany(timeS => new[] { SlotS * Math.Floor(timeS / SlotS), SlotS * Math.Ceiling(timeS / SlotS) }))
            .Concat([0, trajectory.EndS]).Select(timeS => Math.Clamp(timeS, 0, trajectory.EndS)).Distinct().Order()];
        foreach (var slot in edgesS.Zip(edgesS.Skip(1), (startS, endS) => new Interval(startS, endS)))
        {
            double darkS = trajectory.Shadows.Sum(shadow => SecondsIn(slot, new(shadow.StartS, shadow.EndS)));
            double litS = IsOptimistic || darkS == 0 ? slot.Seconds - darkS : 0;
            battery?.AddSteady(((satellite.IdleW * slot.Seconds) - (satellite.ChargeW * litS)) / 3600);
            foreach (var link in links.Where(link => TimeOf(link.Slot).StartS == slot.StartS))
            {
                double sent = satellite.DownlinkPerS!.Value * SlotS / Whole;
                battery?.AddSteady(link.Share, satellite.DownlinkW * SlotS / Whole / 3600);
                recorder?.AddSteady(link.Share, -sent);

                // A true share is rounded down to whole parts, and sends up to one part more.
                recorder?.AddSteady(link.IsUsed, IsOptimistic ? -sent : 0);
            }

            foreach (var (flown, on) in path.Imaging)
            {
                recorder?.Add(flown, satellite.StoragePerS, on, slot);
                battery?.Add(flown, satellite.ImagingW / 3600, on, slot);
            }

            foreach (var (made, time) in path.Turns)
            {
                battery?.Add(made, satellite.SlewW / 3600, time, slot);
            }

            recorder?.EndSlot();
            battery?.EndSlot();
        }

        battery?.Keep(satellite.FinalBatteryWh);
    }

    /// <summary>A slot in which a satellite can send to a station.</summary>
    /// <param name="Share">Of the slot, that it does.</param>
    private sealed record Link(int Satellite, int Station, int Slot, BoolVar IsUsed, IntVar Share);
}
