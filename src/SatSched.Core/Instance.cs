using System.Collections.Immutable;
using SatSched.Core.Downlink;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Core.Replanning;
using SatSched.Core.Worth;

namespace SatSched.Core;

/// <summary>A whole scheduling problem. Immutable, and checked when it is made.</summary>
public sealed class Instance
{
    private readonly Lazy<Trajectory?>[] _trajectories;
    private readonly Lazy<ImmutableArray<StationPass>>[] _stationPasses;
    private readonly Lazy<Outset>[] _outsets;
    private readonly HashSet<DonePoint> _donePoints;
    private readonly ILookup<string, DoneGround> _doneGround;
    private readonly Lazy<CloudSeries?[]> _clouds;
    private readonly Dictionary<string, ImmutableArray<Interval>> _outages;

    /// <summary>A problem whose windows are known.</summary>
    /// <exception cref="InputException">A figure is out of range, or an id is blank or repeated.</exception>
    public Instance(
        string name,
        DateTimeOffset epoch,
        ImmutableArray<Satellite> satellites,
        ImmutableArray<Target> targets,
        ImmutableArray<Window> windows)
        : this(name, epoch, satellites, targets, windows, PlanTerms.None)
    {
    }

    internal Instance(
        string name,
        DateTimeOffset epoch,
        ImmutableArray<Satellite> satellites,
        ImmutableArray<Target> targets,
        ImmutableArray<Window> windows,
        PlanTerms terms)
    {
        Name = name;
        Epoch = epoch;
        Satellites = satellites;
        Targets = targets;
        Windows = windows;
        Terms = terms;
        Areas = [.. Enumerable.Range(0, targets.Length).Where(index => targets[index].IsArea)];
        _trajectories = [.. satellites.Select(satellite => new Lazy<Trajectory?>(() =>
            NeedsTrajectory(satellite) && satellite.Orbit is { } orbit && terms.HorizonS is { } lengthS
                ? Trajectory.Of(orbit, epoch, lengthS)
                : null))];
        _stationPasses = [.. satellites.Select((_, index) =>
            new Lazy<ImmutableArray<StationPass>>(() => StationPass.AllOf(this, index)))];
        _clouds = new(() => [.. targets.Select(target => target is { LatDeg: { } latDeg, LonDeg: { } lonDeg }
            ? terms.Clouds?.Over(Site.At(latDeg, lonDeg).Up)
            : null)]);
        _outages = terms.Outages.OrderBy(outage => outage.From)
            .GroupBy(each => each.Id, each => new Interval(SecondsTo(each.From), SecondsTo(each.To)))
            .ToDictionary(own => own.Key, own => own.ToImmutableArray());
        _outsets = [.. satellites.Select((_, index) => new Lazy<Outset>(() => new(this, index)))];
        _donePoints = [.. terms.Replan?.History?.Points ?? []];
        _doneGround = (terms.Replan?.History?.Areas ?? []).ToLookup(ground => ground.Id);
        WorthVaries = terms.Clouds is not null || targets.Any(target =>
            target.LossPerDeg > 0 || (target.HalfLifeH ?? target.MaxOffNadirDeg ?? target.RepeatH) is not null);
        InstanceChecks.Check(this);
        foreach (var satellite in satellites.Where(satellite => satellite.Ephemeris is not null))
        {
            _outages[satellite.Id] =
                [.. OutagesOf(satellite.Id).Concat(GapsOf(satellite)).OrderBy(each => each.StartS)];
        }

        SurroundingChecks.Check(this);
        ReplanChecks.Check(this);
        FlightChecks.Check(this);
    }

    /// <summary>What schedules and reports call it.</summary>
    public string Name { get; }

    /// <summary>The instant from which all times are counted.</summary>
    public DateTimeOffset Epoch { get; }

    /// <summary>The fleet.</summary>
    public ImmutableArray<Satellite> Satellites { get; }

    /// <summary>Those without a window too.</summary>
    public ImmutableArray<Target> Targets { get; }

    /// <summary>In any order.</summary>
    public ImmutableArray<Window> Windows { get; }

    internal PlanTerms Terms { get; }

    /// <summary>The places of the targets that are areas.</summary>
    internal ImmutableArray<int> Areas { get; }

    /// <summary>False if every capture earns its target's priority, and a target is earned once.</summary>
    internal bool WorthVaries { get; }

    /// <summary>Whether the satellite can have contacts.</summary>
    internal bool Downlinks(Satellite satellite) => satellite.DownlinkPerS is not null && !Terms.Stations.IsEmpty;

    /// <summary>Whether the satellite's rules can be checked only by flying its orbit.</summary>
    internal bool NeedsTrajectory(Satellite satellite) =>
        satellite.IsAgile || satellite.BatteryWh is not null || !Areas.IsEmpty || Downlinks(satellite)
        || Terms.Replan is not null;

    /// <summary>Set for each satellite that needs one.</summary>
    internal Trajectory? TrajectoryOf(int satellite) => _trajectories[satellite].Value;

    /// <summary>In order of start. None if it cannot downlink.</summary>
    internal ImmutableArray<StationPass> StationPassesOf(int satellite) => _stationPasses[satellite].Value;

    /// <summary>The times within the horizon for which a satellite's ephemeris has no data, in order.</summary>
    internal IEnumerable<Interval> GapsOf(Satellite satellite) =>
        satellite.Ephemeris?.GapsWithin(Epoch, Terms.HorizonS ?? 0) ?? [];

    /// <summary>Those of a satellite or a station, in order of start. A gap in an ephemeris is one.</summary>
    internal ImmutableArray<Interval> OutagesOf(string id) => _outages.GetValueOrDefault(id, []);

    /// <summary>The same, cut to the horizon.</summary>
    internal IEnumerable<Interval> OutagesWithinHorizon(string id) => OutagesOf(id)
        .Select(each => new Interval(Math.Max(0, each.StartS), Math.Min(each.EndS, Terms.HorizonS ?? each.EndS)))
        .Where(part => part.Seconds > 0);

    internal Outset OutsetOf(int satellite) => _outsets[satellite].Value;

    /// <summary>When a satellite can make no new observation, in order of start.</summary>
    internal ImmutableArray<Interval> ClosedTimesOf(int satellite) => Terms.Replan is null
        ? OutagesOf(Satellites[satellite].Id)
        : [new(double.NegativeInfinity, OutsetOf(satellite).FirstObservationS), .. OutagesOf(Satellites[satellite].Id)];

    /// <summary>Whether an earlier plan has captured the point in that period.</summary>
    internal bool IsDone(int target, int period) => _donePoints.Contains(new(Targets[target].Id, period));

    /// <summary>What earlier plans have covered of the area, period by period.</summary>
    internal IEnumerable<DoneGround> DoneGroundOf(int area) => _doneGround[Targets[area].Id];

    internal WorthTerms WorthTermsOf(int target) =>
        new(Epoch, Targets[target], Terms.Replan?.History?.FirstStartS ?? 0);

    /// <summary>The forecast that spoils the satellite's images. Null if none does.</summary>
    internal CloudForecast? CloudsFor(Satellite satellite) => satellite.SeesThroughCloud ? null : Terms.Clouds;

    /// <summary>The forecast's series over a point target. Null for a clear sky.</summary>
    internal CloudSeries? CloudsOver(int target) => Terms.Clouds is null ? null : _clouds.Value[target];

    /// <summary>That, unless the satellite sees through cloud.</summary>
    internal CloudSeries? CloudsOver(Satellite satellite, int target) =>
        satellite.SeesThroughCloud ? null : CloudsOver(target);

    /// <summary>The latest that a stare at an agile window's target may start.</summary>
    internal double LastStartS(in Window window) =>
        window.EndS - (Terms.AgileStepS * Terms.StareSteps(Satellites[window.Satellite], Targets[window.Target]));

    private double SecondsTo(DateTimeOffset time) => (time - Epoch).TotalSeconds;
}
