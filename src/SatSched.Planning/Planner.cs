using System.Collections.Immutable;
using SatSched.Actors;
using SatSched.Core;
using SatSched.Formats.Gis;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Formats.Scenarios;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Planning;

/// <summary>Decides what a fleet of Earth-imaging satellites should photograph. Calls may run side by side.</summary>
public static class Planner
{
    /// <summary>Reads an instance file, plain or gzipped.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told of fields that the format lacks. Without it, they are refused.</param>
    /// <exception cref="InputException">The file is missing or at fault.</exception>
    public static Instance ReadInstance(string path, Action<string>? warn = null) => InstanceFile.Read(path, warn);

    /// <summary>Reads points and areas: a CSV file, a workbook, GeoJSON, KML, KMZ or a shapefile.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told of whatever was skipped or had to be guessed.</param>
    /// <exception cref="InputException">The file is missing or at fault.</exception>
    public static ImmutableArray<Target> ReadTargets(string path, Action<string> warn)
    {
        ArgumentNullException.ThrowIfNull(warn);
        return TargetTable.Read(path, warn);
    }

    /// <summary>An area of priority 1. Set the rest with a <c>with</c> expression.</summary>
    /// <param name="id">Unique among the targets.</param>
    /// <param name="wellKnownText">A POLYGON or a MULTIPOLYGON, in longitude and latitude.</param>
    /// <param name="warn">Told of a ring that had to be mended.</param>
    /// <exception cref="InputException">The text is no such shape.</exception>
    public static Target Area(string id, string wellKnownText, Action<string> warn)
    {
        ArgumentNullException.ThrowIfNull(wellKnownText);
        ArgumentNullException.ThrowIfNull(warn);
        var shape = WellKnownText.Parse(wellKnownText, cause => Fault($"is {Excerpt.Of(wellKnownText)}, {cause}"));
        var regions = new Regions(cause => warn($"target '{id}': it {cause}"), Fault);
        return (shape.Fault ?? (shape.Polygons.Count == 0 ? "is a point, not a polygon" : null)) is { } fault
            ? throw Fault(fault)
            : new() { Id = id, Region = regions.OfDrawn(shape.Polygons) };

        Exception Fault(string cause) => new InputException(null, $"target '{id}'", $"it {cause}");
    }

    /// <summary>Flies the satellites, on every core, and finds each window on each target.</summary>
    /// <param name="campaign">The orbits, the targets and the stretch of time.</param>
    /// <param name="warn">Told of stale elements, of gaps in the data, and of whatever was left out.</param>
    /// <param name="cancellation">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">A file, a target or the horizon is at fault.</exception>
    public static Instance FindWindows(Campaign campaign, Action<string> warn, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(campaign);
        ArgumentNullException.ThrowIfNull(warn);
        var horizon = new Horizon(campaign.Start, campaign.Hours, campaign.MinSunElevationDeg)
        {
            TimeStepS = campaign.TimeStepS,
            MaxObservations = campaign.MaxObservations,
        };
        horizon.Check();

        // A target from an earlier instance says why it had no window there.
        ImmutableArray<Target> targets = [.. campaign.Targets.Select(target => target with { NoWindow = default })];
        Scenario.Check(targets);
        var files = new ScenarioFiles(campaign.OrbitsFile, [], campaign.FleetFile)
        {
            MoreOrbits = campaign.MoreOrbitsFiles,
            Stations = campaign.StationsFile,
            Outages = campaign.OutagesFile,
            Clouds = campaign.CloudsFile,
            Previous = PreviousOf(campaign),
        };
        var scenario = ScenarioLoader.Read(campaign.Name, files, () => targets, horizon, warn);
        return ScenarioLoader.Fly(scenario, files, warn, Environment.ProcessorCount, cancellation);
    }

    /// <summary>Searches in this process, on threads of its own, and verifies the schedule that it finds.</summary>
    /// <param name="instance">What to schedule.</param>
    /// <param name="options">How to search, and for how long.</param>
    /// <param name="progress">Hears ten times a second, one call at a time, and never after the result.</param>
    /// <param name="cancellation">Ends the search early, with the best schedule so far.</param>
    /// <exception cref="InputException">An option is out of range, or the algorithm cannot plan this.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before anything was found.</exception>
    /// <exception cref="InvalidOperationException">The search broke, which is a fault of this library.</exception>
    public static async Task<Solution> SolveAsync(
        Instance instance,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        cancellation.ThrowIfCancellationRequested();
        options ??= new SolveOptions();
        var threads = options.Threads ?? Environment.ProcessorCount;
        var search = options.ForSearch();
        using var solver = new LocalSolver(threads);
        try
        {
            var result = await solver.SolveAsync(instance, search.FittedTo(threads), new Relay(progress), cancellation)
                .ConfigureAwait(false);
            if (result.FoundNothing)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            return new Solution(new Plan(instance, result.Schedule, result.Facts(search)));
        }
        catch (SearchFailedException fault)
        {
            throw new InvalidOperationException($"The search failed: {fault.Message}", fault);
        }
    }

    private static PreviousFiles? PreviousOf(Campaign campaign) => campaign switch
    {
        { PreviousFile: { } file } => new(file, campaign.FailedFile, campaign.FreezeUntil, campaign.ChangeCost),
        { FreezeUntil: null, FailedFile: null, ChangeCost: null } => null,
        _ => throw new InputException(null, null, "FreezeUntil, FailedFile and ChangeCost need a PreviousFile"),
    };

    private sealed class Relay(IProgress<SolveProgress>? listener) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => listener?.Report(new SolveProgress(value));
    }
}
