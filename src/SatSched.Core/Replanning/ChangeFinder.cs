using System.Collections.Immutable;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Worth;

namespace SatSched.Core.Replanning;

/// <summary>
/// Compares a valid schedule with the previous plan. The gains add up to the difference between its profit and what the
/// previous plan would earn now, if all of it could be flown.
/// </summary>
internal sealed class ChangeFinder
{
    private readonly Instance _instance;
    private readonly Schedule _schedule;
    private readonly ImmutableArray<Observation> _previous;
    private readonly Dictionary<string, int> _targets;
    private readonly Dictionary<string, Satellite> _fleet;

    // Those of the previous observations that the instance's orbits can fly, each with its place among all of them.
    private readonly Timeline[] _timelines;

    private ChangeFinder(Instance instance, Replan replan, Schedule schedule)
    {
        (_instance, _schedule, _previous) = (instance, schedule, replan.Observations);
        _targets = InstanceChecks.PositionsOf("target", instance.Targets.Select(target => target.Id));
        _fleet = instance.Satellites.ToDictionary(satellite => satellite.Id);
        var own = _previous.Index()
            .Where(each => each.Item.StartS >= 0 && Verifier.AtMost(each.Item.EndS, instance.Terms.HorizonS ?? 0))
            .ToLookup(each => (each.Item.Satellite, each.Item.Aim is not null));
        _timelines = [.. instance.Satellites.Select((satellite, index) =>
            new Timeline(instance, index, own[(satellite.Id, satellite.IsAgile)]))];
    }

    /// <summary>By kind, and then the largest gains and costs first. None without a previous plan.</summary>
    /// <param name="captures">The schedule's, with what each observation adds to an area.</param>
    public static ImmutableArray<Change> AllOf(Instance instance, Schedule schedule, IEnumerable<Capture> captures)
    {
        if (instance.Terms.Replan is not { } replan)
        {
            return [];
        }

        var finder = new ChangeFinder(instance, replan, schedule);
        var byKind = captures.ToLookup(capture => instance.Targets[capture.Target].IsArea);
        return [.. finder.OfPoints(byKind[false]).Concat(finder.OfAreas(byKind[true]))
            .OrderBy(change => (change.Kind, -Math.Abs(change.Gain)))];
    }

    /// <summary>What the satellite does for an observation, whatever it is credited with.</summary>
    public static (string, double, double, double, Aim?) CommandOf(Observation observation) =>
        (observation.Satellite, observation.StartS, observation.EndS, observation.RollDeg, observation.Aim);

    private static (string, int) OrbitOf(Observation observation) => (observation.Satellite, observation.Orbit);

    private IEnumerable<Change> OfPoints(IEnumerable<Capture> captures)
    {
        var now = captures.ToDictionary(capture => (_instance.Targets[capture.Target].Id, capture.Period));
        foreach (var listings in PreviousListings().GroupBy(listing => (listing.Id, listing.Period)))
        {
            var target = _targets.TryGetValue(listings.Key.Id, out int place) ? _instance.Targets[place] : null;
            var (id, _, before, worth, cause) = listings.MinBy(each => each.IsInVain)!;
            var change = new Change(ChangeKind.Dropped, id, target, worth, 0) { Before = before, Cause = cause };
            if (!now.Remove(listings.Key, out var capture))
            {
                yield return change;
            }
            else if (_schedule.Observations[capture.Observation] is var after && CommandOf(after) != CommandOf(before))
            {
                bool stays = OrbitOf(after) == OrbitOf(before) && !before.Frozen;
                yield return change with
                {
                    Kind = stays ? ChangeKind.Adjusted : ChangeKind.Moved,
                    Worth = capture.Worth,
                    Observation = capture.Observation,
                };
            }
        }

        foreach (var ((id, _), capture) in now)
        {
            yield return new(ChangeKind.Added, id, _instance.Targets[capture.Target], 0, capture.Worth)
            {
                Observation = capture.Observation,
            };
        }
    }

    /// <summary>Of points, and of targets that are withdrawn.</summary>
    private IEnumerable<Listing> PreviousListings()
    {
        var flown = Capture.AllOf(_instance, _timelines).ToDictionary(each => (each.Observation, each.Target));
        foreach (var (index, before) in _previous.Index())
        {
            foreach (string id in before.Targets.Union(before.Lost))
            {
                if (!_targets.TryGetValue(id, out int target))
                {
                    yield return new(id, 0, before, 0, ChangeCause.Withdrawn);
                }
                else if (!_instance.Targets[target].IsArea)
                {
                    var capture = flown.TryGetValue((index, target), out var known) ? known : Guess(before, target);
                    var listing = new Listing(id, capture.Period, before, capture.Worth, CauseOf(before, id));
                    yield return listing.IsInVain ? listing with { Worth = 0 } : listing;
                }
            }
        }
    }

    /// <summary>For a listing that no window bears out any more, or whose satellite is gone.</summary>
    private Capture Guess(Observation before, int target)
    {
        var clouds = _fleet.TryGetValue(before.Satellite, out var satellite)
            ? _instance.CloudsOver(satellite, target)
            : _instance.CloudsOver(target);
        return Capture.Of(_instance, 0, target, Conditions.Of(before.StartS, Math.Abs(before.RollDeg), clouds));
    }

    private ChangeCause? CauseOf(Observation before, string id) =>
        before.Failed ? ChangeCause.Failed
        : before.Lost.Contains(id) ? ChangeCause.Lost
        : !_fleet.ContainsKey(before.Satellite) ? ChangeCause.SatelliteGone
        : !before.Frozen && _instance.OutagesOf(before.Satellite).Any(each => each.Overlaps(before.StartS, before.EndS))
            ? ChangeCause.Outage
        : null;

    private IEnumerable<Change> OfAreas(IEnumerable<Capture> captures)
    {
        var now = captures.ToLookup(capture => capture.Target);
        var previous = _previous.SelectMany(each => each.Credited, (observation, id) => (observation, id))
            .ToLookup(each => each.id, each => each.observation);
        foreach (var coverage in Coverage.OfEach(_instance, _timelines))
        {
            var area = _instance.Targets[coverage.Target];
            Observation[] before = [.. previous[area.Id]];
            Observation[] after = [.. now[coverage.Target].Select(each => _schedule.Observations[each.Observation])];
            if (!before.Select(CommandOf).ToHashSet().SetEquals(after.Select(CommandOf)))
            {
                var kind = before.Length == 0 ? ChangeKind.Added
                    : after.Length == 0 ? ChangeKind.Dropped
                    : before.Select(OrbitOf).ToHashSet().SetEquals(after.Select(OrbitOf)) ? ChangeKind.Adjusted
                    : ChangeKind.Moved;
                yield return new(kind, area.Id, area, coverage.Worth, now[coverage.Target].Sum(each => each.Worth));
            }
        }
    }

    private sealed record Listing(string Id, int Period, Observation Before, double Worth, ChangeCause? Cause)
    {
        public bool IsInVain => Cause is ChangeCause.Failed or ChangeCause.Lost;
    }
}
