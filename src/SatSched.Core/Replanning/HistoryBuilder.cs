using System.Collections.Immutable;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Core.Replanning;

/// <summary>
/// Flies the previous plan up to a later start, with today's files, and adds that to its own history.
/// </summary>
internal sealed class HistoryBuilder
{
    private readonly Instance _fresh;
    private readonly double _cutS;
    private readonly History? _before;

    // The new scenario from the previous start on, without windows.
    private readonly Instance _earlier;
    private readonly Timeline[] _timelines;

    /// <param name="fresh">The new scenario by itself.</param>
    /// <param name="schedule">The previous one, with its failed observations marked.</param>
    public HistoryBuilder(Instance fresh, Schedule schedule, DateTimeOffset epoch)
    {
        (_fresh, _cutS, _before) = (fresh, (fresh.Epoch - epoch).TotalSeconds, schedule.History);
        var flown = schedule with
        {
            Observations = schedule.Observations.RemoveAll(each => each.StartS >= _cutS),
            Contacts = schedule.Contacts.RemoveAll(each => each.StartS >= _cutS),
        };
        bool needsClouds = fresh.Areas.Any(area => fresh.Targets[area].MaxCloudPercent is not null);
        var terms = new PlanTerms
        {
            HorizonS = Math.Min(flown.Observations.Select(each => each.EndS).Append(_cutS).Max(), _cutS + Earth.DayS),

            // It is never searched, and so needs no room for steps.
            TimeStepS = PlanTerms.MostStepS,
            Clouds = needsClouds && fresh.Terms.Clouds is { } clouds ? new([.. clouds.Places.Select(Earlier)]) : null,
            Replan = new() { History = _before },
        };
        _earlier = new(fresh.Name, epoch, WithLevels(fresh.Satellites, _before), fresh.Targets, [], terms);
        _timelines = Timeline.OfEach(_earlier, flown);

        CloudSeries Earlier(CloudSeries series) =>
            series with { TimesS = [.. series.TimesS.Select(atS => atS + _cutS)] };
    }

    /// <summary>The satellites with the battery and the recorder that a history leaves them.</summary>
    public static ImmutableArray<Satellite> WithLevels(ImmutableArray<Satellite> satellites, History? history)
    {
        var handovers = (history?.Satellites ?? []).ToDictionary(handover => handover.Id);
        return [.. satellites.Select(satellite => handovers.GetValueOrDefault(satellite.Id) is { } handover
            ? satellite with
            {
                InitialBatteryWh = (handover.BatteryWh, satellite.BatteryWh) is ({ } wh, { } capacityWh)
                    ? Math.Clamp(wh, 0, capacityWh)
                    : satellite.InitialBatteryWh,
                InitialStorage = Math.Min(handover.Stored, satellite.Storage ?? handover.Stored),
            }
            : satellite)];
    }

    /// <summary>By a satellite's id, the previous plan's number for the orbit in which the new one starts.</summary>
    public Dictionary<string, int> FirstOrbits() =>
        _timelines.ToDictionary(timeline => timeline.Satellite.Id, timeline => timeline.Trajectory!.OrbitAt(_cutS));

    public History Build()
    {
        double holdS = _fresh.Terms.Stations.Select(station => station.SetupS)
            .Concat(_fresh.Satellites.Select(satellite => satellite.ContactGapS ?? 0)).Append(0).Max();
        var contacts = (_before?.Contacts ?? []).Concat(_timelines.SelectMany(timeline => timeline.Contacts));
        return new((_before?.FirstStartS ?? 0) - _cutS)
        {
            Satellites = [.. _timelines.Select(HandoverOf)],
            Contacts = [.. contacts.Where(each => each.EndS + holdS > _cutS).Select(each => each with
            {
                StartS = each.StartS - _cutS,
                EndS = each.EndS - _cutS,
                Frozen = true,
            })],
            Points = [.. DonePoints()],
            Areas = [.. _earlier.Areas.SelectMany(DoneGroundOf)],
        };
    }

    private Handover HandoverOf(Timeline timeline)
    {
        var last = timeline.Observations.LastOrDefault();
        int first = timeline.Trajectory!.OrbitAt(_cutS);
        return new(timeline.Satellite.Id, timeline.Battery?.WhAt(_cutS), timeline.Recorder.At(_cutS).Stored)
        {
            LastEndS = (last?.EndS ?? timeline.Handover?.LastEndS) - _cutS,
            RollDeg = last?.RollDeg ?? timeline.Handover?.RollDeg ?? 0,
            Sight = timeline.SightAfter(last),
            Orbits = [.. timeline.OrbitUses.Where(use => use.Orbit >= first)
                .Select(use => use with { Orbit = use.Orbit - first })],
        };
    }

    private IEnumerable<DonePoint> DonePoints()
    {
        var places = _earlier.Targets.Index().Where(target => !target.Item.IsArea)
            .ToDictionary(target => target.Item.Id, target => target.Index);
        var captured =
            from timeline in _timelines
            from observation in timeline.Observations
            from id in observation.Credited.Where(places.ContainsKey)
            let instantS = InstantOf(timeline, observation, _earlier.Targets[places[id]])
            select new DonePoint(id, _earlier.WorthTermsOf(places[id]).PeriodOf(instantS));
        return (_before?.Points ?? []).Concat(captured).Distinct()
            .Where(point => places.TryGetValue(point.Id, out int place) && GoesOn(place, point.Period));
    }

    private static double InstantOf(Timeline timeline, Observation observation, Target target) =>
        observation.Aim is not null || target is not { RepeatH: not null, LatDeg: { } latDeg, LonDeg: { } lonDeg }
            ? observation.StartS
            : AbeamView.Over(timeline.Trajectory!, observation.StartS, observation.EndS, 90)
                .Max(view => view.Passing(Site.At(latDeg, lonDeg).Up)?.TimeS) ?? observation.StartS;

    private IEnumerable<DoneGround> DoneGroundOf(int area)
    {
        var target = _earlier.Targets[area];
        var known = _earlier.DoneGroundOf(area).FirstOrDefault();
        if (known is null && !_timelines.Any(each => each.Observations.Any(own => own.Credited.Contains(target.Id))))
        {
            return [];
        }

        // The grid stays from plan to plan, so that rounding to it happens once. Every pixel gets a few places.
        double spacingKm = Coverage.SpacingKm(_earlier, area), kmPerDeg = GroundPath.KmPerDeg;
        double pixelDeg = known?.PixelDeg * kmPerDeg is { } km && km >= spacingKm / 2
            ? known!.PixelDeg
            : spacingKm / kmPerDeg;
        var middles = DoneGround.MiddlesOver(Lattice.Over(target.Region!, pixelDeg * kmPerDeg / 2), pixelDeg);
        var coverage = Coverage.At(_earlier, area, new Patches(middles), _timelines);
        return
            from period in coverage.SharesByPeriod
            where GoesOn(area, period.Key)
            let done = middles.Where((_, place) => period.Value[place] >= 0)
            select DoneGround.Of(target.Id, period.Key, pixelDeg, done);
    }

    private bool GoesOn(int target, int period) => period >= _earlier.WorthTermsOf(target).PeriodOf(_cutS);
}
