using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Geometry;

namespace SatSched.Solver.Model;

/// <summary>One area's cells.</summary>
/// <param name="Target">The area's place among the instance's targets.</param>
/// <param name="FirstCell">The number of its first cell among the search's targets. The others follow it.</param>
/// <param name="SpacingKm">The side of the square that each stands for.</param>
internal sealed record CelledArea(int Target, int FirstCell, Patches Places, double SpacingKm);

/// <summary>
/// The places that stand in for the areas' surfaces. The search takes each for a target of its own, numbered after the
/// instance's, with an equal share of its area's priority.
/// </summary>
internal sealed class AreaCells
{
    // A strip's edge can lie anywhere, so it needs fine cells to meet the next. Lanes are laid edge to edge.
    private const double CellsAcrossStrip = 14;
    private const double CellsAcrossLane = 7;

    // Cells are made coarser to keep within these, so time and memory level off however large the surface.
    private const double MostCells = 300_000;
    private const double MostPassings = 4e6;

    /// <summary>A small area gets this many, or scans would be fitted to its cells and not to its ground.</summary>
    private const int LeastCells = 250;

    private readonly int[] _firstCells;

    public AreaCells(Instance instance)
    {
        int[] wanted = [.. instance.Areas.Where(area => instance.Targets[area].Counts)];
        double spacingKm = wanted.Length > 0 ? SpacingKm(instance, wanted) : 0;
        double least = Math.Clamp(MostCells / Math.Max(1, wanted.Length), 1, LeastCells);
        List<double> priorities = [.. instance.Targets.Select(target => target.IsArea ? 0 : target.Priority)];
        All = Array.ConvertAll(wanted, area =>
        {
            var target = instance.Targets[area];
            double ownKm = Math.Min(spacingKm, Math.Sqrt(target.Region!.SurfaceKm2 / least));
            var celled = new CelledArea(area, priorities.Count, new Patches(Lattice.Over(target.Region, ownKm)), ownKm);
            priorities.AddRange(celled.Places.Ups.Select(_ => target.Priority / celled.Places.Ups.Length));
            return celled;
        });
        (Priorities, _firstCells) = ([.. priorities], Array.ConvertAll(All, area => area.FirstCell));
    }

    /// <summary>The areas that are worth something.</summary>
    public CelledArea[] All { get; }

    /// <summary>Of the instance's targets, with 0 for an area, and then of the cells.</summary>
    public double[] Priorities { get; }

    /// <summary>The instance's target that a point or a cell belongs to.</summary>
    public int OwnerOf(int target) => Array.BinarySearch(_firstCells, target) switch
    {
        >= 0 and var area => All[area].Target,
        -1 => target,
        var after => All[~after - 1].Target,
    };

    /// <summary>The width that a rolling satellite images straight down, at the horizon's start.</summary>
    private static double StripKm(Instance instance, int satellite) =>
        double.DegreesToRadians(instance.Satellites[satellite].FovDeg)
        * (instance.TrajectoryOf(satellite)!.At(0).Position.Length - Earth.PolarRadiusKm);

    private static double SpacingKm(Instance instance, int[] areas)
    {
        double finestKm = instance.Satellites
            .Select((each, index) =>
                each.IsAgile ? each.SwathKm / CellsAcrossLane : StripKm(instance, index) / CellsAcrossStrip)
            .Where(km => km > 0)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

        // A satellite has a place in view about once a day.
        double passes = instance.Satellites.Length * Math.Max(1, instance.Terms.HorizonS!.Value / Earth.DayS);
        double surfaceKm2 = areas.Sum(area => instance.Targets[area].Region!.SurfaceKm2);
        return Math.Max(finestKm, Math.Sqrt(surfaceKm2 / Math.Min(MostCells, MostPassings / passes)));
    }
}
