using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Core.Omissions;

/// <summary>An even sample of the places of an area that are not covered, each with the reason found so far.</summary>
internal sealed class LeftPlaces
{
    private readonly Target _area;
    private readonly double _share;
    private readonly Patches _places;
    private readonly (Reason Reason, double AngleDeg)[] _best;
    private readonly CloudSeries?[] _clouds;

    private LeftPlaces(Target area, double share, Vector[] ups, Reason reason, CloudForecast? clouds)
    {
        (_area, _share, _places) = (area, share, new Patches(ups, mostInLeaf: 64));
        _best = [.. Enumerable.Repeat((reason, double.PositiveInfinity), ups.Length)];
        _clouds = Array.ConvertAll(_places.Ups, up => clouds?.Over(up));
    }

    /// <summary>Null if all is covered.</summary>
    public static LeftPlaces? Of(Instance instance, Coverage coverage, int most)
    {
        int left = coverage.IsCovered.AsSpan().Count(false);
        var area = instance.Targets[coverage.Target];
        bool hasSensor = instance.Satellites.Any(satellite => CanImage(satellite) && area.Accepts(satellite));
        var reason = hasSensor ? Reason.NeverInView : Reason.NoSensor;
        var ups = Sample(coverage, left, Math.Min(left, most));
        return left == 0 ? null : new(area, 1 - coverage.Share, ups, reason, instance.Terms.Clouds);
    }

    /// <summary>Tries each place on each of one satellite's passes.</summary>
    public static void TryAll(Instance instance, Timeline timeline, RemainingLimits limits, LeftPlaces[] areas)
    {
        var (satellite, trajectory) = (timeline.Satellite, timeline.Trajectory!);
        if (!CanImage(satellite))
        {
            return;
        }

        IPlaceFit fit = satellite.IsAgile
            ? new AgilePlaceFit(instance, timeline, limits)
            : new RollingPlaceFit(instance, timeline, limits);
        double widestDeg = satellite.IsAgile ? satellite.MaxOffNadirDeg : satellite.MaxRollDeg + (satellite.FovDeg / 2);
        double beyond = satellite.IsAgile ? satellite.SwathKm / 2 / GroundPath.SphereKm : 0;
        var terms = Array.ConvertAll(areas, area => AreaTerms.Of(instance.Epoch, satellite, area._area));
        foreach (var view in AbeamView.Over(trajectory, 0, trajectory.EndS, widestDeg))
        {
            var cap = view.Cap with { Radians = view.Cap.Radians + beyond };
            for (int at = 0; at < areas.Length; at++)
            {
                if (areas[at]._places.Cap.Meets(cap) && terms[at] is { } own)
                {
                    areas[at].Try(view, cap, own, fit, satellite.SeesThroughCloud);
                }
            }
        }
    }

    /// <summary>The largest first.</summary>
    public ImmutableArray<LeftShare> Shares() => [.. _best
        .Select(place => place.Reason == Reason.WouldFit && _area.Priority == 0 ? Reason.ZeroPriority : place.Reason)
        .Zip(_places.Ups)
        .GroupBy(place => place.First, place => place.Second)
        .Select(ups => new LeftShare(ups.Key, _share * ups.Count() / _best.Length, [.. ups]))
        .OrderByDescending(part => part.Share).ThenBy(part => part.Reason)];

    /// <summary>An aim alone has no surface.</summary>
    private static bool CanImage(Satellite satellite) => !satellite.IsAgile || satellite.SwathKm > 0;

    /// <summary>One of each run of so many places, at a point of the run that keeps in step with no row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector[] Sample(Coverage coverage, int left, int count)
    {
        var ups = new Vector[count];
        for (int taken = 0, place = -1, passed = 0; taken < count; taken++)
        {
            int wanted = (int)((taken + (taken * Lattice.GoldenShift % 1)) * left / count);
            while (passed <= wanted)
            {
                passed += coverage.IsCovered[++place] ? 0 : 1;
            }

            ups[taken] = coverage.Places.Ups[place];
        }

        return ups;
    }

    /// <summary>How near a pass came to capturing a place.</summary>
    private static int Progress(Reason reason) => reason switch
    {
        Reason.NeverInView => 0,
        Reason.OutsideItsTimes => 1,
        Reason.OnlyInDarkness => 2,
        Reason.Frozen => 3,
        Reason.Angle => 4,
        Reason.Cloud => 5,
        Reason.OnTime or Reason.TimeStep => 6,
        Reason.Outage => 7,
        Reason.WouldFit => 9,
        _ => 8,
    };

    /// <summary>As for a point, a pass that fits counts first, and then the usable one nearest nadir.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Try(AbeamView view, Cap cap, in AreaTerms terms, IPlaceFit fit, bool seesThroughCloud)
    {
        foreach (var run in _places.Near(cap))
        {
            for (int place = run.Start.Value; place < run.End.Value; place++)
            {
                ref var best = ref _best[place];
                if (best.Reason != Reason.WouldFit && view.Passing(_places.Ups[place]) is { } passing)
                {
                    var clouds = seesThroughCloud ? null : _clouds[place];
                    var reason = fit.ReasonFor(_area, terms, _places.Ups[place], passing, clouds);
                    int gain = Progress(reason) - Progress(best.Reason);
                    double angleDeg = Math.Abs(passing.RollDeg);
                    best = gain > 0 || (gain == 0 && angleDeg < best.AngleDeg) ? (reason, angleDeg) : best;
                }
            }
        }
    }
}
