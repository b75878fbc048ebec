using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Worth;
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
        Instance instance, int index, List<int> windows, SearchTargets targets, RollingLimits limits, int firstOrbit)
    {
        var (satellite, stepS) = (instance.Satellites[index], instance.Terms.TimeStepS);
        var hours = new WorkingHours(instance, index);
        var cells = OrbitCells.OfEachOrbit(instance, index, targets);
        var byOrbit = ByOrbit(instance, index, windows, targets, cells);
        var orbits = new List<RollingOrbit>();
        int firstWindow = 0;
        foreach (var (number, own) in byOrbit.OrderBy(orbit => orbit.Key))
        {
            var used = instance.OutsetOf(index).Orbits.GetValueOrDefault(number);
            if (stepS is null && satellite.MinOnS == 0 && used is null)
            {
                orbits.Add(Of(number, [.. own], reachS: 0, limits));
            }
            else
            {
                // A valid strip may be padded on either side.
                double reachS = satellite.MinOnS + (stepS ?? 0);
                var padded = own.Select(window => window.OnStep(stepS, Problem.RuleTolerance / 2)
                    .Padded(satellite.MinOnS, stepS, hours.Around((window.StartS + window.EndS) / 2)));
                var unpadded = own.Select(window => window.OnStep(stepS, 2 * Problem.RuleTolerance));

                // Paths count an orbit's roll from 0, which is off by as much as the roll that it has.
                var orbit =
                    Of(number, [.. padded], reachS, used is null ? limits : limits.Less(used, Math.Abs(used.RollDeg)));
                orbit._unpadded =
                    Of(number, [.. unpadded], 0, used is null ? limits : limits.Less(used, -Math.Abs(used.RollDeg)));
                orbits.Add(orbit);
            }

            firstWindow += own.Count;
        }

        return [.. orbits];

        RollingOrbit Of(int number, RollWindow[] sorted, double reachS, RollingLimits own)
        {
            int[] endRanks = WindowOrder.Sort(sorted);
            return new RollingOrbit
            {
                Index = firstOrbit + orbits.Count,
                Satellite = index,
                Number = number,
                FirstWindow = firstWindow,
                WindowCount = sorted.Length,
                StartS = sorted[0].StartS - reachS,
                EndS = LastOffS(sorted) + reachS,
                Limits = own,
                Windows = sorted,
                EndRanks = endRanks,
                Cells = cells.GetValueOrDefault(number),
            };
        }
    }

    public bool IsTile(int window) => Windows[window].Target < 0;

    /// <summary>Appends the points and the cells that a strip captures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendTargets(in Strip strip, List<int> targets, List<float>? worths = null)
    {
        var windows = Windows;
        int index = FirstWindowFrom(strip.StartS);
        for (; index < windows.Length && windows[index].StartS <= strip.EndS; index++)
        {
            if (windows[index].IsCapturedBy(strip) && windows[index].Target >= 0)
            {
                targets.Add(windows[index].Target);
                worths?.Add(windows[index].Worth);
            }
        }

        Cells?.AppendCaptured(strip, targets, worths);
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

    /// <summary>The windows that no outage or limit forbids, with what they earn, and the tiles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Dictionary<int, List<RollWindow>> ByOrbit(
        Instance instance, int index, List<int> places, SearchTargets targets, Dictionary<int, OrbitCells> cells)
    {
        var (satellite, hours) = (instance.Satellites[index], new WorkingHours(instance, index));
        var bands = RollBand.Of(satellite);
        var byOrbit = new Dictionary<int, List<RollWindow>>();
        (int Number, List<RollWindow>? Windows) last = default;

        // Repeats are numbered as they come, which may not depend on the order of windows in the file.
        foreach (int place in targets.HaveWorths ? InOrderOfStart(instance, places) : places)
        {
            ref readonly var window = ref instance.Windows.ItemRef(place);
            var (instantS, angleDeg, _) = Conditions.Of(window, clouds: null);
            if (hours.Hold(window.StartS, window.EndS)
                && targets.Admit(window.Target, (index, window.Orbit), instantS, angleDeg) is { } earning)
            {
                Add(window.Orbit, window, earning);
            }
        }

        foreach (var (number, own) in cells)
        {
            foreach (var tile in own.Tiles)
            {
                Add(number, tile, new(tile.Target, Earning.Whole));
            }

            // The bound needs the orbit even if only the edges of its tiles can be reached.
            byOrbit.TryAdd(number, [new(own.Tiles[0].Target, own.Tiles[0].StartS, own.Tiles[0].EndS, 1, -1, 0)]);
        }

        return byOrbit;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Add(int number, in Window window, Earning earning)
        {
            foreach (var band in bands)
            {
                if (RollWindow.From(window, satellite, band) is { } usable)
                {
                    if (last.Windows is null || last.Number != number)
                    {
                        last = (number, CollectionsMarshal.GetValueRefOrAddDefault(byOrbit, number, out _) ??= []);
                    }

                    last.Windows.Add(usable with { Target = earning.Target, Worth = earning.Worth });
                }
            }
        }
    }

    private static List<int> InOrderOfStart(Instance instance, List<int> places) =>
        [.. places.OrderBy(place => (instance.Windows[place].StartS, instance.Windows[place].Target))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LastOffS(RollWindow[] windows)
    {
        double offS = double.NegativeInfinity;
        foreach (ref readonly var window in windows.AsSpan())
        {
            offS = double.MaxNative(offS, window.OffS);
        }

        return offS;
    }
}
