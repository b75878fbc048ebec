using SatSched.Core;
using SatSched.Solver.Agile;
using SatSched.Solver.Model;
using SatSched.Solver.Rolling;

namespace SatSched.Solver;

/// <summary>The one place that knows which kinds of satellite there are.</summary>
internal static class SatellitePlanners
{
    /// <summary>By satellite. Windows of targets that are worth nothing are left out.</summary>
    public static ISatellitePlanner[] For(Instance instance, double[] priorities)
    {
        List<int>[] windows = [.. instance.Satellites.Select(_ => new List<int>())];
        for (int index = 0; index < instance.Windows.Length; index++)
        {
            ref readonly var window = ref instance.Windows.ItemRef(index);
            if (priorities[window.Target] > 0)
            {
                windows[window.Satellite].Add(index);
            }
        }

        var rotation = new Lazy<EarthRotation>(() => new(instance.Epoch, instance.Terms));
        Dictionary<double, AimChoices> aims = [];
        var planners = new ISatellitePlanner[windows.Length];
        for (int satellite = 0, firstOrbit = 0; satellite < planners.Length; satellite++)
        {
            planners[satellite] = instance.Satellites[satellite] is { IsAgile: true, SwathKm: var swathKm }
                ? new AgilePlanner(instance, satellite, windows[satellite], firstOrbit, AimsFor(swathKm), rotation)
                : new RollingPlanner(instance, satellite, windows[satellite], firstOrbit);
            firstOrbit += planners[satellite].Orbits.Count;
        }

        return planners;

        AimChoices AimsFor(double swathKm) =>
            aims.TryGetValue(swathKm, out var known) ? known : aims[swathKm] = new AimChoices(instance, swathKm);
    }
}
