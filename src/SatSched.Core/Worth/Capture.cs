using System.Collections.Immutable;
using SatSched.Core.Flying;
using SatSched.Core.Rules;

namespace SatSched.Core.Worth;

/// <summary>A point that an observation lists: how it is imaged, and what that earns.</summary>
/// <param name="Observation">Its place in the schedule.</param>
/// <param name="Target">Its place in the instance.</param>
/// <param name="Period">Of the target's age; always 0 without <c>repeatH</c>.</param>
internal readonly record struct Capture(int Observation, int Target, Conditions Conditions, int Period, double Worth)
{
    /// <summary>In the schedule's order. A strip that holds no window of a point has none for it.</summary>
    public static ImmutableArray<Capture> AllOf(Instance instance, IReadOnlyList<Timeline> timelines)
    {
        var listings = (
            from timeline in timelines
            from entry in timeline.Entries
            from id in entry.Observation.Credited.Distinct()
            select (Id: id, Listing: (timeline, entry))).ToLookup(each => each.Id, each => each.Listing);
        (Timeline Timeline, TimelineEntry Entry)[][] byTarget =
            [.. instance.Targets.Select(target => target.IsArea ? [] : listings[target.Id].ToArray())];
        Dictionary<(int Observation, int Target), Capture> captures = [];
        foreach (ref readonly var window in instance.Windows.AsSpan())
        {
            foreach (var (timeline, (index, strip, _, _)) in byTarget[window.Target])
            {
                if (!timeline.Satellite.IsAgile && WindowCaptureRule.Captures(instance, strip, window))
                {
                    var clouds = instance.CloudsOver(timeline.Satellite, window.Target);
                    Keep(Of(instance, index, window.Target, Conditions.Of(window, clouds)));
                }
            }
        }

        foreach (var (target, own) in byTarget.Index())
        {
            foreach (var (timeline, (index, stare, _, _)) in own)
            {
                if (timeline.Satellite.IsAgile && stare.Aim is { } aim)
                {
                    double angleDeg = Attitude.WidestDeg(timeline.Trajectory!, aim, stare.StartS, stare.EndS);
                    var clouds = instance.CloudsOver(timeline.Satellite, target);
                    Keep(Of(instance, index, target, Conditions.Of(stare.StartS, angleDeg, clouds)));
                }
            }
        }

        return [.. captures.OrderBy(capture => capture.Key).Select(capture => capture.Value)];

        // Of several windows in one strip, the best counts.
        void Keep(Capture capture)
        {
            if (!captures.TryGetValue((capture.Observation, capture.Target), out var known)
                || (IsAllowed(capture), capture.Worth).CompareTo((IsAllowed(known), known.Worth)) > 0)
            {
                captures[(capture.Observation, capture.Target)] = capture;
            }
        }

        bool IsAllowed(Capture capture) => instance.WorthTermsOf(capture.Target).Allows(capture.Conditions);
    }

    public static Capture Of(Instance instance, int observation, int target, in Conditions conditions)
    {
        var terms = instance.WorthTermsOf(target);
        double worth = instance.Targets[target].Priority * terms.ShareOf(conditions);
        return new(observation, target, conditions, terms.PeriodOf(conditions.InstantS), worth);
    }
}
