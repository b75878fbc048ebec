using System.Collections.Immutable;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;

namespace SatSched.Core.Omissions;

/// <summary>The share of an area's whole surface that is left for one reason.</summary>
/// <param name="Places">The local verticals of those that were tried and had this reason.</param>
internal readonly record struct LeftShare(Reason Reason, double Share, ImmutableArray<Vector> Places)
{
    /// <summary>Whether some satellite passes it in the light and within the area's times.</summary>
    public bool IsInView => Reason > Reason.NoSensor;
}

/// <summary>What one observation adds to an area's covered share, and to its worth.</summary>
/// <param name="Observation">Its place in the schedule.</param>
internal readonly record struct AreaGain(int Observation, double Share, double Worth);

/// <summary>What a valid schedule covers of one area, and why it leaves the rest.</summary>
/// <param name="Steps">One for each observation that lists the area, in order of end.</param>
/// <param name="Left">The largest first. With the covered share they add up to 1.</param>
internal sealed record AreaOutcome(
    Target Target, double Share, double? ReachedS, ImmutableArray<CoverageStep> Steps, ImmutableArray<LeftShare> Left)
{
    // The places at which the reasons are sought. Each is tried on every pass, so a large fleet gets fewer.
    private const int MostPlaces = 3_000;
    private const int LeastPlaces = 30;
    private const int MostPlacesInAll = 30_000;
    private const double PlacesTimesSatelliteDays = 400_000;

    public double SurfaceKm2 => Target.Region!.SurfaceKm2;

    /// <summary>What the area earns.</summary>
    public double Worth => Steps.IsEmpty ? 0 : Steps[^1].Worth;

    /// <summary>The period of <c>repeatH</c> whose share is given; 0 without one.</summary>
    public int Period { get; init; }

    /// <summary>The part of the share that earlier plans have covered.</summary>
    public double EarlierShare { get; init; }

    /// <summary>What this plan adds to the shares of all periods together.</summary>
    public double SummedShare { get; init; }

    /// <summary>The share that is covered, or left although it is in view.</summary>
    public double InViewShare =>
        Left.All(part => part.IsInView) ? 1 : Share + Left.Where(part => part.IsInView).Sum(part => part.Share);

    /// <summary>That of the largest part left that is in view, or else of the largest part, if any is left.</summary>
    public Reason? MainReason => Left.IsEmpty ? null : Left.OrderBy(part => !part.IsInView).First().Reason;

    /// <summary>One for each step.</summary>
    public IEnumerable<AreaGain> Gains => Steps.Prepend(new(0, 0, EarlierShare, 0)).Zip(Steps, (before, step) =>
        new AreaGain(step.Observation, step.Share - before.Share, step.Worth - before.Worth));

    /// <summary>One for each of the instance's areas, in its order.</summary>
    public static ImmutableArray<AreaOutcome> OfEach(Instance instance, Schedule schedule)
    {
        if (instance.Areas.IsEmpty)
        {
            return [];
        }

        var timelines = Timeline.OfEach(instance, schedule);
        double satelliteDays = timelines.Sum(timeline => timeline.Trajectory!.EndS) / Earth.DayS;
        double inAll = Math.Min(MostPlacesInAll, PlacesTimesSatelliteDays / satelliteDays);
        int places = (int)Math.Clamp(inAll / instance.Areas.Length, LeastPlaces, MostPlaces);
        var areas = Coverage.OfEach(instance, timelines).Select(coverage => (
            Outcome: new AreaOutcome(
                instance.Targets[coverage.Target], coverage.Share, coverage.ReachedS, coverage.Steps, [])
            {
                Period = coverage.Period,
                EarlierShare = coverage.EarlierShare,
                SummedShare = coverage.SummedShare,
            },
            Left: LeftPlaces.Of(instance, coverage, places))).ToList();

        LeftPlaces[] unfinished = [.. areas.Select(area => area.Left).OfType<LeftPlaces>()];
        foreach (var timeline in timelines)
        {
            var limits = new RemainingLimits(timeline, instance.Terms, schedule.Observations.Length);
            LeftPlaces.TryAll(instance, timeline, limits, unfinished);
        }

        return [.. areas.Select(area => area.Outcome with { Left = area.Left?.Shares() ?? [] })];
    }
}
