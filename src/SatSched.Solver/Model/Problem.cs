using SatSched.Core;

namespace SatSched.Solver.Model;

/// <summary>An instance arranged for searching: usable windows, grouped into tracks. Immutable and shared.</summary>
internal sealed class Problem
{
    /// <summary>
    /// What the search allows itself in a comparison. It absorbs rounding, and lies far inside the rules' 1e-6.
    /// </summary>
    public const double Slack = 1e-8;

    /// <summary>What the rules allow in a comparison. A bound must hold for schedules that use all of it.</summary>
    public const double RuleTolerance = 1e-6;

    public Problem(Instance instance)
    {
        Instance = instance;
        Priorities = [.. instance.Targets.Select(target => target.Priority)];
        Limits = [.. instance.Satellites.Select(satellite => new SatelliteLimits(satellite))];

        var byOrbit = new Dictionary<(int Satellite, int Orbit), List<Chance>>();
        foreach (var window in instance.Windows)
        {
            if (Chance.From(window, instance.Satellites[window.Satellite]) is not { } chance
                || Priorities[window.Target] == 0)
            {
                continue;
            }

            if (!byOrbit.TryGetValue((window.Satellite, window.Orbit), out var chances))
            {
                byOrbit[(window.Satellite, window.Orbit)] = chances = [];
            }

            chances.Add(chance);
        }

        var tracks = new List<Track>(byOrbit.Count);
        foreach (var ((satellite, orbit), chances) in byOrbit.OrderBy(group => group.Key))
        {
            tracks.Add(
                new Track(tracks.Count, satellite, orbit, Limits[satellite], chances) { FirstChance = ChanceCount });
            ChanceCount += chances.Count;
        }

        Tracks = [.. tracks];
        var bySatellite = Tracks.ToLookup(track => track.Satellite);
        TracksOf = [.. Enumerable.Range(0, Limits.Length).Select(satellite => bySatellite[satellite].ToArray())];
        ChanceCountOf = [.. TracksOf.Select(own => own.Sum(track => track.Chances.Length))];
    }

    public Instance Instance { get; }

    /// <summary>By target.</summary>
    public double[] Priorities { get; }

    /// <summary>By satellite.</summary>
    public SatelliteLimits[] Limits { get; }

    /// <summary>Every orbit that has a usable window, by satellite and then orbit number.</summary>
    public Track[] Tracks { get; }

    /// <summary>By satellite.</summary>
    public Track[][] TracksOf { get; }

    public int ChanceCount { get; }

    /// <summary>By satellite.</summary>
    public int[] ChanceCountOf { get; }
}
