using SatSched.Core;
using SatSched.Core.Ephemerides;
using SatSched.Core.Propagation;
using static System.FormattableString;

namespace SatSched.Orbits.Windows;

/// <summary>Flies every satellite over the targets. Each flight stands alone, so threads change no result.</summary>
internal sealed class FleetSearch(Scenario scenario, int maxWindows)
{
    private readonly TargetGrid _grid = new(scenario.Targets);
    private readonly TargetGrid _areas = AreaPassFinder.GridOf(scenario.Targets);
    private long _windows;

    /// <summary>The flights, in the fleet's order.</summary>
    public Flight[] Fly(int threads, CancellationToken cancellation)
    {
        var flights = new Flight[scenario.Fleet.Length];
        Parallel.For(
            0,
            flights.Length,
            new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
            index => flights[index] = Fly(scenario.Fleet[index], cancellation));
        return _windows <= maxWindows ? flights : throw new InputException(
            null,
            null,
            Invariant($"there are more than {maxWindows:N0} windows; plan fewer hours, satellites or targets"));
    }

    private Flight Fly(Spacecraft spacecraft, CancellationToken cancellation)
    {
        var (satellite, orbit) = spacecraft;
        var horizon = scenario.Horizon;
        if (Interlocked.Read(ref _windows) > maxWindows)
        {
            return Flight.Skip(satellite, "there are too many windows");
        }

        // An instance carries only as much of an ephemeris as its plan, and the plan before it, fly.
        var since = scenario.Previous?.Epoch is { } earlier && earlier < horizon.Start ? earlier : horizon.Start;
        var ephemeris = (orbit as Ephemeris)?.Within(since, horizon.Start.AddSeconds(horizon.LengthS));
        var elements = orbit as ElementSet;
        orbit = ephemeris ?? orbit;
        if (orbit.PeriodMinutes >= Sgp4.DeepSpaceMinutes)
        {
            return Flight.Skip(satellite, Invariant($"its period of {orbit.PeriodMinutes:F0} minutes is that of a ")
                + Invariant($"deep-space orbit, and only those under {Sgp4.DeepSpaceMinutes} are propagated"));
        }

        var path = new OrbitPath(orbit, horizon.Start, horizon.LengthS);
        if (path.Arcs.Count == 0)
        {
            string source = elements is not null
                ? Invariant($"elements of {elements.Epoch.UtcDateTime:yyyy-MM-dd}")
                : "ephemeris";
            return Flight.Skip(
                satellite, $"by its {source} it has decayed, or is in no valid orbit, at the start of the horizon");
        }

        var lastSeen = horizon.Start.UtcDateTime.AddSeconds(path.EndS);
        string? trouble = path.EndS < horizon.LengthS
            ? Invariant($"decays at about {lastSeen:yyyy-MM-dd HH:mm} UTC; only its windows before then are kept")
            : null;
        trouble ??= spacecraft.Orbit is Ephemeris whole ? GapWarning.Of(whole, since, horizon) : null;

        // The verifier works out the light on areas and on an agile satellite's targets, so the instance must state it.
        double? sunDeg = satellite.MinSunElevationDeg
            ?? (satellite.IsAgile || !_areas.IsEmpty ? horizon.MinSunElevationDeg : null);
        satellite = satellite with { Elements = elements, Ephemeris = ephemeris, MinSunElevationDeg = sunDeg };
        return new Flight(satellite, PassesOf(satellite, path, cancellation), trouble);
    }

    private Pass[] PassesOf(Satellite satellite, OrbitPath path, CancellationToken cancellation)
    {
        var finder = IPassFinder.For(satellite, path, scenario.Targets, _grid, scenario.Horizon);
        var passes = _areas.IsEmpty
            ? []
            : new AreaPassFinder(satellite, path, scenario.Targets, _areas, scenario.Horizon)
                .FindAll(cancellation);
        Interlocked.Add(ref _windows, passes.Count);
        foreach (var arc in path.KnownArcs)
        {
            cancellation.ThrowIfCancellationRequested();
            int before = passes.Count;
            finder.Find(arc, passes);
            if (Interlocked.Add(ref _windows, passes.Count - before) > maxWindows)
            {
                return [];
            }
        }

        passes.Sort();
        return [.. passes];
    }
}
