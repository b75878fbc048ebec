using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;

namespace SatSched.Solver.Rolling;

/// <summary>A cell as one orbit passes it.</summary>
/// <param name="AfterS">When it is abeam, counted from the orbit's first cell.</param>
/// <param name="LowDeg">The least roll that captures it.</param>
/// <param name="HighDeg">The greatest.</param>
/// <param name="Cell">Its number among the search's targets.</param>
/// <param name="Tile">The number of its tile within the orbit.</param>
/// <param name="Worth">As in an <see cref="Earning"/>.</param>
internal readonly record struct PassedCell(float AfterS, float LowDeg, float HighDeg, int Cell, int Tile, float Worth)
{
    /// <summary>1 if the roll captures it, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountAt(double rollDeg) => (LowDeg <= rollDeg ? 1 : 0) & (rollDeg <= HighDeg ? 1 : 0);
}

/// <summary>
/// The cells that one orbit of a rolling satellite can image. Strips are chosen over <i>tiles</i>, each a few seconds
/// long and a fraction of the view wide, which are windows like any other; what they capture is told by the cells.
/// </summary>
internal sealed class OrbitCells
{
    public const int TilesPerView = 6;

    /// <summary>For how long a strip must be on for a cell.</summary>
    public const double CellS = 1e-3;

    private const double UsualTileS = 2.5;

    private readonly List<PassedCell> _found = [];
    private readonly Dictionary<(long Row, long Column, double ReachDeg), int> _tileAt = [];
    private readonly List<Window> _tiles = [];

    private OrbitCells(double originS) => OriginS = originS;

    public double OriginS { get; }

    /// <summary>In order of time.</summary>
    public PassedCell[] All { get; private set; } = [];

    /// <summary>A tile's target is the complement of its number.</summary>
    public IReadOnlyList<Window> Tiles => _tiles;

    /// <summary>By the orbit's number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Dictionary<int, OrbitCells> OfEachOrbit(Instance instance, int index, SearchTargets targets)
    {
        var (cells, hours) = (targets.Cells, new WorkingHours(instance, index));
        Dictionary<int, OrbitCells> orbits = [];
        var (satellite, trajectory) = (instance.Satellites[index], instance.TrajectoryOf(index));
        if (cells.All.Length == 0 || satellite.FovDeg == 0)
        {
            return orbits;
        }

        double tileS =
            instance.Terms.TimeStepS is { } stepS ? stepS * Math.Ceiling(0.8 * UsualTileS / stepS) : UsualTileS;
        tileS = satellite.MaxOnS < tileS ? instance.Terms.TimeStepS ?? satellite.MaxOnS : tileS;
        double endS = tileS * Math.Floor(trajectory!.EndS / tileS);
        var bands = RollBand.Of(satellite);
        foreach (var view in AbeamView.Over(trajectory, 0, endS, satellite.MaxRollDeg + (satellite.FovDeg / 2)))
        {
            foreach (var area in cells.All)
            {
                var target = instance.Targets[area.Target];
                double reachDeg = Math.Min(satellite.FovDeg / 2, target.RollToleranceDeg ?? 90);
                if (reachDeg == 0 || !area.Places.Cap.Meets(view.Cap)
                    || AreaTerms.Of(instance.Epoch, satellite, target) is not { } terms)
                {
                    continue;
                }

                foreach (var run in area.Places.Near(view.Cap))
                {
                    for (int place = run.Start.Value; place < run.End.Value; place++)
                    {
                        if (view.Passing(area.Places.Ups[place]) is not { } passing || !terms.Allows(passing))
                        {
                            continue;
                        }

                        long row = (long)Math.Clamp(passing.TimeS / tileS, 0, (endS / tileS) - 0.5);
                        int number = trajectory.OrbitAt(row * tileS);
                        var (timeS, angleDeg) = (passing.TimeS, Math.Abs(passing.RollDeg));
                        if (hours.Hold(row * tileS, (row + 1) * tileS)
                            && targets.Admit(area.FirstCell + place, (index, number), timeS, angleDeg) is { } cell)
                        {
                            (CollectionsMarshal.GetValueRefOrAddDefault(orbits, number, out _) ??= new(row * tileS))
                                .Add(cell, passing, reachDeg, bands, row, tileS);
                        }
                    }
                }
            }
        }

        foreach (var orbit in orbits.Values)
        {
            orbit.Finish();
        }

        return orbits.Where(orbit => orbit.Value.All.Length > 0).ToDictionary();
    }

    /// <summary>The places of the cells that come abeam while a strip is on.</summary>
    public (int From, int Until) During(double startS, double endS) =>
        (FirstFrom(startS - OriginS), FirstFrom(endS - CellS - OriginS));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendCaptured(in Strip strip, List<int> cells, List<float>? worths)
    {
        var (from, until) = During(strip.StartS, strip.EndS);
        var during = All.AsSpan(from, Math.Max(0, until - from));
        int count = cells.Count;
        double rollDeg = strip.RollDeg;

        // Each is written, and kept only if it is captured: a branch here could not be predicted.
        CollectionsMarshal.SetCount(cells, count + during.Length);
        var room = CollectionsMarshal.AsSpan(cells);
        foreach (ref readonly var cell in during)
        {
            room[count] = cell.Cell;
            count += cell.CountAt(rollDeg);
        }

        CollectionsMarshal.SetCount(cells, count);
        foreach (ref readonly var cell in worths is null ? [] : during)
        {
            if (cell.CountAt(rollDeg) > 0)
            {
                worths!.Add(cell.Worth);
            }
        }
    }

    /// <summary>Appends each cell that has a price, as a window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendWindows(ReadOnlySpan<float> prices, List<RollWindow> windows)
    {
        foreach (ref readonly var cell in All.AsSpan())
        {
            if (prices[cell.Cell] > 0)
            {
                double startS = OriginS + cell.AfterS;
                windows.Add(new(cell.Cell, startS, startS + CellS, cell.LowDeg, cell.HighDeg, 0, cell.Worth));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Earning cell, in Passing passing, double reachDeg, RollBand[] bands, long row, double tileS)
    {
        foreach (var band in bands)
        {
            double lowDeg = passing.RollDeg - reachDeg, highDeg = passing.RollDeg + reachDeg;
            if (Math.Max(lowDeg, band.LowDeg) > Math.Min(highDeg, band.HighDeg))
            {
                continue;
            }

            // A tile is captured as a cell at its middle would be, from just too few rolls for a strip to span more.
            double widthDeg = 2 * reachDeg / TilesPerView;
            long column = (long)Math.Floor(passing.RollDeg / widthDeg);
            ref int tile =
                ref CollectionsMarshal.GetValueRefOrAddDefault(_tileAt, (row, column, reachDeg), out bool exists);
            if (!exists)
            {
                double middleDeg = (column + 0.5) * widthDeg, spanDeg = 0.999 * reachDeg;
                tile = _tiles.Count;
                var (startS, endS) = (PlanTerms.TimeOf(row, tileS), PlanTerms.TimeOf(row + 1, tileS));
                _tiles.Add(new(0, ~tile, 0, startS, endS, middleDeg, middleDeg - spanDeg, middleDeg + spanDeg));
            }

            // Rounded outward, so that a roll at the very end of the band captures it.
            _found.Add(new(
                (float)(passing.TimeS - OriginS),
                MathF.BitDecrement((float)Math.Max(lowDeg, band.LowDeg)),
                MathF.BitIncrement((float)Math.Min(highDeg, band.HighDeg)),
                cell.Target,
                tile,
                cell.Worth));
        }
    }

    private void Finish()
    {
        All = [.. _found];
        Array.Sort(Array.ConvertAll(All, cell => cell.AfterS), All);
        _found.Clear();
        _found.TrimExcess();
        _tileAt.Clear();
        _tileAt.TrimExcess();
    }

    private int FirstFrom(double afterS) =>
        Bisection.FirstAbove<PassedCell>(All, Math.BitDecrement(afterS), static cell => cell.AfterS);
}
