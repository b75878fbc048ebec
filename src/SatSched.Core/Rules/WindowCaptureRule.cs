using SatSched.Core.Flying;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>A listed point has a window that the observation captures, unless a swath or scan may reach it.</summary>
internal sealed class WindowCaptureRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown)
    {
        var instance = flown.Instance;
        var exempt = instance.Satellites.Where(each => each.ReachesBeyondAim).Select(each => each.Id).ToHashSet();

        // One pass over the windows strikes off each listing that a window bears out.
        var unproven = instance.Targets
            .Select(target => !target.IsArea && flown.Listings.Contains(target.Id)
                ? flown.Listings[target.Id]
                    .Where(each => !exempt.Contains(each.Satellite) && each is not { Frozen: true, Aim: not null })
                    .ToList()
                : null)
            .ToArray();
        foreach (var window in instance.Windows)
        {
            var observations = unproven[window.Target];
            for (int index = (observations?.Count ?? 0) - 1; index >= 0; index--)
            {
                if (Captures(instance, observations![index], window))
                {
                    observations.RemoveAt(index);
                }
            }
        }

        return instance.Targets.SelectMany((target, index) => (unproven[index] ?? []).Select(
            observation => Violation.At(observation, Rule.Capture, $"captures no window of target '{target.Id}'")));
    }

    public static bool Captures(Instance instance, Observation observation, in Window window)
    {
        var satellite = instance.Satellites[window.Satellite];
        return observation.Satellite == satellite.Id && (satellite.IsAgile
            ? AtMost(window.StartS, observation.StartS) && AtMost(observation.StartS, instance.LastStartS(window))
            : observation.Orbit == window.Orbit
                && AtMost(observation.StartS, window.StartS)
                && AtMost(window.EndS, observation.EndS)
                && AtMost(Math.Abs(observation.RollDeg - window.RollDeg), satellite.FovDeg / 2)
                && AtMost(window.MinRollDeg, observation.RollDeg)
                && AtMost(observation.RollDeg, window.MaxRollDeg));
    }
}
