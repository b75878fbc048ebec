using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Formats.Clouds;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;
using SatSched.Orbits;
using static System.FormattableString;

namespace SatSched.Formats.Scenarios;

/// <summary>From a planner's files to an instance.</summary>
internal static class ScenarioLoader
{
    /// <summary>Elements this far from the horizon can put a low satellite many kilometres off.</summary>
    private const double StaleDays = 14;

    /// <param name="warn">Called on this thread, in an order that depends on the input alone.</param>
    /// <exception cref="InputException">A file or the horizon is at fault, or no satellite can be flown.</exception>
    public static Instance Load(
        ScenarioFiles files, Horizon horizon, Action<string> warn, int threads, CancellationToken cancellation)
    {
        string name = Path.GetFileNameWithoutExtension(files.Targets[0]);
        var scenario = Read(name, files, () => TargetTable.Read(files.Targets, warn, files.Tables), horizon, warn);
        return Fly(scenario, files, warn, threads, cancellation);
    }

    /// <param name="readTargets">Stands in for the files' own.</param>
    public static Scenario Read(
        string name,
        ScenarioFiles files,
        Func<ImmutableArray<Target>> readTargets,
        Horizon horizon,
        Action<string> warn)
    {
        horizon.Check();
        var catalog = OrbitFiles.Read(files.AllOrbits, horizon.Start, warn);
        ImmutableArray<Spacecraft> fleet = files.Fleet is null
            ? [.. catalog.Select(entry => new Spacecraft(DefaultSatellite.Named(entry.Name), entry.Orbit))]
            : FleetTable.Read(files.Fleet, catalog, warn, files.Tables);
        var targets = readTargets();
        var stations = files.Stations is null ? [] : StationTable.Read(files.Stations, warn, files.Tables);
        var scenario = new Scenario(name, fleet, targets, horizon)
        {
            Stations = stations,
            Outages = files.Outages is null
                ? []
                : new OutageTable(catalog, fleet.Select(each => each.Satellite.Id), stations.Select(each => each.Id))
                    .Read(files.Outages, warn, files.Tables),
            Clouds = files.Clouds is null ? null : CloudFile.Read(files.Clouds, targets, horizon, warn, files.Tables),
            Previous = files.Previous?.Read(warn),
        };
        files.Tables?.CheckChoices();
        foreach (string warning in IdleInputs.Of(scenario))
        {
            warn(warning);
        }

        return scenario;
    }

    /// <summary>Finds the windows, and blames the orbits' file for elements that are stale or of no use.</summary>
    public static Instance Fly(
        Scenario scenario, ScenarioFiles files, Action<string> warn, int threads, CancellationToken cancellation)
    {
        string orbitsFile = OrbitFiles.NameOf(files.AllOrbits);
        WarnOfStaleElements(scenario.Fleet, scenario.Horizon, orbitsFile, warn);
        var instance = scenario.ToInstance(warn, threads, cancellation);
        return instance.Satellites.Length > 0
            ? instance
            : throw new InputException(orbitsFile, null, "every satellite is in deep space or has decayed");
    }

    private static void WarnOfStaleElements(
        ImmutableArray<Spacecraft> fleet, Horizon horizon, string file, Action<string> warn)
    {
        var stale = fleet.Where(each => each.Orbit is ElementSet && AgeDays(each) > StaleDays).ToList();
        if (stale.MaxBy(AgeDays) is { } oldest)
        {
            warn($"{file}: the elements of {Excerpt.Of(oldest.Satellite.Id)}, dated "
                + Invariant($"{oldest.Elements.Epoch.UtcDateTime:yyyy-MM-dd}, ")
                + Invariant($"are {AgeDays(oldest):F0} days from the horizon")
                + (stale.Count > 1 ? Invariant($", and those of {stale.Count - 1} more are over {StaleDays}") : "")
                + "; the windows may be far off, so use fresh elements or another start");
        }

        double AgeDays(Spacecraft spacecraft)
        {
            double beforeStart = (horizon.Start - spacecraft.Elements.Epoch).TotalDays;
            return Math.Max(beforeStart, -beforeStart - (horizon.Hours / 24));
        }
    }
}
