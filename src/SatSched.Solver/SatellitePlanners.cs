using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Solver.Agile;
using SatSched.Solver.Model;
using SatSched.Solver.Rolling;

namespace SatSched.Solver;

/// <summary>The one place that knows which kinds of satellite there are.</summary>
internal static class SatellitePlanners
{
    /// <summary>By satellite. Windows of areas, and of points that are worth nothing, are left out.</summary>
    public static ISatellitePlanner[] For(Instance instance, SearchTargets targets)
    {
        var cells = targets.Cells;
        List<int>[] windows = [.. instance.Satellites.Select(_ => new List<int>())];
        for (int index = 0; index < instance.Windows.Length; index++)
        {
            ref readonly var window = ref instance.Windows.ItemRef(index);
            if (instance.Targets[window.Target] is { IsArea: false, Counts: true })
            {
                windows[window.Satellite].Add(index);
            }
        }

        var rotation = new Lazy<EarthRotation>(() => new(instance.Epoch, instance.Terms));
        Dictionary<double, AimChoices> aims = [];
        Dictionary<(double SwathKm, double LongestKm), Lanes> lanes = [];
        var planners = new ISatellitePlanner[windows.Length];
        for (int satellite = 0, firstOrbit = 0; satellite < planners.Length; satellite++)
        {
            planners[satellite] = instance.Satellites[satellite].IsAgile
                ? new AgilePlanner(instance, satellite, AgileWindowsOf(satellite), firstOrbit, rotation)
                : new RollingPlanner(instance, satellite, windows[satellite], targets, firstOrbit);
            firstOrbit += planners[satellite].Orbits.Count;
        }

        return planners;

        // Satellites of one swath and speed share their aims and lanes.
        StareWindows AgileWindowsOf(int index)
        {
            var (satellite, stepS) = (instance.Satellites[index], instance.Terms.AgileStepS);
            double swathKm = satellite.SwathKm;
            double longestKm = satellite.ScanKmPerS * stepS * PlanTerms.StepsWithin(satellite.MaxOnS, stepS);
            ref var ownAims = ref CollectionsMarshal.GetValueRefOrAddDefault(aims, swathKm, out _);
            ref var ownLanes = ref CollectionsMarshal.GetValueRefOrAddDefault(lanes, (swathKm, longestKm), out _);
            ownAims ??= new(instance, swathKm);
            ownLanes ??= new(instance, cells, swathKm, longestKm);
            return new(instance, index, windows[index], ownAims, ownLanes, targets);
        }
    }
}
