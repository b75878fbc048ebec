using System.Collections.Immutable;
using SatSched.Core.Flying;

namespace SatSched.Core.Omissions;

/// <summary>A target that a schedule leaves out, and why.</summary>
/// <param name="Sentence">The reason in words. It holds users' ids, so it is plain text, never markup.</param>
/// <param name="Window">Its best window: the usable one nearest nadir, or of those that would fit, if any do.</param>
/// <param name="Observations">In that window's way, as indexes into the schedule's: for a strip, one or two.</param>
/// <param name="Shortfall">The limit in that window's way.</param>
internal sealed record Omission(
    Target Target,
    Reason Reason,
    string Sentence,
    Window? Window,
    ImmutableArray<int> Observations,
    Shortfall? Shortfall)
{
    public bool MissesRequired => Target.Required && Reason != Reason.Done;

    /// <summary>
    /// One for each point that a valid schedule does not list and each area of which it covers nothing, in the
    /// instance's order but with the required ones that are missed first.
    /// </summary>
    public static ImmutableArray<Omission> AllOf(Instance instance, Schedule schedule) =>
        AllOf(instance, schedule, AreaOutcome.OfEach(instance, schedule));

    public static ImmutableArray<Omission> AllOf(Instance instance, Schedule schedule, IEnumerable<AreaOutcome> areas)
    {
        var listed = schedule.Observations.SelectMany(observation => observation.Credited).ToHashSet();
        var bare = areas.Where(area => area.Share == 0).ToDictionary(area => area.Target.Id);

        // An area's windows are not tried: its outcome has the reasons.
        bool[] captured = [.. instance.Targets.Select(target => target.IsArea || listed.Contains(target.Id))];
        var timelines = Timeline.OfEach(instance, schedule);
        var fits = Array.ConvertAll(timelines, timeline => FitOf(instance, schedule, timeline));
        var covered = CoveredTargets.Find(instance, timelines, fits, captured);
        var best = BestWindows(instance, fits, captured);
        var wording = new Wording(instance, timelines, schedule);
        var spoilt = Wording.Spoilt(schedule);
        return [.. Enumerable.Range(0, captured.Length)
            .Where(index => !captured[index] || bare.ContainsKey(instance.Targets[index].Id))
            .Select(Of)
            .Select(each => each with { Sentence = spoilt.GetValueOrDefault(each.Target.Id) + each.Sentence })
            .OrderBy(each => !each.MissesRequired)];

        Omission Of(int index)
        {
            var target = instance.Targets[index];
            if (bare.TryGetValue(target.Id, out var area))
            {
                return new(target, area.MainReason!.Value, Wording.Uncovered(area.Left), null, [], null);
            }

            // With repeatH it is wanted again in a later period, if that has a window.
            if (Obstacle.IfDone(instance, index, 0) is not null && best[index]?.Obstacle.Reason is null or Reason.Done)
            {
                return new(target, Reason.Done, Wording.Done(target), null, [], null);
            }

            var fitting = target.Priority == 0 ? Reason.ZeroPriority : Reason.WouldFit;
            if (covered.TryGetValue(index, out var cover))
            {
                return new(target, fitting, Wording.Listable(cover.Host, fitting), cover.Window, [], null);
            }

            if (best[index] is not var (window, obstacle))
            {
                return new(target, target.NoWindow, Wording.Unseen(target), null, [], null);
            }

            obstacle = obstacle.IsNone ? new(fitting) : obstacle;
            ImmutableArray<int> observations = obstacle is { First: { } first, Last: { } last }
                ? [.. timelines[window.Satellite].Entries[first..(last + 1)].Select(entry => entry.Index)]
                : [];
            string sentence = wording.InView(window, obstacle, observations);
            return new(target, obstacle.Reason, sentence, window, observations, obstacle.Shortfall);
        }
    }

    private static IWindowFit FitOf(Instance instance, Schedule schedule, Timeline timeline)
    {
        var limits = new RemainingLimits(timeline, instance.Terms, schedule.Observations.Length);
        return timeline.Satellite.IsAgile
            ? new StareFit(instance, timeline, limits)
            : new StripFit(instance, timeline, limits);
    }

    /// <summary>By target; null for one that is captured or has no window.</summary>
    private static (Window Window, Obstacle Obstacle)?[] BestWindows(
        Instance instance, IWindowFit[] fits, bool[] captured)
    {
        var best = new (Window Window, Obstacle Obstacle)?[captured.Length];
        foreach (var window in instance.Windows)
        {
            if (!captured[window.Target] && IsBetter(window, Obstacle.None)
                && fits[window.Satellite].ObstacleTo(window) is var obstacle && IsBetter(window, obstacle))
            {
                best[window.Target] = (window, obstacle);
            }
        }

        return best;

        bool IsBetter(in Window window, in Obstacle obstacle) => best[window.Target] is not { } rival
            || Rank(window, obstacle).CompareTo(Rank(rival.Window, rival.Obstacle)) < 0;
    }

    /// <summary>The least is the best.</summary>
    private static (int, double, double, int) Rank(in Window window, in Obstacle obstacle) => (
        obstacle.Reason switch
        {
            Reason.WouldFit => 0,
            Reason.Outage => 2,
            Reason.Cloud => 3,
            Reason.Angle => 4,
            Reason.RollRange or Reason.OnTime or Reason.TimeStep or Reason.OffNadir => 5,
            Reason.Frozen => 6,
            Reason.Done => 7,
            _ => 1,
        },
        obstacle.Reason is Reason.Cloud or Reason.Angle ? obstacle.Excess : Math.Abs(window.RollDeg),
        window.StartS,
        window.Satellite);
}
