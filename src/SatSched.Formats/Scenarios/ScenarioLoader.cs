using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Formats.Elements;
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
        horizon.Check();
        var fleet = ReadFleet(files.Orbits, files.Fleet, warn);
        var targets = TargetTable.Read(files.Targets, warn);
        var scenario = new Scenario(Path.GetFileNameWithoutExtension(files.Targets[0]), fleet, targets, horizon);
        return Fly(scenario, files.Orbits, warn, threads, cancellation);
    }

    public static ImmutableArray<Spacecraft> ReadFleet(string orbitsFile, string? fleetFile, Action<string> warn)
    {
        var catalog = ElementFile.Read(orbitsFile, warn);
        return fleetFile is null
            ? [.. catalog.Select(entry => new Spacecraft(DefaultSatellite.Named(entry.Name), entry.Elements))]
            : FleetTable.Read(fleetFile, catalog, warn);
    }

    /// <summary>Finds the windows, and blames the orbits' file for elements that are stale or of no use.</summary>
    public static Instance Fly(
        Scenario scenario, string orbitsFile, Action<string> warn, int threads, CancellationToken cancellation)
    {
        WarnOfStaleElements(scenario.Fleet, scenario.Horizon, orbitsFile, warn);
        var instance = scenario.ToInstance(warn, threads, cancellation);
        return instance.Satellites.Length > 0
            ? instance
            : throw new InputException(orbitsFile, null, "every satellite is in deep space or has decayed");
    }

    private static void WarnOfStaleElements(
        ImmutableArray<Spacecraft> fleet, Horizon horizon, string file, Action<string> warn)
    {
        var stale = fleet.Where(spacecraft => AgeDays(spacecraft) > StaleDays).ToList();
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
