using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling;

/// <summary>One orbit of a rolling satellite, with the windows along it.</summary>
internal sealed class RollingOrbit : Orbit
{
    private RollingOrbit? _unpadded;

    public required RollingLimits Limits { get; init; }

    /// <summary>By start, then end. Never empty.</summary>
    public required RollWindow[] Windows { get; init; }

    /// <summary>
    /// Each window's place among the orbit's windows when they are sorted by <see cref="RollWindow.OffS"/>.
    /// </summary>
    public required int[] EndRanks { get; init; }

    /// <summary>Null if it passes no area.</summary>
    public OrbitCells? Cells { get; init; }

    /// <summary>
    /// The orbit as the bound sees it, whose windows are no longer than every valid strip makes them.
    /// </summary>
    public RollingOrbit Unpadded => _unpadded ?? this;

    /// <summary>A satellite's orbits that have a usable window, in order of number.</summary>
    /// <param name="windows">The places of its windows in the instance.</param>
    public static RollingOrbit[] AllOf(
        Instance instance, int index, List<int> windows, AreaCells areas, RollingLimits limits, int firstOrbit)
    {
        var (satellite, stepS) = (instance.Satellites[index], instance.Terms.TimeStepS);
        double horizonS = instance.TrajectoryOf(index)?.EndS ?? instance.Terms.HorizonS ?? double.PositiveInfinity;
        var cells = OrbitCells.OfEachOrbit(instance, index, areas);
        var orbits = new List<RollingOrbit>();
        int firstWindow = 0;
        foreach (var (number, own) in ByOrbit(instance, satellite, windows, cells).OrderBy(orbit => orbit.Key))
        {
            if (stepS is null && satellite.MinOnS == 0)
            {
                orbits.Add(Of(number, [.. own], reachS: 0));
            }
            else
            {
                // A valid strip may be padded on either side.
                double reachS = satellite.MinOnS + (stepS ?? 0);
                var padded = own.Select(window =>
                    window.OnStep(stepS, Problem.RuleTolerance / 2).Padded(satellite.MinOnS, stepS, horizonS));
                var orbit = Of(number, [.. padded], reachS);
                orbit._unpadded = Of(number, [.. own.Select(each => each.OnStep(stepS, 2 * Problem.RuleTolerance))], 0);
                orbits.Add(orbit);
            }

            firstWindow += own.Count;
        }

        return [.. orbits];

        RollingOrbit Of(int number, RollWindow[] sorted, double reachS)
        {
            int[] endRanks = Sort(sorted);
            return new RollingOrbit
            {
                Index = firstOrbit + orbits.Count,
                Satellite = index,
                Number = number,
                FirstWindow = firstWindow,
                WindowCount = sorted.Length,
                StartS = sorted[0].StartS - reachS,
                EndS = sorted.Max(window => window.OffS) + reachS,
                Limits = limits,
                Windows = sorted,
                EndRanks = endRanks,
                Cells = cells.GetValueOrDefault(number),
            };
        }
    }

    public bool IsTile(int window) => Windows[window].Target < 0;

    /// <summary>Appends the points and the cells that a strip captures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendTargets(in Strip strip, List<int> targets)
    {
        var windows = Windows;
        int index = FirstWindowFrom(strip.StartS);
        for (; index < windows.Length && windows[index].StartS <= strip.EndS; index++)
        {
            if (windows[index].IsCapturedBy(strip) && windows[index].Target >= 0)
            {
                targets.Add(windows[index].Target);
            }
        }

        Cells?.AppendCaptured(strip, targets);
    }

    /// <summary>Appends the indices of the windows that a strip captures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendCaptured(in Strip strip, List<int> captured)
    {
        var windows = Windows;
        int index = FirstWindowFrom(strip.StartS);
        for (; index < windows.Length && windows[index].StartS <= strip.EndS; index++)
        {
            if (windows[index].IsCapturedBy(strip))
            {
                captured.Add(index);
            }
        }
    }

    /// <summary>The index of the first window that starts at or after the time.</summary>
    public int FirstWindowFrom(double timeS)
    {
        int low = 0, high = Windows.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (Windows[middle].StartS < timeS - Problem.Slack)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private static Dictionary<int, List<RollWindow>> ByOrbit(
        Instance instance, Satellite satellite, List<int> windows, Dictionary<int, OrbitCells> cells)
    {
        var bands = RollBand.Of(satellite);
        var byOrbit = new Dictionary<int, List<RollWindow>>();
        foreach (int place in windows)
        {
            Add(instance.Windows[place].Orbit, instance.Windows.ItemRef(place));
        }

        foreach (var (number, own) in cells)
        {
            foreach (var tile in own.Tiles)
            {
                Add(number, tile);
            }

            // The bound needs the orbit even if only the edges of its tiles can be reached.
            byOrbit.TryAdd(number, [new(own.Tiles[0].Target, own.Tiles[0].StartS, own.Tiles[0].EndS, 1, -1, 0)]);
        }

        return byOrbit;

        void Add(int number, in Window window)
        {
            foreach (var band in bands)
            {
                if (RollWindow.From(window, satellite, band) is { } usable)
                {
                    (CollectionsMarshal.GetValueRefOrAddDefault(byOrbit, number, out _) ??= []).Add(usable);
                }
            }
        }
    }

    /// <summary>Sorts the windows by start, and returns the place of each when they are in order of end.</summary>
    public static int[] Sort(RollWindow[] windows)
    {
        // A total order, so that no result depends on the order of windows in the file.
        Array.Sort(windows, static (a, b) => a.StartS != b.StartS
            ? a.StartS.CompareTo(b.StartS)
            : (a.EndS, a.Target, a.LowDeg, a.HighDeg, a.RollDeg)
                .CompareTo((b.EndS, b.Target, b.LowDeg, b.HighDeg, b.RollDeg)));
        int[] byEnd = [.. Enumerable.Range(0, windows.Length)];
        Array.Sort(Array.ConvertAll(windows, window => window.OffS), byEnd);
        int[] endRanks = new int[windows.Length];
        for (int rank = 0; rank < byEnd.Length; rank++)
        {
            endRanks[byEnd[rank]] = rank;
        }

        return endRanks;
    }
}
