using SatSched.Core;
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
        var (satellite, elements) = spacecraft;
        var horizon = scenario.Horizon;
        if (Interlocked.Read(ref _windows) > maxWindows)
        {
            return Flight.Skip(satellite, "there are too many windows");
        }

        var orbit = new Sgp4(elements);
        if (orbit.IsDeepSpace)
        {
            return Flight.Skip(satellite, Invariant($"its period of {orbit.PeriodMinutes:F0} minutes is that of a ")
                + Invariant($"deep-space orbit, and only those under {Sgp4.DeepSpaceMinutes} are propagated"));
        }

        var ephemeris = new Ephemeris(orbit, elements.Epoch, horizon.Start, horizon.LengthS);
        if (ephemeris.Arcs.Count == 0)
        {
            return Flight.Skip(
                satellite,
                Invariant($"by its elements of {elements.Epoch.UtcDateTime:yyyy-MM-dd} it has decayed, ")
                + "or is in no valid orbit, at the start of the horizon");
        }

        var lastSeen = horizon.Start.UtcDateTime.AddSeconds(ephemeris.EndS);
        string? trouble = ephemeris.EndS < horizon.LengthS
            ? Invariant($"decays at about {lastSeen:yyyy-MM-dd HH:mm} UTC; only its windows before then are kept")
            : null;

        // The verifier works out the light on areas and on an agile satellite's targets, so the instance must state it.
        double? sunDeg = satellite.MinSunElevationDeg
            ?? (satellite.IsAgile || !_areas.IsEmpty ? horizon.MinSunElevationDeg : null);
        satellite = satellite with { Elements = elements, MinSunElevationDeg = sunDeg };
        return new Flight(satellite, PassesOf(satellite, ephemeris, cancellation), trouble);
    }

    private Pass[] PassesOf(Satellite satellite, Ephemeris ephemeris, CancellationToken cancellation)
    {
        var finder = IPassFinder.For(satellite, ephemeris, scenario.Targets, _grid, scenario.Horizon);
        var passes = _areas.IsEmpty
            ? []
            : new AreaPassFinder(satellite, ephemeris, scenario.Targets, _areas, scenario.Horizon)
                .FindAll(cancellation);
        Interlocked.Add(ref _windows, passes.Count);
        foreach (var arc in ephemeris.Arcs)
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
