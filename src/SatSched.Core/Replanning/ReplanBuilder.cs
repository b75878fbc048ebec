using System.Collections.Immutable;
using SatSched.Core.Flying;
using SatSched.Core.Rules;
using SatSched.Core.Worth;
using static System.FormattableString;

namespace SatSched.Core.Replanning;

/// <summary>Makes a previous plan part of an instance.</summary>
internal static class ReplanBuilder
{
    /// <param name="fresh">The new scenario by itself, with <see cref="Replan.Empty"/> among its terms.</param>
    /// <exception cref="InputException">The previous plan cannot be gone on from.</exception>
    public static Instance Apply(Instance fresh, PreviousPlan previous, Action<string> warn)
    {
        PreviousChecks.Check(fresh, previous);
        var schedule = previous.Schedule with
        {
            Observations = [.. previous.Schedule.Observations.Select((observation, place) =>
                previous.Failed.Contains(place) ? observation with { Failed = true } : observation)],
        };
        double cutS = (fresh.Epoch - previous.Epoch).TotalSeconds, endS = fresh.Terms.HorizonS!.Value;
        double freezeS = Math.Clamp((previous.FreezeUntil - fresh.Epoch)?.TotalSeconds ?? 0, 0, endS);
        var builder = cutS > 0 ? new HistoryBuilder(fresh, schedule, previous.Epoch) : null;
        var firstOrbits = builder?.FirstOrbits() ?? [];
        var replan = new Replan
        {
            FreezeS = freezeS,
            ChangeCost = previous.ChangeCost,
            History = builder?.Build() ?? schedule.History,
            Observations = [.. schedule.Observations.Where(each => IsWithin(each.StartS)).Select(Moved)],
            Contacts = [.. schedule.Contacts.Where(each => IsWithin(each.StartS)).Select(each => each with
            {
                StartS = each.StartS - cutS,
                EndS = each.EndS - cutS,
                Frozen = each.StartS - cutS < freezeS,
            })],
        };
        if (replan.Observations.FirstOrDefault(
            each => each.Frozen && each.EndS > endS + Verifier.Tolerance) is { } late)
        {
            string cause =
                Invariant($"a frozen observation of '{late.Satellite}' ends after the horizon; plan more hours");
            throw new InputException(previous.Source, null, cause);
        }

        replan = WithoutGone(fresh, replan, warn);
        var instance = With(fresh, replan);
        return With(fresh, replan with { Observations = WithLost(instance, warn) });

        bool IsWithin(double startS) => (startS >= cutS || cutS == 0) && startS - cutS < endS;

        Observation Moved(Observation observation) => observation with
        {
            Orbit = Math.Max(0, observation.Orbit - firstOrbits.GetValueOrDefault(observation.Satellite)),
            StartS = observation.StartS - cutS,
            EndS = observation.EndS - cutS,
            Frozen = observation.StartS - cutS < freezeS,
            Failed = observation.Failed && observation.StartS - cutS < freezeS,
            Lost = observation.StartS - cutS < freezeS ? observation.Lost : [],
        };
    }

    private static Instance With(Instance fresh, Replan replan) => new(
        fresh.Name,
        fresh.Epoch,
        HistoryBuilder.WithLevels(fresh.Satellites, replan.History),
        fresh.Targets,
        fresh.Windows,
        fresh.Terms with { Replan = replan });

    /// <summary>
    /// A schedule names only satellites and stations of its instance, so nothing of others can be frozen.
    /// </summary>
    private static Replan WithoutGone(Instance fresh, Replan replan, Action<string> warn)
    {
        var satellites = fresh.Satellites.Select(satellite => satellite.Id).ToHashSet();
        var stations = fresh.Terms.Stations.Select(station => station.Id).ToHashSet();
        foreach (var (id, count) in replan.Observations.Where(IsGone).CountBy(each => each.Satellite))
        {
            warn(
                Invariant($"satellite '{id}' is not in the fleet, so its {count} frozen observations are left out and ")
                + "their targets are wanted again; to keep them, leave it in the fleet and give it an outage");
        }

        foreach (var (id, count) in replan.Contacts.Where(each => each.Frozen && !stations.Contains(each.Station))
            .CountBy(each => each.Station))
        {
            warn(Invariant($"station '{id}' is not among the stations, so its {count} frozen contacts are left out; ")
                + "to keep them, leave it in and give it an outage");
        }

        return replan with
        {
            Observations = [.. replan.Observations.Select(each => IsGone(each) ? Thawed(each) : each)],
            Contacts = [.. replan.Contacts.Select(each =>
                satellites.Contains(each.Satellite) && stations.Contains(each.Station)
                    ? each
                    : each with { Frozen = false })],
        };

        bool IsGone(Observation observation) => observation.Frozen && !satellites.Contains(observation.Satellite);

        static Observation Thawed(Observation frozen) => frozen with { Frozen = false, Failed = false, Lost = [] };
    }

    /// <summary>Each frozen observation lists what it captures now, and has the rest of its targets as lost.</summary>
    private static ImmutableArray<Observation> WithLost(Instance instance, Action<string> warn)
    {
        var all = instance.Terms.Replan!.Observations;
        var frozen = all.Where(each => each.Frozen).OrderBy(each => each.StartS).ToArray();
        var claims = new Schedule(0, null, [.. frozen.Select(each =>
            each.Failed ? each : each with { Targets = [.. each.Targets.Union(each.Lost)] })]);
        var flown = new FlownSchedule(instance, claims);
        var timelines = flown.Timelines.ToDictionary(timeline => timeline.Satellite.Id);
        var held = flown.Captures.Where(Holds)
            .DistinctBy(capture => (capture.Target, capture.Period))
            .Select(capture => (capture.Observation, instance.Targets[capture.Target].Id))
            .ToHashSet();
        var settled = new Dictionary<Observation, Observation>(ReferenceEqualityComparer.Instance);
        foreach (var (place, observation) in frozen.Index())
        {
            var ids = observation.Targets.Union(observation.Lost).ToLookup(id => observation.Failed
                ? flown.Targets.ContainsKey(id) && observation.Targets.Contains(id)
                : flown.IsArea(id) || held.Contains((place, id)));
            settled[observation] = observation with { Targets = [.. ids[true]], Lost = [.. ids[false]] };
        }

        if (frozen.SelectMany(each => settled[each].Lost.Except(each.Lost)).Where(flown.Targets.ContainsKey).ToArray()
            is [var first, ..] lost)
        {
            warn(Invariant($"the frozen part no longer captures {lost.Length} of its targets, such as '{first}'; ")
                + "they are wanted again, and the schedule lists them as lost");
        }

        return [.. all.Select(each => settled.GetValueOrDefault(each, each))];

        bool Holds(Capture capture) =>
            instance.WorthTermsOf(capture.Target).Allows(capture.Conditions)
            && !instance.IsDone(capture.Target, capture.Period)
            && (frozen[capture.Observation] is not { Aim: not null } aimed || AimCaptureRule.Fault(
                instance, timelines[aimed.Satellite], aimed, instance.Targets[capture.Target]) is null);
    }
}
