using SatSched.Core.Flying;
using SatSched.Core.Geometry;

namespace SatSched.Core.Omissions;

/// <summary>Finds the targets left out that an agile observation of the schedule could list too.</summary>
internal static class CoveredTargets
{
    /// <param name="fits">By satellite, as the timelines are.</param>
    /// <returns>By target, the index of such an observation, and the window in which it starts if any.</returns>
    public static Dictionary<int, (int Host, Window? Window)> Find(
        Instance instance, Timeline[] timelines, IWindowFit[] fits, bool[] captured)
    {
        var hosts = Hosts(instance, timelines, fits, captured).ToLookup(host => host.Target);
        var windows = instance.Windows.Where(window => hosts.Contains(window.Target)).ToLookup(window => window.Target);
        Dictionary<int, (int, Window?)> covered = [];
        foreach (var (target, satellite, (index, host, _, _)) in hosts.SelectMany(ofTarget => ofTarget))
        {
            var window = windows[target].Cast<Window?>().FirstOrDefault(each => each is { } some
                && some.Satellite == satellite
                && some.StartS <= host.StartS + Obstacle.Slack
                && host.StartS <= instance.LastStartS(some) + Obstacle.Slack);
            if (window is not null || instance.Satellites[satellite].ReachesBeyondAim)
            {
                covered.TryAdd(target, (index, window));
            }
        }

        return covered;
    }

    private static IEnumerable<(int Target, int Satellite, TimelineEntry Entry)> Hosts(
        Instance instance, Timeline[] timelines, IWindowFit[] fits, bool[] captured)
    {
        if (!fits.Any(fit => fit is StareFit))
        {
            yield break;
        }

        // From south to north, so that each observation looks only at a band of latitude.
        (int Target, Site Site)[] places = [.. instance.Targets.Index()
            .Where(entry => !captured[entry.Index] && entry.Item is { LatDeg: not null, LonDeg: not null })
            .Select(entry => (entry.Index, Site: Site.At(entry.Item.LatDeg!.Value, entry.Item.LonDeg!.Value)))
            .OrderBy(place => place.Site.Up.Z)];
        double[] sines = Array.ConvertAll(places, place => place.Site.Up.Z);
        var targets = instance.Targets.ToDictionary(target => target.Id);
        foreach (var (satellite, timeline) in timelines.Index().Where(entry => entry.Item.Satellite.IsAgile))
        {
            double halfKm = (timeline.Satellite.SwathKm + Verifier.GroundToleranceKm) / 2;
            foreach (var (at, entry) in timeline.Entries.Index())
            {
                var listed = entry.Observation.Targets.Select(id => targets[id]);
                var path = GroundPath.Of(entry.Observation.Aim!);
                double reach = (halfKm + Verifier.GroundToleranceKm + path.LengthKm) / GroundPath.SphereKm;
                int found = Array.BinarySearch(sines, path.From.Z - reach);
                for (int near = found < 0 ? ~found : found; near < sines.Length; near++)
                {
                    var (target, site) = places[near];
                    if (site.Up.Z > path.From.Z + reach)
                    {
                        break;
                    }

                    if ((site.Up - path.From).Length <= reach && path.KmTo(site.Up) <= halfKm
                        && ((StareFit)fits[satellite]).CanList(at, target, site, listed))
                    {
                        yield return (target, satellite, entry);
                    }
                }
            }
        }
    }
}
