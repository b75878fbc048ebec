using System.Collections.Immutable;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Replanning;
using SatSched.Core.Worth;
using SatSched.Orbits.Windows;
using static System.FormattableString;

namespace SatSched.Orbits;

/// <summary>Orbits, places and a stretch of time: a scheduling problem whose windows are yet to be found.</summary>
/// <param name="Targets">Points with coordinates, and areas.</param>
internal sealed record Scenario(
    string Name,
    ImmutableArray<Spacecraft> Fleet,
    ImmutableArray<Target> Targets,
    Horizon Horizon)
{
    public const int MaxSatellites = 20_000;
    public const int MaxTargets = 2_000_000;
    public const int MaxAreas = 20_000;
    public const int MaxWindows = 50_000_000;
    public const int MaxStations = 10_000;
    public const int MaxOutages = 1_000_000;

    public ImmutableArray<Station> Stations { get; init; } = [];

    /// <summary>Of its satellites and stations.</summary>
    public ImmutableArray<Outage> Outages { get; init; } = [];

    /// <summary>With times from the horizon's start. Null for a clear sky.</summary>
    public CloudForecast? Clouds { get; init; }

    /// <summary>Null to start from nothing.</summary>
    public PreviousPlan? Previous { get; init; }

    /// <summary>Which limit so many targets, and so many areas among them, exceed; or null.</summary>
    public static string? FaultOfCounts(int targets, int areas) =>
        targets > MaxTargets ? Invariant($"there are more than the limit of {MaxTargets} targets")
        : areas > MaxAreas ? Invariant($"there are more than the limit of {MaxAreas} areas; merge small ones")
        : null;

    /// <summary>Checks targets that no table's reader has checked.</summary>
    public static void Check(IReadOnlyList<Target> targets)
    {
        InstanceChecks.Check(targets);
        if (FaultOfCounts(targets.Count, targets.Count(target => target.IsArea)) is { } excess)
        {
            throw new InputException(null, null, excess);
        }

        if (targets.FirstOrDefault(target => target.DurationS < Pass.Resolution) is { } brief)
        {
            throw new InputException(
                null, $"target '{brief.Id}'", Invariant($"durationS must be at least {Pass.Resolution}"));
        }
    }

    /// <summary>Finds the windows. A satellite that cannot be followed is left out, with a warning.</summary>
    public Instance ToInstance(Action<string> warn, int threads, CancellationToken cancellation)
    {
        Horizon.Check();
        var terms = Horizon.Terms;
        FlightChecks.Check([.. Fleet.Select(spacecraft => spacecraft.Satellite)], terms);
        var search = new FleetSearch(this, MaxWindows);
        var flights = search.Fly(threads, cancellation);
        foreach (var flight in flights.Where(flight => flight.Trouble is not null))
        {
            warn($"satellite '{flight.Satellite.Id}' {flight.Trouble}");
        }

        var flown = Array.FindAll(flights, flight => !flight.Skipped);
        var windows = new Window[flown.Sum(flight => flight.Passes.Length)];
        int filled = 0;
        foreach (var (satellite, flight) in flown.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var pass in flight.Passes)
            {
                windows[filled++] = pass.ToWindow(satellite, Targets[pass.Target], terms.AgileStepS);
            }
        }

        if (windows.Length == 0 && flown.Length > 0)
        {
            warn(Invariant($"no target comes into view in {Horizon.Hours} hours; try more hours")
                + (Horizon.MinSunElevationDeg > Horizon.AnyLight ? " or a lower Sun elevation" : ""));
        }

        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        ImmutableArray<Satellite> satellites = [.. flown.Select(flight => flight.Satellite)];
        var ids = satellites.Select(satellite => satellite.Id).Concat(Stations.Select(each => each.Id)).ToHashSet();
        var outages = Outages.RemoveAll(outage => !ids.Contains(outage.Id));
        var replan = Previous is null ? null : Replan.Empty;
        terms = terms with { Stations = Stations, Outages = outages, Clouds = Clouds, Replan = replan };
        bool needsTerms = ModelExtensions.Of(satellites, Targets, terms).Any()
            || satellites.Any(satellite => satellite.Ephemeris is not null);
        var fresh = new Instance(
            Name,
            Horizon.Start.ToUniversalTime(),
            satellites,
            UnseenTargets.Explained(this, flown, parallel),
            ImmutableCollectionsMarshal.AsImmutableArray(windows),
            needsTerms ? terms : PlanTerms.None);
        return Previous is null ? fresh : ReplanBuilder.Apply(fresh, Previous, warn);
    }
}
