using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;

namespace SatSched.Core.Areas;

/// <summary>The share of an area that is covered once an observation has ended.</summary>
/// <param name="Observation">Its place in the schedule.</param>
/// <param name="Share">With <c>repeatH</c>, that of the best period.</param>
/// <param name="Worth">What the area has earned by then.</param>
internal readonly record struct CoverageStep(int Observation, double EndS, double Share, double Worth);

/// <summary>
/// What a schedule's observations cover of one area. It is measured on their true footprints, at many more places than
/// the search has cells, and so to about a thousandth of the area.
/// </summary>
internal sealed class Coverage
{
    /// <summary>By how much a schedule may misstate a share.</summary>
    public const double Tolerance = 0.01;

    // The places of one area; fewer where there are very many areas.
    private const int MostPlaces = 150_000;
    private const int LeastPlaces = 6_000;
    private const int PlacesInAll = 3_000_000;

    /// <summary>So few observations are tried on every place sooner than the places are sorted into patches.</summary>
    private const int FewListings = 8;

    private readonly Target _area;
    private readonly AreaWorth _worth;
    private readonly double _earlierSummedShare;

    private Coverage(Instance instance, int target, Patches places, IEnumerable<(Timeline, TimelineEntry)> listings)
    {
        (_area, Target, Places) = (instance.Targets[target], target, places);
        _worth = new(instance, target, Places.Ups);
        (EarlierShare, _earlierSummedShare) = (_worth.CoveredShare, _worth.SummedShare);
        var steps = ImmutableArray.CreateBuilder<CoverageStep>();
        foreach (var (timeline, (index, observation, _, _)) in listings)
        {
            if (timeline.Trajectory is not null && AreaTerms.Of(instance.Epoch, timeline.Satellite, _area) is { } terms)
            {
                _worth.TurnTo(timeline.Satellite);
                if (timeline.Satellite.IsAgile)
                {
                    Scan(timeline, observation, terms);
                }
                else
                {
                    Strip(timeline, observation, terms);
                }
            }

            steps.Add(new(index, observation.EndS, _worth.CoveredShare, _area.Priority * _worth.EarnedShare));
        }

        Steps = steps.DrainToImmutable();
    }

    /// <summary>The area's place among the instance's targets.</summary>
    public int Target { get; }

    public Patches Places { get; }

    /// <summary>By place; with <c>repeatH</c>, in the best period.</summary>
    public bool[] IsCovered => field ??= _worth.Covered();

    /// <summary>One for each observation that lists the area, in order of end.</summary>
    public ImmutableArray<CoverageStep> Steps { get; }

    /// <summary>With what earlier plans have covered.</summary>
    public double Share => _worth.CoveredShare;

    /// <summary>What earlier plans have covered.</summary>
    public double EarlierShare { get; }

    /// <summary>
    /// By period and place, the share of the priority that its best capture earns; negative without one.
    /// </summary>
    public IEnumerable<KeyValuePair<int, float[]>> SharesByPeriod => _worth.SharesByPeriod;

    /// <summary>The best period.</summary>
    public int Period => _worth.BestPeriod;

    /// <summary>What this plan adds to the shares of all periods together.</summary>
    public double SummedShare => _worth.SummedShare - _earlierSummedShare;

    /// <summary>What the area earns.</summary>
    public double Worth => Steps.IsEmpty ? 0 : Steps[^1].Worth;

    /// <summary>The end of the last observation that added to the share; null if none did.</summary>
    public double? ReachedS => Share > EarlierShare ? Steps.First(step => step.Share == Share).EndS : null;

    /// <summary>One for each of the instance's areas, in its order, worked out one at a time.</summary>
    public static IEnumerable<Coverage> OfEach(Instance instance, IReadOnlyList<Timeline> timelines)
    {
        var listings = ListingsOf(timelines);
        return instance.Areas.Select(area =>
        {
            var own = listings[instance.Targets[area].Id];
            var ups = Lattice.Over(instance.Targets[area].Region!, SpacingKm(instance, area));
            int mostInLeaf =
                Math.Max(Patches.MostInLeaf, FewListings * PlacesOfEach(instance) / Math.Max(1, own.Count()));
            return new Coverage(instance, area, new Patches(ups, mostInLeaf), own);
        });
    }

    /// <summary>That of one area, measured at the caller's places.</summary>
    public static Coverage At(Instance instance, int area, Patches places, IReadOnlyList<Timeline> timelines) =>
        new(instance, area, places, ListingsOf(timelines)[instance.Targets[area].Id]);

    /// <summary>How far apart the places are at which an area is measured.</summary>
    public static double SpacingKm(Instance instance, int area) =>
        Math.Sqrt(instance.Targets[area].Region!.SurfaceKm2 / PlacesOfEach(instance));

    private static int PlacesOfEach(Instance instance) =>
        Math.Clamp(PlacesInAll / Math.Max(1, instance.Areas.Length), LeastPlaces, MostPlaces);

    private static ILookup<string, (Timeline, TimelineEntry)> ListingsOf(IReadOnlyList<Timeline> timelines) => (
        from timeline in timelines
        from entry in timeline.Entries
        orderby entry.Observation.EndS
        from id in entry.Observation.Credited.Distinct()
        select (Id: id, Listing: (timeline, entry))).ToLookup(each => each.Id, each => each.Listing);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Strip(Timeline timeline, Observation strip, in AreaTerms terms)
    {
        double reachDeg = Math.Min(timeline.Satellite.FovDeg / 2, _area.RollToleranceDeg ?? 90);
        double startS = Math.Max(0, strip.StartS), endS = Math.Min(strip.EndS, timeline.Trajectory!.EndS);
        foreach (var view in AbeamView.Over(timeline.Trajectory, startS, endS, Math.Abs(strip.RollDeg) + reachDeg))
        {
            foreach (var run in Places.Near(view.Cap))
            {
                for (int place = run.Start.Value; place < run.End.Value; place++)
                {
                    if (_worth.MayGain(place) && view.Passing(Places.Ups[place]) is { } passing
                        && Math.Abs(passing.RollDeg - strip.RollDeg) <= reachDeg && terms.Allows(passing))
                    {
                        _worth.Add(place, passing.TimeS, Math.Abs(passing.RollDeg));
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(Timeline timeline, Observation scan, in AreaTerms terms)
    {
        if (scan.Aim is null || timeline.Satellite.SwathKm == 0 || !terms.Holds(scan.StartS, scan.EndS))
        {
            return;
        }

        var swath = new Swath(GroundPath.Of(scan.Aim), timeline.Satellite.SwathKm);
        var (sun, ups) = (timeline.Trajectory!.SunAt(scan.StartS), Places.Ups);
        double angleDeg = Attitude.WidestDeg(timeline.Trajectory, scan.Aim, scan.StartS, scan.EndS);
        foreach (var run in Places.Near(swath.Cap))
        {
            for (int place = run.Start.Value; place < run.End.Value; place++)
            {
                if (_worth.MayGain(place) && swath.Holds(ups[place]) && ups[place].Dot(sun) >= terms.LeastSunSine)
                {
                    _worth.Add(place, scan.StartS, angleDeg);
                }
            }
        }
    }
}
